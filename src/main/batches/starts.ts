// Reads the games that `--from` names, whose positions a batch starts from. Only the main thread of the run does this,
// and it sends each chunk just the starts that the chunk needs.

import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { basename, join, resolve, sep } from 'node:path'
import { UserError } from '../../shared/errors'
import { type BatchOptions, parseBatchOptions } from '../../shared/generation/options'
import { type GamePrefixes, isGameText, maxStartLength, StartSampler } from '../../shared/generation/starts'
import type { Preparation } from '../../shared/generation/tally'
import { parseFilter } from '../../shared/library/filter'
import { type GenerateFields, SOURCE_OPTIONS, sizeOfSelection } from '../../shared/library/generate-options'
import { leftOutMsgs } from '../../shared/library/left-out'
import { Library } from '../../shared/library/library'
import { COLUMN, FLAG } from '../../shared/library/rows'
import { joinSentences, type Message, msg, type Translatable, withEnglish } from '../../shared/messages'
import { readGame } from '../../shared/notation/read'
import { firstError } from '../../shared/notation/record'
import { OptionError, parseOptions } from '../../shared/options'
import { ENDINGS, resultOf } from '../../shared/rules/result'
import { makeShape, packShape, unpackShape } from '../../shared/rules/shape'
import { realPathOf } from '../files/raw-names'
import { isInside } from '../games/walk'
import { mapInOrder, ranges } from '../jobs/flow'
import { clampThreadCount, type JobContext, Pool } from '../jobs/pool'
import { searchPosition } from '../library/position-search'
import { scanPaths } from '../library/scan'
import { rowsOfSelection } from '../library/selections'
import { pointerTo } from '../library/stored-games'
import { selectRows } from './members'

const GAMES_PER_TASK = 2000

/** A batch whose options are parsed, and whose `--from` games, if it has any, have been read. */
export interface PreparedBatch {
  /** The options as text. With `--from`, `board` lists the boards of the source games. */
  fields: GenerateFields
  options: BatchOptions
  sampler?: StartSampler
  /** A note for the user on how many source games there are, and on which were left out. */
  startsNote?: Translatable
}

interface LoadedStarts {
  prefixes: GamePrefixes
  startsNote?: Translatable
}

/** The reasons why a game cannot be a start, in the order in which they are reported. */
const SKIP_REASONS = {
  finished: (count) => msg('starts.finishedCount', '{count, number} finished', { count }),
  invalid: (count) => msg('starts.invalidCount', '{count, number} invalid', { count }),
  short: (count, move) =>
    msg('starts.tooShortCount', '{count, number} not continuing past move {move, number}', { count, move }),
  repeated: (count) => msg('starts.repeatedCount', '{count, number} repeated', { count }),
  setup: (count) => msg('starts.setupCount', '{count, number} with setup stones', { count }),
} satisfies Record<string, (count: number, move?: number) => Message>

interface Candidate {
  row: number
  reach: number
}

function startsFromText(text: string, { at }: BatchOptions): LoadedStarts {
  const { record, board, problems } = readGame(text)
  const error = firstError(problems)
  if (!record || error)
    throw new OptionError(
      'from',
      msg('starts.invalidGame', 'is not a valid game. {message}', { message: error?.msg ?? error?.message }),
    )
  if (record.setup)
    throw new OptionError(
      'from',
      msg('starts.hasSetup', 'has setup stones, and a batch starts from moves alone.'),
    )
  const { shape, line } = record
  const reach = maxStartLength(shape, line.moves.length, resultOf(board, 0).reason, at)
  if (reach === undefined)
    throw new OptionError(
      'from',
      at
        ? msg('starts.tooShort', 'is a game that does not continue past move {at}.', { at: at[0] })
        : msg('starts.gameOver', 'is a game that is over.'),
    )
  const moves = Int16Array.from(line.moves.slice(0, reach))
  return { prefixes: { shapes: Int32Array.of(packShape(shape)), offsets: Uint32Array.of(0, reach), moves } }
}

