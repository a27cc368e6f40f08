import { BOARD_OPTION, KOMI_OPTION } from '../arena/options'
import { messageOf } from '../errors'
import { excerpt } from '../format'
import { msg, t } from '../messages'
import {
  anyText,
  decimal,
  type Fields,
  flagOf,
  givenIn,
  OptionError,
  type OptionTable,
  oneOf,
  parseOptions,
  plainNumbers,
  type Values,
  WORKERS_OPTION,
  wholeNumber,
} from '../options'
import { PLAYER_KINDS } from '../players/kinds'
import { MOVE_TIME_OPTION, type PlayerSpec, parsePlayer, RUNTIME_OPTION } from '../players/names'
import { parseShape, type Shape } from '../rules/shape'

/** So many games on a board. */
export interface Lot {
  board: Shape
  count: number
}

/** Reads `100` or `5x5x5:100,9x9:50`. In a list, a count has no commas of its own. */
function parseLots(text: string): Partial<Lot>[] {
  const [plain, count] = [plainNumbers(text), wholeNumber(1, 100_000_000)]
  if (!plain.includes(':')) return [{ count: count(plain) }]
  return plain
    .replace(/\s*:\s*/g, ':')
    .split(/[\s,]+/)
    .map((part) => {
      const [board, games, ...more] = part.split(':')
      if (games === undefined || more.length > 0)
        throw new Error(t('"{part}" is not BOARD:COUNT.', { part: excerpt(part) }))
      return { board: parseShape(board), count: count(games) }
    })
}

/** Reads `first-steps,komi` as keys of the table of options. `all` stands for every key. */
function parseOptionNames(text: string): string[] {
  const names: string[] = Object.keys(TRAIN_OPTIONS)
  return text.split(/\s*,\s*/).flatMap((word) => {
    const name = names.find((each) => flagOf(each) === `--${word}`)
    if (name || word === 'all') return name ?? names
    throw new Error(t('"{word}" is not an option of a run.', { word: excerpt(word) }))
  })
}

const count = (describe: string, fallback: number, least = 1) => ({
  describe,
  fallback: String(fallback),
  example: String(2 * fallback),
  parse: wholeNumber(least, 100_000_000),
})

/** For `--start`: the weights of the built-in network. */
export const BUILT_IN_WEIGHTS = 'net'
export const USUAL_TEACHER = 'mcts:150'
const FIRST_STEPS = 3000

