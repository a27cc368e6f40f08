// Prepares a run's training data. Whatever the source, the trainer reads an npz export with input features and a
// validation split.
import { constants, copyFileSync, existsSync, statSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { ProgressCount } from '../../shared/api/jobs'
import type { LabelFields } from '../../shared/datasets/labels'
import { showFormat } from '../../shared/datasets/options'
import { Cancelled, UsageError, UserError } from '../../shared/errors'
import { Library } from '../../shared/library/library'
import { msg, optionName } from '../../shared/messages'
import { parseShape, type Shape } from '../../shared/rules/shape'
import { batchSourcesOf } from '../batches/members'
import { runExport } from '../datasets/export'
import { commitStagingFolder, createStagingFolder } from '../datasets/export-folder'
import { dataFilesOf, exportAt, heldOutSplitOf, type StoredExport } from '../datasets/stored-export'
import { createFolder, removeFolder, renameWithRetries, writeJson } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { keyOf, sha256 } from '../files/names'
import { MANIFEST } from '../games/walk'
import { type JobContext, Pool } from '../jobs/pool'
import { runLabel } from '../labels/label'
import { scanPaths } from '../library/scan'
import { readContents } from '../models/files'

/** With fewer games than this, all are used for training and there is no validation split. */
const MIN_GAMES_TO_SPLIT = 20

export interface ExportContext extends JobContext<ProgressCount> {
  workers?: number
  /** Symbolic links that lead out of this folder are not followed. */
  boundary?: string
}

async function libraryOf(games: string, job: ExportContext): Promise<Library> {
  const library = new Library()
  await scanPaths(library, [games], job, { ...job, report() {} })
  return library
}

/**
 * Records a search by `player` for a sample of the games' positions. `exportGames` with the same `sample` picks exactly
 * these positions, because both use the default seed.
 */
export async function labelGames(
  games: string,
  { sample, player }: { sample: number; player: string },
  { runtime, workers }: Pick<LabelFields, 'runtime' | 'workers'>,
  job: ExportContext,
): Promise<void> {
  const library = await libraryOf(games, job)
  const fields = { player, sample: String(sample), replace: 'true', runtime, workers }
  const { status, error } = await runLabel({ library, rows: Array(library.count).keys(), fields }, job)
  if (status !== 'finished') throw status === 'cancelled' ? new Cancelled() : new UserError(error)
}

/** Exports a folder of games as npz. `shares` are the sizes of the train, validation and test splits. */
export async function exportGames(
  games: string,
  to: string,
  job: ExportContext,
  { shares, sample }: { shares?: number[]; sample?: number } = {},
): Promise<void> {
  const library = await libraryOf(games, job)
  const split = shares?.join('/') ?? (library.count >= MIN_GAMES_TO_SPLIT ? '90/10' : undefined)
  const fields = {
    to,
    format: 'npz',
    with: 'search,features',
    split,
    sample: sample?.toString(),
    workers: job.workers?.toString(),
  }
  const rows = Array(library.count).keys()
  await runExport({ library, rows, fields, filter: {}, batches: batchSourcesOf(library) }, job)
}

/**
 * Writes the manifest of an npz export that was copied from `original`. `splits` has the number of games in each split.
 */
export function writeCopyManifest(
  folder: string,
  original: StoredExport,
  extras: string[],
  splits: Record<string, number>,
): void {
  writeJson(join(folder, MANIFEST), {
    format: 'trigo-export',
    version: 1,
    copyOf: original.folder,
    options: { format: 'npz', with: extras },
    counts: { splits },
  })
}

/** Copies an npz export without its test split, adding the features and the validation split if it lacks them. */
async function copyWithFeatures(stored: StoredExport, to: string, job: ExportContext): Promise<void> {
  const splits = stored.splits.length > 0 ? stored.splits.filter((name) => name !== 'test') : [undefined]
  const shards = splits.flatMap((split) => dataFilesOf(stored, split ?? '').map((path) => ({ path, split })))
  const { folder, scratch } = createStagingFolder(to)
  try {
    const counts = await Pool.use({ threads: job.workers }, job.signal, (pool, signal) =>
      Promise.all(shards.map((shard) => pool.run('completeShard', { ...shard, to: folder }, signal))),
    )
    const train = counts.reduce((sum, each) => sum + each.train, 0)
    const validation = counts.reduce((sum, each) => sum + each.validation, 0)
    writeCopyManifest(folder, stored, [...new Set([...stored.extras, 'features'])], { train, validation })
    await commitStagingFolder(folder, to)
  } finally {
    scratch.remove()
  }
}

/** Throws if `path` cannot be trained on. Returns the export at that path, or undefined if it holds plain games. */
export function checkDataset(path: string): StoredExport | undefined {
  if (!existsSync(path))
    throw new UsageError(
      msg('run.datasetNotFound', 'The dataset was not found: there is no file or folder {path}.', {
        path: resolve(path),
      }),
    )
  const stored = exportAt(resolve(path))
  if (stored && !['npz', 'tgn', 'sgf'].includes(stored.format))
    throw new UsageError(
      msg(
        'run.datasetWrongFormat',
        '{path} is an export as {format}. Name its games, or export them with {npz}.',
        { npz: optionName('format', 'npz'), path, format: showFormat(stored.format) },
      ),
    )
  if (stored?.splits.length && !stored.splits.includes('train'))
    throw new UsageError(msg('run.emptyTrainSplit', '{path} has no game in its train split.', { path }))
  return stored
}

/**
 * Returns the export to train on: `path` itself if it has features and splits, and otherwise a copy in the run's
 * folder.
 */
export async function prepareDataset(path: string, run: string, job: ExportContext): Promise<string> {
  const stored = checkDataset(path)
  if (stored?.format === 'npz' && stored.extras.includes('features') && stored.splits.length > 0)
    return stored.folder
  const identity = stored ? sha256(...readContents([join(stored.folder, MANIFEST)])) : resolve(path)
  const to = join(run, `dataset-${keyOf(identity)}`)
  if (existsSync(to)) return to
  if (stored?.format === 'npz') await copyWithFeatures(stored, to, job)
  else await exportGames(stored?.folder ?? path, to, job, { shares: stored?.shares })
  return to
}

/** Returns the board of the dataset's largest shard. */
export function boardOfDataset(path: string): Shape | undefined {
  const stored = exportAt(path)
  const shards = stored ? dataFilesOf(stored, stored.splits[0] ?? '') : []
  const [largest] = shards.sort((a, b) => statSync(b).size - statSync(a).size)
  const [board] = /^\d+x\d+x\d+/.exec(basename(largest ?? '')) ?? []
  return board ? parseShape(board) : undefined
}

/**
 * Copies the held-out split of the npz export `from` to a new export `to`, and returns false if there is no such split.
 *
 * Every round is evaluated on the same validation set. The run keeps its own copy, so that the set does not change when
 * a round is deleted, or when the dataset is moved, replaced or dropped.
 */
export function copyHeldOut(from: string, to: string, scratch: string): boolean {
  const stored = existsSync(from) ? exportAt(from) : undefined
  const split = stored && heldOutSplitOf(stored)
  if (!stored || !split) return false
  const draft = join(scratch, basename(to))
  withIoErrors('write to', to, () => {
    createFolder(join(draft, split))
    for (const shard of dataFilesOf(stored, split))
      copyFileSync(shard, join(draft, split, basename(shard)), constants.COPYFILE_FICLONE)
    writeCopyManifest(draft, stored, stored.extras, { [split]: stored.gameCounts[split] ?? 0 })
    removeFolder(to)
    renameWithRetries(draft, to)
  })
  return true
}
