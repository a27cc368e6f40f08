import { SYSTEM_CHECKS } from './checks/system.mjs'
import { testReleases } from './releases.mjs'

testReleases((name) => name in SYSTEM_CHECKS)
