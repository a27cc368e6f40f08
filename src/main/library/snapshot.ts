import { statSync } from 'node:fs'
import { dirname, sep } from 'node:path'
import type { CancelCheck } from '../../shared/errors'
import type { LeftOut } from '../../shared/library/left-out'
import { sha256, stampOf } from '../files/names'
import { onDisk } from '../files/raw-names'
import type { GameFiles } from '../games/walk'
import { listGameFiles, NAME_SEPARATOR } from '../games/walk'
import type { TaskContext } from '../jobs/context'
import { isUnchanged } from './scan-task'

// Whether a folder still holds what a scan read of it.

export interface Snapshot {
  path: string
  isFolder: boolean
  boundary?: string
  folders: GameFiles['folders']
  /** Of the names of its game files, and the count of the others. */
  digest: string
  firstNames: string[]
  /** Size and time of change of each game file, or NaN for one that could not be read. */
  stamps: Float64Array
}

/** A glance sees any file come or go, but an edit in place only among this many. */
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

/** Null if the games have changed. Otherwise the folders' stamps of now, by which the next look is a glance again. */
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
