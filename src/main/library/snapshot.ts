// Detects whether a folder has changed since it was scanned. The quick check compares the modification times of the
// folders and of the first files. The thorough check lists the folder again and compares every file.

import { statSync } from 'node:fs'
import { dirname, sep } from 'node:path'
import type { CancelCheck } from '../../shared/errors'
import type { LeftOut } from '../../shared/library/left-out'
import { sha256, stampOf } from '../files/names'
import { onDisk } from '../files/raw-names'
import type { GameFiles } from '../games/walk'
import { listGameFiles, NAME_SEPARATOR } from '../games/walk'
import type { TaskContext } from '../jobs/task'
import { isUnchanged } from './scan-task'

export interface Snapshot {
  path: string
  isFolder: boolean
  boundary?: string
  folders: GameFiles['folders']
  /** A hash of the names of the game files and of the number of other files. */
  digest: string
  firstNames: string[]
  /** The size and modification time of each game file, or NaN for a file that could not be read. */
  stamps: Float64Array
}

/** The quick check notices any added or removed file, but it notices an edit only among this many files. */
export const QUICK_CHECK_FILES = 2000

export function digestOf(names: string, { files }: LeftOut): string {
  return sha256(names, String(files))
}

function areUnchanged({ path, isFolder, stamps }: Snapshot, names: string[], check: CancelCheck): boolean {
  const root = isFolder ? path : dirname(path)
  return names.every((name, file) => {
    check()
    return (
      Number.isNaN(stamps[2 * file]) || isUnchanged(root + sep + name, stamps[2 * file], stamps[2 * file + 1])
    )
  })
}

/**
 * Returns null if the games have changed. Otherwise it returns the folders' current stamps, which the caller stores so
 * that the next check can be quick again.
 */
export function compareSnapshot(
  { snapshot, isThorough }: { snapshot: Snapshot; isThorough: boolean },
  { check }: TaskContext,
): Snapshot['folders'] | null {
  const { path, isFolder, boundary, folders, firstNames } = snapshot
  try {
    if (!areUnchanged(snapshot, firstNames, check)) return null
    const looksSame = folders.every(([folder, stamp]) => stampOf(statSync(onDisk(folder))) === stamp)
    if (!isFolder || (looksSame && !isThorough)) return folders
    const now = listGameFiles(path, check, boundary)
    const isSame = digestOf(now.names.join(NAME_SEPARATOR), now.leftOut) === snapshot.digest
    return isSame && areUnchanged(snapshot, now.names, check) ? now.folders : null
  } catch {
    check()
    return null
  }
}
