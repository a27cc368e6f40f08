import { BOARD_OPTION, KOMI_OPTION } from '../arena/options'
import { sampleOption } from '../datasets/sample'
import { MessageError, msgOf } from '../errors'
import { excerpt } from '../format'
import { flagOf, msg, optionName, type Translatable, translatable } from '../messages'
import {
  anyText,
  decimal,
  type Fields,
  nonBlankFields,
  OptionError,
  type OptionTable,
  oneOf,
  parseOptions,
  type Values,
  WORKERS_OPTION,
  wholeNumber,
} from '../options'
import { FIRST_GUIDED_REVISION, PLAYER_KINDS } from '../players/kinds'
import { MOVE_TIME_OPTION, type PlayerSpec, parsePlayer, RUNTIME_OPTION } from '../players/names'
import type { Shape } from '../rules/shape'
import { parsePanel } from './panel'
import { type GameQuota, parseKomiRanges, parseQuotas, scaleQuotas } from './quotas'

/** Reads `first-steps,komi` as keys of the table of options. `all` stands for every key. */
function parseOptionNames(text: string): string[] {
  const names: string[] = Object.keys(TRAIN_OPTIONS)
  return text.split(/\s*,\s*/).flatMap((word) => {
    const name = names.find((each) => flagOf(each) === `--${word}`)
    if (name || word === 'all') return name ?? names
    throw new MessageError(
      msg('run.unknownOption', '"{word}" is not an option of a run.', { word: excerpt(word) }),
    )
  })
}

const count = (describe: Translatable, fallback: number, least = 1) => ({
  describe,
  fallback: String(fallback),
  example: String(2 * fallback),
  parse: wholeNumber(least, 100_000_000),
})

const optionalQuotas = (describe: Translatable, example: string) => ({
  describe,
  example,
  accumulates: true,
  parse: (text: string) => parseQuotas(text, 0),
})

/** The value of `--start` that names the built-in network's weights. */
export const BUILT_IN_WEIGHTS = 'net'
export const DEFAULT_TEACHER = 'mcts:150'
const FIRST_STEPS = 3000
const DEFAULT_PLAYOUTS = 200
const PANEL_GAMES = 60
/** The smallest batch, in board points. The trainer splits a larger batch into micro-batches of this size. */
export const MICRO_BATCH_SIZE = 4000
/**
 * The share of a partner game's positions that is trained on. It is larger than for a value game, which is far cheaper.
 */
export const PARTNER_SAMPLE = 0.25
/**
 * The search that plays in value games. Its first revision gives playouts more weight than the network, so even a small
 * search cuts the thin shapes that the network overlooks.
 */
export const VALUE_GAME_SEARCH = `40@${FIRST_GUIDED_REVISION}`
/** The default numbers of the other kinds of game in a round, as multiples of the self-play games. */
const GAMES_PER_SELF_PLAY_GAME = { partnerGames: 1, restarts: 0.5, valueGames: 10 }

const SELF_PLAY_GAMES = { ...optionName('games'), label: translatable('Self-play games') }

