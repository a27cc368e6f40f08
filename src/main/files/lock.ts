import { writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { createFolder, removeFile, sleepBlocking } from './atomic'
import { attempt } from './faults'
import { createOwnerTag, lastHeartbeatOf, livenessOf } from './lease'
import { namesIn } from './listing'

const TRIES = 40

/** Clears the locks of owners that are not alive, and tells whether any other is left. */
function isLockedByOther(own: string, prefix: string): boolean {
  const now = lastHeartbeatOf(own) ?? Date.now()
  return [...namesIn(dirname(own))].some((name) => {
    const path = join(dirname(own), name)
    if (!name.startsWith(prefix) || !name.endsWith('.lock') || path === own) return false
    if (livenessOf(name, now - (lastHeartbeatOf(path) ?? 0)) === 'alive') return true
    removeFile(path)
    return false
  })
}

/**
 * Runs a short change of a file that other processes change too. Each states its wish first and looks for rivals
 * second, so of two at least one sees the other. It gives up within half a second, and the caller tries again later.
 */
export function withFileLock<T>(path: string, work: () => T): T {
  const prefix = `.${basename(path)}.`
  const own = join(dirname(path), `${prefix}${createOwnerTag()}.lock`)
  return attempt('write', path, () => {
    createFolder(dirname(path))
    for (let tries = 0; tries < TRIES; tries++) {
      writeFileSync(own, '')
      try {
        if (!isLockedByOther(own, prefix)) return work()
      } finally {
        removeFile(own)
      }
      sleepBlocking(1 + 10 * Math.random())
    }
    throw Object.assign(new Error(), { code: 'EBUSY' })
  })
}
