import { writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { createFolder, removeFile, sleepBlocking } from './atomic'
import { withIoErrors } from './io-errors'
import { createOwnerTag, lastHeartbeatOf, livenessOf } from './lease'
import { namesIn } from './listing'

const TRIES = 40

/** Removes the locks of owners that are not alive, and returns whether another owner's lock remains. */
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
 * Runs a short change to a file while holding a lock against other processes. Each process creates its own lock file
 * first and looks for others second, so of any two, at least one sees the other. After about half a second of retries
 * this throws, and the caller should try again later.
 */
export function withFileLock<T>(path: string, work: () => T): T {
  const prefix = `.${basename(path)}.`
  const own = join(dirname(path), `${prefix}${createOwnerTag()}.lock`)
  return withIoErrors('write', path, () => {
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
