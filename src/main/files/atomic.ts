import {
  chmodSync,
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { attempt, codeOf } from './faults'
import { tempPathFor } from './leftovers'
import { namesIn } from './listing'
import { hasRawBytes, onDisk, realPathOf, statsOf } from './raw-names'

/** Node's recursive `mkdir` spins for ever where a parent exists but takes no new entries, as in /proc. */
export function createFolder(path: string): void {
  if (hasRawBytes(path) && statsOf(path)?.isDirectory()) return
  // Such a name may have lost its bytes on the way here, and would make a twin of the folder that was meant.
  if (hasRawBytes(path)) throw Object.assign(new Error(), { code: 'ENOENT', path })
  // With the separator, a file in the parent's place counts as missing, and is then named as in the way.
  if (!existsSync(dirname(path) + sep) && dirname(path) !== path) createFolder(dirname(path))
  try {
    mkdirSync(path)
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw Object.assign(error as Error, { code: 'EACCES' })
    if (!statsOf(path)?.isDirectory()) throw error
  }
}

/** A scanner or an indexer can hold a new file for a moment. Windows calls that a lack of permission too. */
function isFileBusy(error: unknown): boolean {
  const code = codeOf(error)
  return code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'))
}

export function sleepBlocking(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}

function withRetries(change: () => void, isTransient: (error: unknown) => boolean = isFileBusy): void {
  for (let wait = 10; ; wait *= 2) {
    try {
      change()
      return
    } catch (error) {
      if (!isTransient(error) || wait > 1000) throw error
      sleepBlocking(wait)
    }
  }
}

export function renamePatiently(from: string, to: string): void {
  withRetries(() => renameSync(onDisk(from), onDisk(to)))
}

/** A file that has gone already is no fault. */
export function removeFile(path: string): void {
  try {
    withRetries(() => unlinkSync(onDisk(path)))
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
  }
}

/** The last folder that took a rename and no link. To wait for a link there would only slow every file down. */
let folderWithoutLinks: string | undefined

/** Moves a finished file into place unless the name is taken, even by another process. Returns whether it did. */
export function publish(temporary: string, target: string): boolean {
  const link = (): void => linkSync(temporary, target)
  try {
    if (folderWithoutLinks !== undefined && folderWithoutLinks === dirname(target)) link()
    else withRetries(link)
  } catch (error) {
    if (codeOf(error) === 'EEXIST' || existsSync(target)) {
      removeFile(temporary)
      return false
    }
    // Without hard links, as on FAT and some network drives, a look and a rename have to do.
    renamePatiently(temporary, target)
    folderWithoutLinks = dirname(target)
    return true
  }
  removeFile(temporary)
  return true
}

/** FAT has no permissions, a share may let only its owner set them, and some disks cannot flush. */
function ifSupported(action: () => void): void {
  try {
    action()
  } catch (error) {
    if (!['EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EINVAL'].includes(codeOf(error) ?? '')) throw error
  }
}

export type Content = string | Uint8Array

/** Readers see the old file or the new one, never a part. A link is followed, and permissions are kept, unless `mode` sets them. */
export function writeAtomically(path: string, content: Content | Iterable<Content>, mode?: number): void {
  attempt('write', path, () => {
    const old = statsOf(path)
    const target = old ? realPathOf(path) : path
    const kept = mode ?? old?.mode
    const temporary = tempPathFor(target)
    createFolder(dirname(target))
    // Should the permissions not be set below, a private file's text is still not open to all.
    const file = openSync(onDisk(temporary), 'wx', kept && (kept | 0o600) & 0o777)
    try {
      try {
        const parts = typeof content === 'string' || content instanceof Uint8Array ? [content] : content
        for (const part of parts) writeFileSync(file, part)
        if (kept) ifSupported(() => fchmodSync(file, kept))
        ifSupported(() => fsyncSync(file))
      } finally {
        closeSync(file)
      }
      renamePatiently(temporary, target)
    } catch (error) {
      removeFile(temporary)
      throw error
    }
  })
}

export function writeJson(path: string, value: unknown, mode?: number): void {
  writeAtomically(path, `${JSON.stringify(value, null, 2)}\n`, mode)
}

function removeTree(path: string): void {
  try {
    if (lstatSync(onDisk(path)).isDirectory()) {
      for (const name of [...namesIn(path)]) removeTree(join(path, name))
      rmdirSync(onDisk(path))
    } else unlinkSync(onDisk(path))
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
  }
}

/**
 * Removes a folder with all that it holds, or a file, and follows no link. It does not use `rmSync`, which on Windows with
 * Node 23 to 24.13 crashes or does nothing if the path is not ASCII (https://github.com/nodejs/node/issues/56049).
 */
export function removeFolder(path: string): void {
  // A file may have been added meanwhile, and Windows lists a deleted one until its last reader has closed it.
  withRetries(
    () => removeTree(path),
    (error) => codeOf(error) === 'ENOTEMPTY' || isFileBusy(error),
  )
}

/** For a file that may hold a password, from a release that let everyone read it. One that is not ours to change stays as it is. */
export function makePrivate(path: string): void {
  try {
    chmodSync(path, statSync(path).mode & 0o700)
  } catch {}
}
