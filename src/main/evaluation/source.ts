// Finds the games that `--on` names.

import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { ProgressCount } from '../../shared/api/jobs'
import { type SplitName, showFormat } from '../../shared/datasets/options'
import { UsageError, UserError } from '../../shared/errors'
import { type EvaluateFields, type EvaluateOptions, filterFieldsOf } from '../../shared/evaluation/options'
import { parseFilter } from '../../shared/library/filter'
import { leftOutMsgs } from '../../shared/library/left-out'
import { Library } from '../../shared/library/library'
import { COLUMN } from '../../shared/library/rows'
import { joinSentences, msg, type Translatable } from '../../shared/messages'
import { OptionError } from '../../shared/options'
import { packShape, pointCount, unpackShape } from '../../shared/rules/shape'
import { selectRows } from '../batches/members'
import { dataFilesOf, exportAt, heldOutSplitOf, type StoredExport } from '../datasets/stored-export'
import { type JobContext, Pool } from '../jobs/pool'
import { searchPosition } from '../library/position-search'
import { scanPaths } from '../library/scan'
import { pointerTo } from '../library/stored-games'
import type { GameSlice } from './slices'

export interface GameSource {
  split?: SplitName
  /** The games to evaluate on, as one slice per game. */
  slices: GameSlice[]
  notes: Translatable[]
}

interface SourceRequest {
  options: EvaluateOptions
  fields: EvaluateFields
  job: JobContext<ProgressCount>
  boundary?: string
}

async function gamesIn(path: string, { options, fields, job, boundary }: SourceRequest): Promise<GameSource> {
  const filter = parseFilter(filterFieldsOf(fields))
  const library = new Library(options.encoding)
  await scanPaths(library, [path], { workers: options.workers, boundary }, job)
  await searchPosition(library, filter.position, job, options.workers)
  const rows = [...selectRows(library, filter)]
  const slices = rows
    .filter((row) => library.isValid(row))
    .map((row) => ({
      shape: unpackShape(library.get(row, COLUMN.shape)),
      positions: library.get(row, COLUMN.moves),
      pointers: [pointerTo(library, row)],
    }))
  const invalid = rows.length - slices.length
  const notes =
    invalid > 0
      ? [
          msg(
            'evaluation.invalidGamesLeftOut',
            '{games, plural, one {# invalid game is} other {# invalid games are}} left out.',
            {
              games: invalid,
            },
          ),
        ]
      : []
  return { slices, notes: [...notes, ...leftOutMsgs(library.leftOut)] }
}

async function rowsIn(
  stored: StoredExport,
  split: SplitName,
  { options, fields, job }: SourceRequest,
): Promise<GameSource> {
  const [filter] = Object.keys(filterFieldsOf(fields)).filter((name) => name !== 'shape')
  if (filter)
    throw new OptionError(
      filter,
      msg(
        'evaluation.filterOnExport',
        'filters games, but an export as {format} can only be filtered by board.',
        {
          format: showFormat(stored.format),
        },
      ),
    )
  if (stored.format === 'csv')
    throw new UsageError(
      msg(
        'evaluation.tableWithoutMoves',
        '{folder} is a table without moves. Name its games, or export them as npz.',
        { folder: stored.folder },
      ),
    )
  const lists = await Pool.use({ threads: options.workers }, job.signal, (pool, signal) =>
    Promise.all(dataFilesOf(stored, split).map((path) => pool.run('listSlices', { path }, signal))),
  )
  const boards = options.shape && new Set(options.shape.flat().map(packShape))
  return { slices: lists.flat().filter(({ shape }) => boards?.has(packShape(shape)) ?? true), notes: [] }
}

async function splitOf(stored: StoredExport, request: SourceRequest): Promise<GameSource> {
  const { folder, format, splits, chosen } = stored
  const split = request.options.split ?? chosen ?? heldOutSplitOf(stored) ?? splits[0] ?? ''
  if (split && !splits.includes(split))
    throw new UsageError(
      msg('evaluation.emptySplit', '{folder} has no game in a {split} split.', { folder, split }),
    )
  const isGames = format === 'tgn' || format === 'sgf'
  const { slices, notes } = await (isGames
    ? gamesIn(join(folder, split), request)
    : rowsIn(stored, split, request))
  if (!heldOutSplitOf(stored))
    notes.push(
      msg(
        'evaluation.noHeldOutGames',
        'This export has no validation or test set. A model that was trained on it will score too well here.',
      ),
    )
  return { split: split || undefined, slices, notes }
}

export async function findGameSource(on: string, request: SourceRequest): Promise<GameSource> {
  const path = resolve(on)
  const stored = existsSync(path) ? exportAt(path) : undefined
  if (!stored && request.options.split)
    throw new OptionError(
      'split',
      msg('evaluation.needsExport', 'needs an export, and {on} is not one.', { on }),
    )
  const source = await (stored ? splitOf(stored, request) : gamesIn(path, request))
  if (!source.slices.some(({ positions }) => positions > 0))
    throw new UserError(
      joinSentences(
        Object.keys(filterFieldsOf(request.fields)).length > 0
          ? msg(
              'evaluation.noPositionsMatch',
              'There is no position to evaluate in {on}, under these filters.',
              { on },
            )
          : msg('evaluation.noPositions', 'There is no position to evaluate in {on}.', { on }),
        ...source.notes,
      ),
    )
  return source
}

function mergePair(a: GameSlice, b: GameSlice): GameSlice | undefined {
  const positions = a.positions + b.positions
  if (packShape(a.shape) !== packShape(b.shape)) return undefined
  if ('pointers' in a && 'pointers' in b) return { ...a, positions, pointers: [...a.pointers, ...b.pointers] }
  return 'path' in a && 'path' in b && a.path === b.path && a.end === b.first
    ? { ...a, positions, end: b.end }
    : undefined
}

/** Merges adjacent slices until each has about `points` board points over all its positions. */
export function* mergeSlices(slices: GameSlice[], points: number): Generator<GameSlice> {
  let pending: GameSlice | undefined
  for (const slice of slices) {
    const merged =
      pending && pending.positions * pointCount(pending.shape) < points ? mergePair(pending, slice) : undefined
    if (pending && !merged) yield pending
    pending = merged ?? slice
  }
  if (pending) yield pending
}