export const TRAIN_OPTIONS = {
  rounds: {
    ...count(
      translatable(
        'The total number of rounds. Round 0 learns from the teacher or the dataset, and later ones by self-play',
      ),
      1,
    ),
    example: '10',
    parse: wholeNumber(1, 1000),
  },
  dataset: {
    describe: translatable('An npz export or a folder of games to train on, in place of teacher games'),
    example: 'dataset',
    parse: anyText,
  },
  board: {
    ...BOARD_OPTION,
    describe: translatable("The board of games and matches (default: 5x5x5, or the dataset's)"),
    fallback: undefined,
  },
  komi: KOMI_OPTION,
  gameKomi: {
    describe: msg(
      'help.gameKomi',
      'A range to draw the komi of training games from, or a list of BOARD=RANGE (default: {komi})',
      { komi: optionName('komi') },
    ),
    example: '5x5x5=0-3.5,9x9=5-9',
    accumulates: true,
    parse: parseKomiRanges,
  },
  teacher: {
    describe: msg(
      'help.teacher',
      "The player of round 0's teacher games, and the opponent in its gating games (default: {teacher}, or net:16 with {start})",
      { start: optionName('start', 'net'), teacher: DEFAULT_TEACHER },
    ),
    example: 'mcts:200+net',
    parse: parsePlayer,
  },
  firstGames: {
    describe: translatable('Teacher games in round 0: a count, or a list of BOARD:COUNT'),
    fallback: '1200',
    example: '5x5x5:2000,9x9:500',
    accumulates: true,
    parse: (text: string) => parseQuotas(text),
  },
  firstSteps: {
    ...count(
      msg(
        'help.firstSteps',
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
    describe: translatable('Self-play games in each later round: a count, or a list of BOARD:COUNT'),
    fallback: '100',
    example: '5x5x5:100,9x9:50',
    accumulates: true,
    parse: (text: string) => parseQuotas(text),
  },
  playouts: {
    describe: msg(
      'help.playouts',
      'Playouts per move of the guided search, which supplies the policy targets (default: {playouts})',
      {
        playouts: String(DEFAULT_PLAYOUTS),
      },
    ),
    example: '400',
    parse: wholeNumber(1, 1_000_000),
  },
  simulations: {
    describe: msg(
      'help.simulations',
      'Take the policy targets from a search of this many simulations without playouts, unless {playouts} is given',
      { playouts: optionName('playouts') },
    ),
    example: '16',
    parse: wholeNumber(1, 100_000),
  },
  partner: {
    describe: translatable('A player of another kind for the model to play against, or none'),
    fallback: 'mcts:400',
    example: 'none',
    parse: (text: string): PlayerSpec | null => (text.toLowerCase() === 'none' ? null : parsePlayer(text)),
  },
  partnerGames: optionalQuotas(
    msg('help.partnerGames', 'Games against the partner (default: as many as {games})', {
      games: SELF_PLAY_GAMES,
    }),
    '50',
  ),
  restarts: optionalQuotas(
    msg(
      'help.restarts',
      'Games of self-play from the positions that the model misjudged most (default: half of {games})',
      { games: SELF_PLAY_GAMES },
    ),
    '100',
  ),
  valueGames: optionalQuotas(
    msg('help.valueGames', 'Cheap games, whose results are the value targets (default: ten times {games})', {
      games: SELF_PLAY_GAMES,
    }),
    '5000',
  ),
  valueSample: {
    ...sampleOption(translatable("The share of a value game's positions to train on")),
    fallback: '0.05',
  },
  steps: count(translatable('Gradient steps in each later round'), 1200),
  rate: {
    describe: translatable('The learning rate, for a round that starts from trained weights'),
    fallback: '0.005',
    example: '0.002',
    parse: decimal(0, 1),
  },
  batchSize: {
    describe: translatable(
      'The batch size of a gradient step, in board points (default: 4000, or 32 positions of 5x5x5)',
    ),
    example: '16000',
    parse: wholeNumber(MICRO_BATCH_SIZE, 10_000_000),
  },
  channels: {
    describe: translatable("The network's width (default: 32). Trained weights can be widened"),
    example: '48',
    parse: wholeNumber(1, 1024),
  },
  blocks: {
    describe: translatable("The network's residual blocks (default: 6). Trained weights can be given more"),
    example: '10',
    parse: wholeNumber(1, 200),
  },
  window: count(translatable('The replay window: how many of the latest rounds supply training games'), 5),
  sharpness: {
    describe: translatable(
      "The exponent that sharpens round 0's visit counts (default: 4, or 1 for a model's search)",
    ),
    example: '1',
    parse: decimal(0.1, 20),
  },
  start: {
    describe: msg('help.start', 'Starting weights: a .pt file, or {builtInWeights}', {
      builtInWeights: BUILT_IN_WEIGHTS,
    }),
    example: 'net',
    parse: anyText,
  },
  match: {
    ...count(translatable('Gating games, which a new model plays against the best one so far'), 100),
    parse: wholeNumber(1, 100_000),
  },
  panel: {
    describe: translatable(
      'The opponents in the regression check that a new best model must pass, each as PLAYER or BOARD=KOMI:PLAYER, or none',
    ),
    fallback: 'mcts:400,mcts:30+net@2,net@2',
    example: 'mcts:2000,9x9=7:mcts:5000',
    accumulates: true,
    parse: parsePanel,
  },
  panelGames: {
    describe: msg(
      'help.panelGames',
      'Games against each opponent of the panel (default: {games}, or {match} if that is less)',
      { match: optionName('match'), games: String(PANEL_GAMES) },
    ),
    example: '200',
    parse: wholeNumber(1, 100_000),
  },
  ladderGames: {
    ...count(translatable('Games on the ladder after each round, or 0'), 60),
    parse: wholeNumber(0, 100_000),
  },
  python: {
    describe: translatable('The Python interpreter (default: the first on the PATH that has PyTorch)'),
    example: 'venv/bin/python',
    parse: anyText,
  },
  trainer: {
    describe: translatable('Your own training script, to run in place of the built-in one'),
    example: 'my/train.py',
    parse: anyText,
  },
  device: {
    describe: translatable(
      'Where to train: cpu, cuda, mps, or auto, which uses a graphics card if there is one',
    ),
    fallback: 'auto',
    example: 'cpu',
    parse: oneOf(['auto', 'cpu', 'cuda', 'mps']),
  },
  seed: {
    ...count(translatable('The random seed of the games and the gradient steps'), 1),
    parse: wholeNumber(0, 1e12),
  },
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  workers: WORKERS_OPTION,
  unset: {
    describe: translatable("Reset these of the run's stored options to their defaults, or all of them"),
    example: 'dataset,komi',
    accumulates: true,
    parse: parseOptionNames,
  },
} satisfies OptionTable

export type TrainFields = Fields<typeof TRAIN_OPTIONS>
type QuotaName = 'firstGames' | 'games' | keyof typeof GAMES_PER_SELF_PLAY_GAME
export type TrainOptions = Omit<Values<typeof TRAIN_OPTIONS>, 'board' | 'teacher' | QuotaName> &
  Record<QuotaName, GameQuota[]> & {
    firstSteps: number
    /** The board on which the matches are played. */
    board: Shape
    teacher: PlayerSpec
    playouts: number
    panelGames: number
  }

/** Returns the options to resume a run with: the given ones, and the stored ones that `unset` does not name. */
export function mergeOptions(stored: TrainFields, fields: TrainFields): TrainFields {
  const { unset = [] } = parseOptions({ unset: TRAIN_OPTIONS.unset }, fields)
  const kept = Object.entries(stored).filter(([name]) => !unset.includes(name))
  const merged: TrainFields = { ...Object.fromEntries(kept), ...nonBlankFields(fields) }
  delete merged.unset
  return merged
}

/** Returns the board of the matches, if any option names a board. */
export function namedBoardIn(fields: TrainFields): Shape | undefined {
  const { board, games, firstGames } = parseOptions(TRAIN_OPTIONS, fields)
  return board ?? games[0].board ?? firstGames[0].board
}

/**
 * Parses the options and fills in the defaults that depend on each other. `defaultBoard` is used if no option names a
 * board.
 */
export function parseTrainOptions(fields: TrainFields, defaultBoard: Shape = [5, 5, 5]): TrainOptions {
  const values = parseOptions(TRAIN_OPTIONS, fields)
  const board = namedBoardIn(fields) ?? defaultBoard
  const onBoard = (quotas: Partial<GameQuota>[]): GameQuota[] =>
    quotas.map((quota) => ({ board, ...quota }) as GameQuota)
  const firstGames = onBoard(values.firstGames)
  const games = onBoard(values.games)
  const quotasOf = (name: keyof typeof GAMES_PER_SELF_PLAY_GAME): GameQuota[] =>
    onBoard(values[name] ?? scaleQuotas(games, GAMES_PER_SELF_PLAY_GAME[name]))
  const partnerGames = quotasOf('partnerGames')
  const restarts = quotasOf('restarts')
  const valueGames = quotasOf('valueGames')
  const teacher = values.teacher ?? parsePlayer(values.start === BUILT_IN_WEIGHTS ? 'net:16' : DEFAULT_TEACHER)
  const players = [
    ['teacher', teacher, [{ board }, ...firstGames]],
    ['partner', values.partner, partnerGames],
    ...values.panel.map(({ player, conditions = { board } }) => ['panel', player, [conditions]] as const),
  ] as const
  for (const [name, player, quotas] of players) {
    try {
      for (const quota of quotas) if (player) PLAYER_KINDS[player.kind].checkBoard?.(quota.board)
    } catch (error) {
      throw new OptionError(
        name,
        msg('player.cannotPlayHere', '{name} cannot play here. {cause}', {
          name: player?.name,
          cause: msgOf(error),
        }),
      )
    }
  }
  const firstSteps = values.firstSteps ?? (values.start ? values.steps : FIRST_STEPS)
  const search = {
    playouts: values.playouts ?? DEFAULT_PLAYOUTS,
    simulations: values.playouts ? undefined : values.simulations,
  }
  return {
    ...values,
    ...search,
    board,
    teacher,
    firstGames,
    firstSteps,
    games,
    partnerGames,
    restarts,
    valueGames,
    panelGames: values.panelGames ?? Math.min(PANEL_GAMES, values.match),
  }
}
