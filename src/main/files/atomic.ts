// Changes to the file system that are safe against crashes and against other processes. A file is written under a
// temporary name and then renamed or linked into place, so a reader never sees half of it.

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
import { codeOf, withIoErrors } from './io-errors'
import { namesIn } from './listing'
import { hasRawBytes, onDisk, realPathOf, statsOf } from './raw-names'
import { tempPathFor } from './temp-files'

/**
 * Creates a folder and its parents. Node's recursive `mkdir` loops forever where a parent exists but accepts no new
 * entries, as in /proc.
 */
export function createFolder(path: string): void {
  if (hasRawBytes(path) && statsOf(path)?.isDirectory()) return
  // A name that is not UTF-8 may have lost its original bytes, and creating it would make a near copy of the intended
  // folder.
  if (hasRawBytes(path)) throw Object.assign(new Error(), { code: 'ENOENT', path })
  // With the trailing separator, a file in the parent's place counts as missing, so the error will name that file.
  if (!existsSync(dirname(path) + sep) && dirname(path) !== path) createFolder(dirname(path))
  try {
    mkdirSync(path)
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw Object.assign(error as Error, { code: 'EACCES' })
    if (!statsOf(path)?.isDirectory()) throw error
  }
}

/**
 * A virus scanner or a search indexer can hold a new file open for a moment. Windows may report that as a permission
 * error.
 */
function isFileBusy(error: unknown): boolean {
  const code = codeOf(error)
  return code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'))
}

export function sleepBlocking(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}

/** Retries a change with exponential backoff, for about a second in all, while its error is transient. */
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

export function renameWithRetries(from: string, to: string): void {
  withRetries(() => renameSync(onDisk(from), onDisk(to)))
}

/** Removes a file. It is not an error if the file is already gone. */
export function removeFile(path: string): void {
  try {
    withRetries(() => unlinkSync(onDisk(path)))
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
  }
}

/**
 * The last folder where a hard link failed and a rename worked. Retrying links there would only slow down every file.
 */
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
    // FAT and some network drives have no hard links, so a check followed by a rename is the best that can be done.
    renameWithRetries(temporary, target)
    folderWithoutLinks = dirname(target)
    return true
  }
  removeFile(temporary)
  return true
}

/**
 * Ignores the failure of an optional step: FAT has no permissions, a network share may let only its owner set them, and
 * some disks cannot flush.
 */
function ifSupported(action: () => void): void {
  try {
    action()
  } catch (error) {
    if (!['EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EINVAL'].includes(codeOf(error) ?? '')) throw error
  }
}

export type Content = string | Uint8Array

/**
 * Replaces a file so that readers see either all of the old content or all of the new. A symbolic link is followed, and
 * the file keeps its permissions unless `mode` sets them.
 */
export function writeAtomically(path: string, content: Content | Iterable<Content>, mode?: number): void {
  withIoErrors('write', path, () => {
    const old = statsOf(path)
    const target = old ? realPathOf(path) : path
    const kept = mode ?? old?.mode
    const temporary = tempPathFor(target)
    createFolder(dirname(target))
    // The file is created with restricted permissions, so that private content stays private even if `fchmod` is
    // unsupported.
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
      renameWithRetries(temporary, target)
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
 * Removes a folder with all that it holds, or a file, and follows no link. It does not use `rmSync`, which on Windows
 * with Node 23 to 24.13 crashes or does nothing if the path is not ASCII (https://github.com/nodejs/node/issues/56049).
 */
export function removeFolder(path: string): void {
  // Removal is retried, since a file may have been added meanwhile, and Windows lists a deleted file until its last
  // reader closes it.
  withRetries(
    () => removeTree(path),
    (error) => codeOf(error) === 'ENOTEMPTY' || isFileBusy(error),
  )
}

/**
 * Removes other users' access to a file that may hold a password, which an earlier release left readable. A file that
 * we may not change stays as it is.
 */
export function makePrivate(path: string): void {
  try {
    chmodSync(path, statSync(path).mode & 0o700)
  } catch {}
}
