// Every round is measured on the same held-out games. The run keeps its own copy of them, so they do not change
// when a round is deleted, or when the dataset is moved, replaced or dropped.

import { constants, copyFileSync, existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { dataFilesOf, exportAt, heldOutSplitOf } from '../datasets/stored-export'
import { createFolder, removeFolder, renamePatiently } from '../files/atomic'
import { attempt } from '../files/faults'
import { writeCopyManifest } from './datasets'

/** Copies the held-out split of the npz export `from` to a new export `to`. Returns false if there is none. */
export function copyHeldOut(from: string, to: string, scratch: string): boolean {
  const stored = existsSync(from) ? exportAt(from) : undefined
  const split = stored && heldOutSplitOf(stored)
  if (!stored || !split) return false
  const draft = join(scratch, basename(to))
  attempt('write to', to, () => {
    createFolder(join(draft, split))
    for (const shard of dataFilesOf(stored, split))
      copyFileSync(shard, join(draft, split, basename(shard)), constants.COPYFILE_FICLONE)
    writeCopyManifest(draft, stored, stored.extras, { [split]: stored.gameCounts[split] ?? 0 })
    removeFolder(to)
    renamePatiently(draft, to)
  })
  return true
}
