import { MessageError, UsageError } from '../errors'
import { msg, optionName, translatable } from '../messages'
import {
  anyText,
  decimal,
  type Fields,
  normalizeNumbers,
  OptionError,
  type OptionTable,
  oneOf,
  parseOptions,
  SEED_OPTION,
  type Values,
  WORKERS_OPTION,
  wholeNumber,
} from '../options'
import { MOVE_TIME_OPTION, type PlayerSpec, parsePlayer, RUNTIME_OPTION, withRuntime } from '../players/names'
import { freshSeed } from '../random'
import { MAX_MOVES } from '../rules/moves'
import { parseShape } from '../rules/shape'

function parseSprt(text: string): [lower: number, upper: number] {
  const bounds = normalizeNumbers(text)
    .split(/\s*[,/:]\s*/)
    .map(decimal(-1000, 1000))
  if (bounds.length !== 2 || bounds[0] >= bounds[1])
    throw new MessageError(
      msg('tournament.badSprtBounds', '"{text}" is not two Elo differences, the lower first.', { text }),
    )
  return [bounds[0], bounds[1]]
}

export const BOARD_OPTION = {
  alias: 'b',
  describe: translatable('The board'),
  fallback: '5x5x5',
  example: '4x4x4',
  parse: parseShape,
}
/** The most games that two live players may agree to play. */
export const MAX_SERIES = 1000
export const SERIES_OPTION = {
  describe: translatable('The length of the series'),
  fallback: '1',
  example: '4',
  parse: wholeNumber(1, MAX_SERIES),
}
/** The longest name that a live player or a room may have. */
export const MAX_NAME_LENGTH = 40
export const PRINTABLE = /^\P{C}+$/u

export function parseLiveName(text: string): string {
  if (text.length > MAX_NAME_LENGTH || !PRINTABLE.test(text))
    throw new MessageError(
      msg('arena.badName', 'needs 1 to {maxNameLength} printable characters.', {
        maxNameLength: MAX_NAME_LENGTH,
      }),
    )
  return text
}

export const KOMI_OPTION = {
  describe: translatable("Points added to White's area"),
  fallback: '0',
  example: '6.5',
  parse: decimal(-1000, 1000),
}
export const MAX_MOVES_OPTION = {
  describe: translatable('Score a game as it stands after this many moves (default: endless play is a draw)'),
  example: '300',
  parse: wholeNumber(1, MAX_MOVES),
}

const GAMES_PER_PAIRING = { ...optionName('games'), label: translatable('Games per pairing') }

export const MATCH_OPTIONS = {
  board: BOARD_OPTION,
  games: {
    describe: translatable('Games for each pair of players (default: 10)'),
    example: '200',
    parse: wholeNumber(1, 100_000),
  },
  bestOf: {
    describe: msg('help.bestOf', 'Instead of {games}: stop a pairing once it is decided', {
      games: GAMES_PER_PAIRING,
    }),
    example: '5',
    parse: wholeNumber(1, 100_000),
  },
  komi: KOMI_OPTION,
  maxMoves: MAX_MOVES_OPTION,
  opening: {
    describe: translatable('Random opening moves. Each opening is played twice, with colours swapped'),
    fallback: '0',
    example: '4',
    parse: wholeNumber(0, 1000),
  },
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  sprt: {
    describe: translatable(
      'For two players: a sequential probability ratio test, which stops once it is clear which of two Elo leads the first player has',
    ),
    example: '0,50',
    parse: parseSprt,
  },
  seed: SEED_OPTION,
  workers: WORKERS_OPTION,
  output: {
    alias: 'o',
    describe: translatable('The folder for the games'),
    fallback: 'arena',
    example: 'league',
    parse: anyText,
  },
} satisfies OptionTable

export const TOURNAMENT_OPTIONS = {
  format: {
    describe: translatable('round-robin or knockout'),
    fallback: 'round-robin',
    example: 'knockout',
    parse: oneOf(['round-robin', 'knockout']),
  },
  ...MATCH_OPTIONS,
} satisfies OptionTable

export type TournamentFields = Fields<typeof TOURNAMENT_OPTIONS>
export type TournamentOptions = Values<typeof TOURNAMENT_OPTIONS> & {
  seed: number
  games: number
  players: PlayerSpec[]
}

export const MAX_PLAYERS = 64
const DEFAULT_GAMES = 10
const DEFAULT_SPRT_GAMES = 2000

export function parseTournamentOptions(names: string[], fields: TournamentFields): TournamentOptions {
  const values = parseOptions(TOURNAMENT_OPTIONS, fields)
  if (values.games && values.bestOf)
    throw new OptionError(
      'bestOf',
      msg('tournament.bestOfWithGames', 'cannot be combined with {games}. Give one of them.', {
        games: GAMES_PER_PAIRING,
      }),
    )
  if (values.sprt && (names.length !== 2 || values.bestOf || values.format === 'knockout'))
    throw new OptionError('sprt', msg('tournament.sprtNeedsMatch', 'needs a plain match of two players.'))
  if (names.length < 2 || names.length > MAX_PLAYERS)
    throw new UsageError(
      msg('tournament.playerCount', 'Name 2 to {maxPlayers} players, as in: random tidy mcts:100', {
        maxPlayers: MAX_PLAYERS,
      }),
    )
  const games = values.bestOf ?? values.games ?? (values.sprt ? DEFAULT_SPRT_GAMES : DEFAULT_GAMES)
  return {
    ...values,
    games,
    seed: values.seed ?? freshSeed(),
    players: names.map((name) => withRuntime(parsePlayer(name), values.runtime)),
  }
}