/** Leaves out the games in the output folder. They would change the batch's starts, so that it could not be resumed. */
function withoutOutput(library: Library, rows: Int32Array, from: string, output: string): Int32Array {
  if (!existsSync(output)) return rows
  const source = realPathOf(resolve(from))
  const target = realPathOf(resolve(output))
  if (source === target)
    throw new OptionError(
      'output',
      msg('starts.sameFolder', 'is the folder that the games start from. Write to another one.'),
    )
  if (!isInside(source, target)) return rows
  return rows.filter((row) => !join(source, library.fileOf(row).name).startsWith(target + sep))
}

/** Keeps each usable game once, sorted by fingerprint so that the order does not depend on file names or packing. */
function selectCandidates(
  library: Library,
  rows: Int32Array,
  { at }: BatchOptions,
): { kept: Candidate[]; leftOut: Translatable; hasFinished: boolean } {
  const tooShort = at ? 'short' : 'finished'
  const reasons = new Map<string, number>()
  const leaveOut = (reason: keyof typeof SKIP_REASONS): unknown =>
    reasons.set(reason, (reasons.get(reason) ?? 0) + 1)
  const compare = (a: number, b: number): number =>
    library.get(a, COLUMN.exact) - library.get(b, COLUMN.exact) ||
    library.get(a, COLUMN.exact + 1) - library.get(b, COLUMN.exact + 1)
  const kept: Candidate[] = []
  for (const row of rows.slice().sort(compare)) {
    const get = (column: number): number => library.get(row, column)
    const reach = maxStartLength(
      unpackShape(get(COLUMN.shape)),
      get(COLUMN.moves),
      ENDINGS[get(COLUMN.ending)],
      at,
    )
    if (!library.isValid(row)) leaveOut('invalid')
    else if (get(COLUMN.flags) & FLAG.setup) leaveOut('setup')
    else if (reach === undefined) leaveOut(tooShort)
    else if (kept.length > 0 && compare(row, kept[kept.length - 1].row) === 0) leaveOut('repeated')
    else kept.push({ row, reach })
  }
  const leftOut = Object.entries(SKIP_REASONS).flatMap(([reason, show]) => {
    const count = reasons.get(reason)
    return count ? show(count, at?.[0]) : []
  })
  return {
    kept,
    leftOut: leftOut.length > 0 ? msg('starts.leftOut', 'Left out: {games}.', { games: leftOut }) : '',
    hasFinished: reasons.has('finished'),
  }
}

async function readStartMoves(
  library: Library,
  games: Candidate[],
  workers: number | undefined,
  job: JobContext<Omit<Preparation, 'doing'>>,
): Promise<GamePrefixes> {
  const offsets = new Uint32Array(games.length + 1)
  for (const [game, { reach }] of games.entries()) offsets[game + 1] = offsets[game] + reach
  const moves = new Int16Array(offsets[games.length])
  const inFileOrder = [...games.keys()].sort((a, b) => games[a].row - games[b].row)
  await Pool.use({ threads: clampThreadCount(workers) }, job.signal, async (pool, signal) => {
    const read = async ([first, end]: [number, number]): Promise<number> => {
      const part = inFileOrder.slice(first, end)
      const pointers = part.map((game) => pointerTo(library, games[game].row))
      const found = await pool.run(
        'readMoves',
        { pointers, counts: part.map((game) => games[game].reach) },
        signal,
      )
      for (const [place, game] of part.entries()) moves.set(found[place], offsets[game])
      return end
    }
    for await (const done of mapInOrder(ranges(0, games.length, GAMES_PER_TASK), () => 2 * pool.size, read))
      job.report({ done, total: games.length })
  })
  return { shapes: Int32Array.from(games, ({ row }) => library.get(row, COLUMN.shape)), offsets, moves }
}

