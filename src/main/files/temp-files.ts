// Names the temporary files of atomic writes, and removes those that a killed process left behind.

import { existsSync, realpathSync, unlinkSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { createOwnerTag, lastHeartbeatOf, livenessOf, OWNER_TAG } from './lease'
import { namesIn } from './listing'

/** A temporary file is named `.NAME.OWNER.tmp`. */
const OWNED = new RegExp(`^\\..*\\.${OWNER_TAG.source}\\.tmp$`, 's')
/** An early release named them `.NAME.RANDOM.tmp`, with NAME truncated to `OWNERLESS_LENGTH` characters. */
const OWNERLESS = /^\.(.+)\.[0-9a-f]{8}\.tmp$/s
const OWNERLESS_LENGTH = 80
/**
 * NAME is truncated to this many characters. At three bytes a character, the whole name still fits in the 255 bytes
 * that file systems allow.
 */
const NAME_LENGTH = 64

/** A cache of each folder's temporary files, as they were when `removeStaleTempFilesOf` first listed it. */
const listed = new Map<string, string[]>()

/**
 * A new hidden path beside `target`. It contains an owner's tag, so that the file can be cleaned up if this process is
 * killed.
 */
export function tempPathFor(target: string): string {
  return join(dirname(target), `.${basename(target).slice(0, NAME_LENGTH)}.${createOwnerTag()}.tmp`)
}

function tempFilesIn(folder: string): string[] {
  const found: string[] = []
  try {
    for (const name of namesIn(folder)) if (name.endsWith('.tmp')) found.push(name)
  } catch {}
  return found
}

function removeStale(folder: string, names: string[], isOurs: (target: string) => boolean): void {
  for (const name of names) {
    const path = join(folder, name)
    const target = OWNERLESS.exec(name)?.[1]
    try {
      const isStale = OWNED.test(name)
        ? livenessOf(name, Date.now() - (lastHeartbeatOf(path) ?? 0)) === 'gone'
        : target && isOurs(target)
      if (isStale) unlinkSync(path)
    } catch {}
  }
}

/**
 * Removes a folder's temporary files whose owners are gone. A temporary file without an owner's tag is removed only if
 * its target matches `ours`. This lists the folder, so call it once, at the start of a job. It never throws, since a
 * stale file costs only space.
 */
export function removeStaleTempFiles(folder: string, ours: RegExp): void {
  removeStale(folder, tempFilesIn(folder), (target) => ours.test(target))
}

/**
 * Removes the stale temporary files in the folder of one file. A thread lists each folder only once, so this is cheap
 * enough to call before every write.
 */
export function removeStaleTempFilesOf(path: string): void {
  try {
    const file = existsSync(path) ? realpathSync(path) : resolve(path)
    const folder = dirname(file)
    const names = listed.get(folder) ?? tempFilesIn(folder)
    listed.set(folder, names)
    removeStale(folder, names, (target) => target === basename(file).slice(0, OWNERLESS_LENGTH))
  } catch {}
}
