import { existsSync, realpathSync, unlinkSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { createOwnerTag, lastHeartbeatOf, livenessOf, OWNER_TAG } from './lease'
import { namesIn } from './listing'

/** `.NAME.OWNER.tmp` */
const OWNED = new RegExp(`^\\..*\\.${OWNER_TAG.source}\\.tmp$`, 's')
/** `.NAME.RANDOM.tmp`, as release 967109c wrote it, with NAME cut to `OWNERLESS_LENGTH`. */
const OWNERLESS = /^\.(.+)\.[0-9a-f]{8}\.tmp$/s
const OWNERLESS_LENGTH = 80
/** At three bytes a character, the whole name still fits the 255 bytes that file systems allow. */
const NAME_LENGTH = 64

/** The temporary files that each folder had when `clearLeftoversOf` first came to it. */
const listed = new Map<string, string[]>()

/** A new hidden name beside `target`, which tells whose it is should this process be killed. */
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
 * Removes the temporary files of a folder whose owners are gone. Of those that name no owner,
 * it removes only the ones for files that match `ours`. It lists the folder, so call it once, as a job begins.
 * It never throws: a leftover costs only space.
 */
export function removeStaleTempFiles(folder: string, ours: RegExp): void {
  removeStale(folder, tempFilesIn(folder), (target) => ours.test(target))
}

/** The same, for the folder of one file. A thread lists each folder once, so this may precede every write. */
export function removeStaleTempFilesOf(path: string): void {
  try {
    const file = existsSync(path) ? realpathSync(path) : resolve(path)
    const folder = dirname(file)
    const names = listed.get(folder) ?? tempFilesIn(folder)
    listed.set(folder, names)
    removeStale(folder, names, (target) => target === basename(file).slice(0, OWNERLESS_LENGTH))
  } catch {}
}
