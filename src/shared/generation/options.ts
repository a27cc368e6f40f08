import { MessageError, msgOf } from '../errors'
import { msg, optionName, translatable } from '../messages'
import { toHalfWidth } from '../notation/full-width'
import { STYLES } from '../notation/write'
import {
  anyText,
  decimal,
  type Fields,
  OptionError,
  type OptionTable,
  oneOf,
  parseOptions,
  parseShard,
  SEED_OPTION,
  switchOption,
  type Values,
  WORKERS_OPTION,
  wholeNumber,
  wholeRange,
} from '../options'
import { PLAYER_KINDS } from '../players/kinds'
import {
  canSearch,
  isKernelPlayer,
  MOVE_TIME_OPTION,
  playerOption,
  RUNTIME_OPTION,
  withRuntime,
} from '../players/names'
import { UNTILS, type Until } from '../playout/kernel'
import { freshSeed } from '../random'
import { MAX_MOVES } from '../rules/moves'
import { makeShape, showBoardText } from '../rules/shape'
import { parseBoardChoice } from './boards'
import { parseKomiChoice } from './komi'

/** Parses a Redis URL. The error messages never quote it, because it may hold a password. */
function parseQueueUrl(text: string): string {
  if (!/^rediss?:\/\/\S+$/.test(text))
    throw new MessageError(
      msg('queue.notRedisAddress', 'is not a Redis address. It starts with redis:// or rediss://.'),
    )
  let url: URL
  try {
    url = new URL(text.replace(/:[０-９]+(?:\/[０-９]*)?$/, toHalfWidth))
  } catch {
    throw new MessageError(
      msg(
        'queue.badHost',
        'has no host and port that can be read. A port goes up to 65,535, and a password needs %2F for /, %23 for # and %3F for ?.',
      ),
    )
  }
  if (!/^\/?\d*$/.test(url.pathname))
    throw new MessageError(
      msg('queue.badDatabase', "may end in a database's number, as in /2, and in nothing else."),
    )
  return url.href
}

export const BATCH_OPTIONS = {
  count: {
    alias: 'c',
    describe: translatable('Games to play'),
    fallback: '10',
    example: '10000',
    parse: wholeNumber(1, 100_000_000),
  },
  board: {
    alias: 'b',
    describe: translatable(
      'A board (5x5x5, 9x9), a list with ranges (2-13x2-13,2-5x2-5x2-5), or random for the named boards',
    ),
    fallback: 'random',
    example: '5x5x5',
    parse: parseBoardChoice,
  },
  moves: {
    alias: 'm',
    describe: translatable('Moves per game, or a range to draw from (default: until settled)'),
    example: '20-80',
    parse: wholeRange(1, MAX_MOVES),
  },
  until: {
    describe: translatable('When a game ends: settled, quiet (settled, and nothing can be captured) or passes'),
    example: 'quiet',
    parse: oneOf(UNTILS),
  },
  passChance: {
    describe: translatable('Chance of passing on a turn'),
    fallback: '0',
    example: '0.05',
    parse: decimal(0, 1),
  },
  black: playerOption(translatable('The player that plays Black'), 'random'),
  white: playerOption(translatable('The player that plays White'), 'random'),
  komi: {
    describe: translatable(
      "Points added to White's area: a number, a range to draw from, or mix:MEAN of two half points. Trial games on each board find one for fair, or a mix without draws for fair-mix (default: none)",
    ),
    example: '6.5',
    parse: parseKomiChoice,
  },
  from: {
    describe: translatable('Start each game from a random game in this file or folder that passes the filters'),
    example: 'games',
    parse: anyText,
  },
  at: {
    describe: msg(
      'help.at',
      'With {from}: the moves to keep, or a range to draw from (default: all, of unfinished games)',
      { from: optionName('from') },
    ),
    example: '10-40',
    parse: wholeRange(0, MAX_MOVES),
  },
  opening: {
    describe: translatable('Random moves that open each game'),
    fallback: '0',
    example: '4',
    parse: wholeNumber(0, MAX_MOVES),
  },
  temperature: {
    describe: translatable("Sample a tree search's early moves in proportion to visits^(1/temperature)"),
    fallback: '0',
    example: '1',
    parse: decimal(0, 10),
  },
  temperatureMoves: {
    describe: translatable(
      'The number of moves that the temperature applies to (default: a quarter of the points)',
    ),
    example: '30',
    parse: wholeNumber(1, MAX_MOVES),
  },
  recordSearch: switchOption(
    translatable("Keep each move's visits and value, in a .search file beside the games"),
  ),
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  seed: SEED_OPTION,
  style: {
    describe: translatable('full (all tags) or compact (Board only, for training)'),
    fallback: 'full',
    example: 'compact',
    parse: oneOf(STYLES),
  },
  gamesPerFile: {
    describe: translatable('Games in each file'),
    fallback: '1',
    example: '10000',
    parse: wholeNumber(1, 100_000_000),
  },
  workers: WORKERS_OPTION,
  shard: { describe: translatable('Play only part I of N of the batch'), example: '1/4', parse: parseShard },
  queue: {
    describe: translatable('Send the games to `trigo worker` processes through the Redis server at this URL'),
    example: 'redis://127.0.0.1:6379',
    isSecret: (text: string): boolean => !/^(rediss?:\/\/[\w.[\]-]*(:\d*)?(\/\d*)?)?$/.test(text.trim()),
    parse: parseQueueUrl,
  },
  queueWait: {
    describe: translatable('Seconds to wait while the queue has no worker'),
    fallback: '30',
    example: '600',
    parse: wholeNumber(1, 10_000_000),
  },
  output: {
    alias: 'o',
    describe: translatable('The folder to write to'),
    fallback: 'output',
    example: 'games',
    parse: anyText,
  },
} satisfies OptionTable

