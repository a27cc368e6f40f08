// The destination folder of an export. An existing folder is filled and never replaced, because it may be a mount
// point, the working directory of the user's shell, or the only folder that the user can write to.

import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { createFolder, publish, removeFolder, renameWithRetries } from '../files/atomic'
import { explainIoError, withIoErrors } from '../files/io-errors'
import { namesIn } from '../files/listing'
import { isScratch, ScratchFolder } from '../files/scratch'
import { CHECKSUMS, MANIFEST } from '../games/walk'

/** Entries that operating systems put in a folder or on a disk that its user would consider empty. */
const SYSTEM_ENTRY =
  /^(lost\+found|System Volume Information|\$RECYCLE\.BIN|desktop\.ini|Thumbs\.db|\.(DS_Store|fseventsd|Spotlight-V100|Trashes|Trash-\d+))$/i
/** Moving yields to the event loop after this many files, so that the window stays responsive. */
const RENAMES_PER_YIELD = 500

export function isFreeForExport(path: string): boolean {
  if (!existsSync(path)) return true
  if (!statSync(path).isDirectory()) return false
  for (const name of namesIn(path)) if (!isScratch(name) && !SYSTEM_ENTRY.test(name)) return false
  return true
}

function notEmptyError(to: string): UserError {
  return new UserError(
    msg(
      'export.folderNotEmpty',
      '{to} is not an empty folder. An export is never merged into other files: name a new folder.',
      {
        to: resolve(to),
      },
    ),
  )
}

/** Throws unless the folder is missing or empty. Returns its absolute path, with symbolic links resolved. */
export function checkExportFolder(to: string): string {
  return withIoErrors('export to', to, () => {
    if (!isFreeForExport(to)) throw notEmptyError(to)
    return existsSync(to) ? realpathSync(to) : resolve(to)
  })
}

/**
 * Creates a hidden folder to build the export in. It is on the destination's disk, so that its files can be renamed
 * into place.
 */
export function createStagingFolder(to: string): { folder: string; scratch: ScratchFolder } {
  return withIoErrors('export to', to, () => {
    const scratch = new ScratchFolder(existsSync(to) ? to : dirname(to))
    const folder = join(scratch.path, 'export')
    createFolder(folder)
    return { folder, scratch }
  })
}

/**
 * The checksum file moves first, and acts as a lock, since only one of two exports can create it. The manifest moves
 * last, and marks the export as complete.
 */
async function moveEntries(staging: string, to: string): Promise<void> {
  if (!isFreeForExport(to) || !publish(join(staging, CHECKSUMS), join(to, CHECKSUMS))) throw notEmptyError(to)
  const moved = [CHECKSUMS]
  try {
    for (const name of [...readdirSync(staging).filter((name) => name !== MANIFEST), MANIFEST]) {
      renameWithRetries(join(staging, name), join(to, name))
      if (moved.push(name) % RENAMES_PER_YIELD === 0) await setImmediate()
    }
  } catch (error) {
    for (const name of moved) removeFolder(join(to, name))
    throw error
  }
}

export async function commitStagingFolder(staging: string, to: string): Promise<void> {
  try {
    if (existsSync(to)) await moveEntries(staging, to)
    else renameWithRetries(staging, to)
  } catch (error) {
    throw explainIoError('export to', to, error)
  }
}