export const TRAIN_OPTIONS = {
  rounds: {
    ...count(
      msg('Rounds in all. Round 0 learns from the teacher or the dataset, and later ones by self-play'),
      1,
    ),
    example: '10',
    parse: wholeNumber(1, 1000),
  },
  dataset: {
    describe: msg("An npz export or a folder of games, in place of the teacher's games"),
    example: 'dataset',
    parse: anyText,
  },
  board: {
    ...BOARD_OPTION,
    describe: msg("The board of games and matches (default: 5x5x5, or the dataset's)"),
    fallback: undefined,
  },
  komi: KOMI_OPTION,
  teacher: {
    describe: msg(
      'Plays the games of round 0, and its match (default: {usualTeacher}, or net:16 with --start net)',
      { usualTeacher: USUAL_TEACHER },
    ),
    example: 'mcts:200+net',
    parse: parsePlayer,
  },
  firstGames: {
    describe: msg("The teacher's games: a count, or a list of BOARD:COUNT"),
    fallback: '1200',
    example: '5x5x5:2000,9x9:500',
    addsUp: true,
    parse: parseLots,
  },
  firstSteps: {
    ...count(
      msg(
        'Gradient steps in round 0 (default: {steps}, or as in a later round if there are starting weights)',
        {
          steps: String(FIRST_STEPS),
        },
      ),
      FIRST_STEPS,
    ),
    fallback: undefined,
  },
  games: {
    describe: msg('Games of self-play in a later round, in the same form'),
    fallback: '100',
    example: '5x5x5:100,9x9:50',
    addsUp: true,
    parse: parseLots,
  },
  simulations: { ...count(msg('Simulations a move, in self-play'), 16), parse: wholeNumber(1, 100_000) },
  partner: {
    describe: msg('Plays as many games against the model, or none'),
    fallback: 'mcts:400',
    example: 'none',
    parse: (text: string): PlayerSpec | null => (text.toLowerCase() === 'none' ? null : parsePlayer(text)),
  },
  steps: count(msg('Gradient steps in a later round'), 1200),
  rate: {
    describe: msg('The learning rate, for a round that starts from trained weights'),
    fallback: '0.005',
    example: '0.002',
    parse: decimal(0, 1),
  },
  window: count(msg('The replay window: how many of the latest rounds supply training games'), 5),
  sharpness: {
    describe: msg("A power for round 0's visits (default: 4, or 1 for a model's)"),
    example: '1',
    parse: decimal(0.1, 20),
  },
  start: {
    describe: msg('Starting weights: a .pt file, or {builtInWeights}', {
      builtInWeights: BUILT_IN_WEIGHTS,
    }),
    example: 'net',
    parse: anyText,
  },
  match: { ...count(msg('Games against the best model so far'), 100), parse: wholeNumber(1, 100_000) },
  ladderGames: {
    ...count(msg('Games on the ladder after each round, or 0'), 60),
    parse: wholeNumber(0, 100_000),
  },
  python: {
    describe: msg('The interpreter (default: the first on the PATH that has PyTorch)'),
    example: 'venv/bin/python',
    parse: anyText,
  },
  trainer: {
    describe: msg('A script of your own for the gradient steps'),
    example: 'my/train.py',
    parse: anyText,
  },
  device: {
    describe: msg('auto takes a graphics card if there is one; or cpu, cuda, mps'),
    fallback: 'auto',
    example: 'cpu',
    parse: oneOf(['auto', 'cpu', 'cuda', 'mps']),
  },
  seed: { ...count(msg('The seed of the games and the steps'), 1), parse: wholeNumber(0, 1e12) },
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  workers: WORKERS_OPTION,
  unset: {
    describe: msg("Return these of the run's stored options to their defaults, or all of them"),
    example: 'dataset,komi',
    addsUp: true,
    parse: parseOptionNames,
  },
} satisfies OptionTable

export type TrainFields = Fields<typeof TRAIN_OPTIONS>
export type TrainOptions = Omit<Values<typeof TRAIN_OPTIONS>, 'board' | 'teacher' | 'firstGames' | 'games'> & {
  firstSteps: number
  /** Of the matches. */
  board: Shape
  teacher: PlayerSpec
  firstGames: Lot[]
  games: Lot[]
}

/** The options that a run goes on with: those given, and the stored ones that `unset` does not name. */
export function mergeOptions(stored: TrainFields, fields: TrainFields): TrainFields {
  const { unset = [] } = parseOptions({ unset: TRAIN_OPTIONS.unset }, fields)
  const kept = Object.entries(stored).filter(([name]) => !unset.includes(name))
  const merged: TrainFields = { ...Object.fromEntries(kept), ...givenIn(fields) }
  delete merged.unset
  return merged
}

/** The board of the matches, if an option names one. */
export function namedBoardIn(fields: TrainFields): Shape | undefined {
  const { board, games, firstGames } = parseOptions(TRAIN_OPTIONS, fields)
  return board ?? games[0].board ?? firstGames[0].board
}

/** `usualBoard` stands in if no option names one. */
export function parseTrainOptions(fields: TrainFields, usualBoard: Shape = [5, 5, 5]): TrainOptions {
  const values = parseOptions(TRAIN_OPTIONS, fields)
  const board = namedBoardIn(fields) ?? usualBoard
  const [firstGames, games] = [values.firstGames, values.games].map((lots) =>
    lots.map((lot) => ({ board, ...lot }) as Lot),
  )
  const teacher = values.teacher ?? parsePlayer(values.start === BUILT_IN_WEIGHTS ? 'net:16' : USUAL_TEACHER)
  const seats = [
    ['teacher', teacher, [{ board }, ...firstGames]],
    ['partner', values.partner, games],
  ] as const
  for (const [name, player, lots] of seats) {
    try {
      for (const lot of lots) if (player) PLAYER_KINDS[player.kind].checkBoard?.(lot.board)
    } catch (error) {
      throw new OptionError(
        name,
        t('{name} cannot play here. {cause}', { name: player?.name, cause: messageOf(error) }),
      )
    }
  }
  const firstSteps = values.firstSteps ?? (values.start ? values.steps : FIRST_STEPS)
  return { ...values, board, teacher, firstGames, firstSteps, games }
}