async function startsFromPath(
  from: string,
  { fields, options }: PreparedBatch,
  { signal, report }: JobContext<Preparation>,
  boundary: string | undefined,
): Promise<LoadedStarts> {
  const { at, board, output, workers } = options
  const job: JobContext<Omit<Preparation, 'doing'>> = {
    signal,
    report: ({ done, total }) =>
      report({
        ...withEnglish('doing', msg('starts.reading', 'Reading the games to start from')),
        done,
        total,
      }),
  }
  const filter = parseFilter(fields)
  const { encoding, selection } = parseOptions(SOURCE_OPTIONS, fields)
  const library = new Library(encoding)
  await scanPaths(library, [from], { workers, boundary }, job)
  await searchPosition(library, filter.position, job, workers)
  const boards = fields.board?.trim() && new Set(board.flat().map(packShape))
  const selected = selection === undefined ? undefined : new Set(rowsOfSelection(library, selection))
  if (selected?.size === 0)
    throw new UserError(msg('starts.selectionGone', '{from} no longer has the selected games.', { from }))
  const gone = selection && selected ? sizeOfSelection(selection) - selected.size : 0
  const rows = withoutOutput(library, selectRows(library, filter), from, output).filter(
    (row) => (!boards || boards.has(library.get(row, COLUMN.shape))) && (!selected || selected.has(row)),
  )
  if (rows.length === 0)
    throw new OptionError(
      'from',
      library.count > 0
        ? msg('starts.noneMatch', '{from} has no game that passes the filters.', { from })
        : joinSentences(
            msg('starts.noGames', '{from} has no games.', { from }),
            ...leftOutMsgs(library.leftOut),
          ),
    )
  const { kept, leftOut, hasFinished } = selectCandidates(library, rows, options)
  if (kept.length === 0 && !at && hasFinished)
    throw new OptionError(
      'at',
      msg('starts.needsMove', 'must say which move to start from, since the games of {from} are over.', {
        from,
      }),
      '10-40',
    )
  if (kept.length === 0)
    throw new OptionError(
      'from',
      joinSentences(msg('starts.noneUsable', '{from} has no game to start from.', { from }), leftOut),
    )
  return {
    prefixes: await readStartMoves(library, kept, workers, job),
    startsNote: joinSentences(
      msg('starts.summary', 'The games start from {games, plural, one {# game} other {# games}} of {from}.', {
        games: kept.length,
        from: basename(resolve(from)),
      }),
      leftOut,
      gone > 0 &&
        msg(
          'starts.selectedGamesLost',
          'The folder has lost {games, plural, one {# selected game} other {# selected games}}.',
          {
            games: gone,
          },
        ),
    ),
  }
}

export async function withStarts(
  from: string,
  batch: PreparedBatch,
  job: JobContext<Preparation>,
  boundary?: string,
): Promise<PreparedBatch> {
  const { options } = batch
  const { at, moves: length } = options
  const { prefixes, startsNote } = isGameText(from)
    ? startsFromText(from, options)
    : await startsFromPath(from, batch, job, boundary)
  const { shapes, offsets, moves } = prefixes
  const longest = shapes.reduce((most, _, game) => Math.max(most, offsets[game + 1] - offsets[game]), 0)
  if (length && length[0] <= longest)
    throw new OptionError(
      'moves',
      msg('starts.movesTooFew', 'includes the moves that a game starts with, so it must be above {longest}.', {
        longest,
      }),
    )
  const sampler = new StartSampler(prefixes, at?.[0])
  const fields = { ...batch.fields, board: sampler.shapes.map(makeShape).join() }
  const startsDigest = createHash('sha256').update(shapes).update(offsets).update(moves).digest('hex')
  const onBoards = parseBatchOptions({ ...fields, from: '', at: '' })
  return { fields, options: { ...onBoards, from, at, startsDigest }, sampler, startsNote }
}
