import { MessageError } from '../errors'
import { excerpt } from '../format'
import { parseBoardChoice } from '../generation/boards'
import { asMessage, msg, optionName, translatable } from '../messages'
import { ERROR_CODES } from '../notation/problem-codes'
import {
  anyText,
  decimal,
  type Fields,
  type Option,
  OptionError,
  type OptionTable,
  oneOf,
  parseOptions,
  switchOption,
  type Values,
  wholeNumber,
} from '../options'
import { MAX_MOVES, showScore } from '../rules/moves'
import { ENDINGS, WINNERS } from '../rules/result'
import { MAX_AXIS } from '../rules/shape'
import { parsePositionText } from './position'
import { HEALTH, type Health } from './rows'

function listOf<T>(parse: (text: string) => T): (text: string) => T[] {
  return (text) => text.split(/\s*,\s*/).map(parse)
}

/**
 * A switch that keeps only the matching games when it is set, only the others with `--no-`, and all games when it is
 * omitted.
 */
function threeWaySwitch(name: string, option: string): Option<boolean> {
  return {
    ...switchOption(
      msg('help.trait', 'Only {name}; {negated} leaves them out', {
        name: asMessage(name),
        negated: optionName(option, false),
      }),
    ),
    fallback: undefined,
  }
}

const MAX_SCORE = MAX_AXIS ** 3

/** Parses `-20`, or a score as the table shows it: `B+20`, `W+3` or `Level`. */
function parseScore(text: string): number {
  const plain = text.normalize('NFKC').replace(/[−–]/, '-')
  if (/^(level|draw)$/i.test(plain) || text === showScore(0)) return 0
  const [, colour, size = plain] = /^([BW黑白])\s*\+\s*(\d.*)$/i.exec(plain) ?? []
  try {
    const parse = /[.,]\d\d?$/.test(size) ? decimal : wholeNumber
    return parse(-MAX_SCORE, MAX_SCORE)(size) * (/[B黑]/i.test(colour ?? '') ? -1 : 1)
  } catch {
    throw new MessageError(
      msg('filter.badScore', '"{text}" is not a score, such as B+20, W+3 or -20.', { text: excerpt(text) }),
    )
  }
}

export const FILTER_OPTIONS = {
  shape: {
    describe: translatable('Only these boards: a list, with ranges'),
    example: '5x5x5,9x9',
    parse: parseBoardChoice,
  },
  dimensions: {
    describe: translatable('Only boards with this many axes longer than one point'),
    example: '2,3',
    parse: listOf(wholeNumber(1, 3)),
  },
  minMoves: {
    describe: translatable('At least this many moves'),
    example: '20',
    parse: wholeNumber(0, MAX_MOVES),
  },
  maxMoves: {
    describe: translatable('At most this many moves'),
    example: '300',
    parse: wholeNumber(0, MAX_MOVES),
  },
  minScore: {
    describe: translatable(
      'Only games with at least this score on the board (White minus Black, without komi)',
    ),
    example: 'B+20',
    parse: parseScore,
  },
  maxScore: {
    describe: translatable('Only games with at most this score'),
    example: 'W+20',
    parse: parseScore,
  },
  winner: {
    describe: msg('help.winner', 'Only games with this winner: {winners}', { winners: WINNERS.join(', ') }),
    example: 'black,white',
    parse: listOf(oneOf(WINNERS)),
  },
  ending: {
    describe: msg('help.ending', 'Only games with this ending: {endings}', { endings: ENDINGS.join(', ') }),
    example: 'settled',
    parse: listOf(oneOf(ENDINGS)),
  },
  player: {
    describe: translatable("Only games with this text in either player's name"),
    example: 'mcts',
    parse: anyText,
  },
  file: {
    describe: translatable("Only games with this text in their file's path, where * matches anything"),
    example: 'final*.sgf',
    parse: anyText,
  },
  batch: {
    describe: translatable('Only the games of the batch with this seed or key'),
    example: '42',
    parse: anyText,
  },
  position: {
    describe: translatable(
      'Only games that reach the last position of the game in this file, up to symmetry and in any move order',
    ),
    example: 'problem.tgn',
    parse: parsePositionText,
  },
  wipeOut: threeWaySwitch(translatable('games that end with one colour off the board'), 'wipeOut'),
  setup: threeWaySwitch(translatable('games that start from setup stones, or with White'), 'setup'),
  duplicate: threeWaySwitch(translatable('repeats of an earlier game, exact or symmetric'), 'duplicate'),
  problems: threeWaySwitch(translatable('games with errors or warnings'), 'problems'),
  error: {
    describe: msg('help.error', 'Only invalid games, by their first error: any, {errorCodes}', {
      errorCodes: ERROR_CODES.join(', '),
    }),
    example: 'ko',
    parse: oneOf(['any', ...ERROR_CODES]),
  },
  health: {
    describe: msg('help.health', 'Only the games on one line of the health report: {choices}', {
      choices: Object.keys(HEALTH).join(', '),
    }),
    example: 'illegal',
    parse: oneOf(Object.keys(HEALTH) as Health[]),
  },
} satisfies OptionTable

export type FilterFields = Fields<typeof FILTER_OPTIONS>
export type Filter = Values<typeof FILTER_OPTIONS>

export function parseFilter(fields: FilterFields): Filter {
  const filter = parseOptions(FILTER_OPTIONS, fields)
  if ((filter.minMoves ?? 0) > (filter.maxMoves ?? Infinity))
    throw new OptionError('maxMoves', msg('filter.movesBackwards', 'is below the minimum number of moves.'))
  if ((filter.minScore ?? -Infinity) > (filter.maxScore ?? Infinity))
    throw new OptionError(
      'maxScore',
      msg('filter.scoresBackwards', "is below the minimum score. Scores run from Black's lead up to White's."),
    )
  return filter
}