export type BatchFields = Fields<typeof BATCH_OPTIONS>
export type BatchOptions = Values<typeof BATCH_OPTIONS> & {
  seed: number
  until: Until
  /** A hash of the games that `from` names. It is set once they have been read. */
  startsDigest?: string
}

export function isFastBatch(options: BatchOptions): boolean {
  return isKernelPlayer(options.black) && isKernelPlayer(options.white)
}

/** Returns the fields that a worker needs to play. It needs no paths, and the queue's address may hold a password. */
export function fieldsForPlay({ from, at, queue, output, ...fields }: BatchFields): BatchFields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => name in BATCH_OPTIONS))
}

function checkBoards(values: Values<typeof BATCH_OPTIONS>): void {
  const { komi, board } = values
  const names = new Set(board.flat().map(makeShape))
  const stray = komi?.kind === 'boards' && Object.keys(komi.komis).find((name) => !names.has(name))
  if (stray)
    throw new OptionError(
      'komi',
      msg('komi.unknownBoard', 'names {stray}, which is not a board of this batch.', {
        stray: showBoardText(stray),
      }),
    )
  for (const side of ['black', 'white'] as const) {
    const { checkBoard } = PLAYER_KINDS[values[side].kind]
    try {
      if (checkBoard) for (const shape of board.flat()) checkBoard(shape)
    } catch (error) {
      throw new OptionError(
        side,
        msg('player.cannotPlayHere', '{name} cannot play here. {cause}', {
          name: values[side].name,
          cause: msgOf(error),
        }),
      )
    }
  }
}

function checkKomi({ komi, style }: Values<typeof BATCH_OPTIONS>): void {
  if (komi && style === 'compact')
    throw new OptionError(
      'komi',
      msg(
        'batch.komiInCompactStyle',
        'cannot be kept in the compact style, which has no Komi tag. Use the full style.',
      ),
    )
}

export function parseBatchOptions(fields: BatchFields): BatchOptions {
  const values = parseOptions(BATCH_OPTIONS, fields)
  const { moves, passChance } = values
  const black = withRuntime(values.black, values.runtime)
  const white = withRuntime(values.white, values.runtime)
  if (values.shard && values.seed === undefined)
    throw new OptionError(
      'seed',
      msg('batch.shardNeedsSeed', 'must be given with a shard, so that all the shards make one batch.'),
      '42',
    )
  if (
    values.until === 'passes' &&
    !moves &&
    passChance === 0 &&
    PLAYER_KINDS[black.kind].neverPasses &&
    PLAYER_KINDS[white.kind].neverPasses
  )
    throw new OptionError(
      'until',
      msg(
        'batch.passesNeverCome',
        'passes is never reached by two random players. Set a pass chance, or use tidy players.',
      ),
    )
  const needsSearch = values.recordSearch ? 'recordSearch' : values.temperature > 0 && 'temperature'
  if (needsSearch && ![black, white].some(canSearch))
    throw new OptionError(
      needsSearch,
      msg(
        'batch.recordNeedsSearch',
        'needs a player that searches a tree, such as the current tree search (mcts) or a model.',
      ),
    )
  if (values.temperatureMoves && values.temperature === 0)
    throw new OptionError('temperatureMoves', msg('batch.needsTemperature', 'needs a temperature above 0.'))
  checkKomi(values)
  if (values.at && !values.from)
    throw new OptionError('at', msg('batch.needsStarts', 'needs games to start from.'))
  // The boards of games to start from are known only once those have been read.
  if (!values.from) checkBoards(values)
  return {
    ...values,
    black,
    white,
    seed: values.seed ?? freshSeed(),
    until: values.until ?? (moves ? 'passes' : 'settled'),
  }
}

/** The games that this run plays, as indexes from `first` up to, but not including, `end`. */
export function gameRange({ count, shard = { index: 1, count: 1 } }: BatchOptions): {
  first: number
  end: number
} {
  const boundary = (index: number): number => Math.floor((count * index) / shard.count)
  return { first: boundary(shard.index - 1), end: boundary(shard.index) }
}

/**
 * Increase this whenever a seed gives different `random` or `tidy` games, so that old files are not mistaken for new
 * ones.
 */
const GENERATOR_VERSION = 1

/** Serializes exactly the inputs that determine a batch's games. `players` holds Black's identity and White's. */
export function batchIdentity(options: BatchOptions, players: string[]): string {
  const { seed, board, moves, until, passChance, opening } = options
  return JSON.stringify([
    GENERATOR_VERSION,
    seed,
    board,
    moves,
    until,
    passChance,
    ...players,
    opening,
    ...(options.temperature > 0 ? [options.temperature, options.temperatureMoves] : []),
    ...(options.komi ? [{ komi: options.komi }] : []),
    ...(options.startsDigest ? [{ from: options.startsDigest, at: options.at }] : []),
  ])
}
