// A play-out measures the candidate moves of a position by playing games after each. This file has its options, its
// result, and the sentences that explain the result.

import { showList, showRoughShare } from '../format'
import type { MeanInterval } from '../intervals'
import { type Message, t, translatable } from '../messages'
import { makePlainMove, showMove } from '../notation/coordinates'
import { anyText, type OptionTable, wholeNumber } from '../options'
import { showExpectedLead } from '../players/analysis'
import type { Move } from '../rules/moves'
import type { Shape } from '../rules/shape'
import type { CandidateResult } from './play-out-tally'

export const MAX_PLAY_OUT_GAMES = 10_000

export const PLAY_OUT_OPTIONS = {
  playOut: {
    describe: translatable(
      'Play this many games after each candidate move, and measure its score and win rate',
    ),
    example: '50',
    parse: wholeNumber(1, MAX_PLAY_OUT_GAMES),
  },
  output: {
    alias: 'o',
    describe: translatable('The folder for those games. Each position gets a subfolder'),
    fallback: 'play-outs',
    example: 'games',
    parse: anyText,
  },
} satisfies OptionTable

export interface PlayOutProgress {
  done: number
  total: number
  /** The candidates that have a game so far, with the best first. */
  candidates: CandidateResult[]
}

export interface PlayOutSummary extends PlayOutProgress {
  status: 'finished' | 'cancelled' | 'failed'
  error?: string
  errorMsg?: Message
  /** The subfolder that holds this question's games. */
  folder: string
  /** The games that were read from the folder instead of being played again. */
  resumed: number
  /** The games in the folder that are not counted, because an earlier run asked for more games or other moves. */
  uncounted: number
  /** Whether the solver played the games. */
  isBySolver: boolean
  seconds: number
}

/** The start of the file name of every game after a move. */
export function makeFilePrefix(shape: Shape, move: Move): string {
  return `after_${makePlainMove(shape, move)}_`
}

/** Formats a mean score, as in `B+18.5`. */
export function showMeanScore(score: number): string {
  return showExpectedLead(score, 0)
}

export function showScoreInterval({ low, high }: MeanInterval): string {
  if (low === high) return t('exact')
  const [from, to] = (high <= 0 ? [high, low] : [low, high]).map(showMeanScore)
  return t('{from} to {to}', { from, to })
}

export function showWinRateInterval({ low, high }: MeanInterval): string {
  return low === high ? t('exact') : `${showRoughShare(low)}–${showRoughShare(high)}`
}

/** The ways in which a move can compare with the best, in the order in which they are told. */
const VERDICTS = {
  unclear: (best, moves): string =>
    t('{best} cannot be told apart from {moves}, by score or by win rate.', { best, moves }),
  scoresLess: (best, moves): string =>
    t('{best} scores worse than {moves}, and the win rates cannot be told apart.', { best, moves }),
  mixed: (best, moves): string => t('{best} wins more often than {moves}, but scores worse.', { best, moves }),
  scoresMore: (best, moves): string =>
    t('{best} scores better than {moves}, but the win rates cannot be told apart.', { best, moves }),
  winsMore: (best, moves): string =>
    t('{best} wins more often than {moves}, but the scores cannot be told apart.', { best, moves }),
  better: (best, moves): string =>
    t('{best} is better than {moves}, by score and by win rate.', { best, moves }),
} satisfies Record<string, (best: string, moves: string) => string>

function verdictOf({ againstBest }: CandidateResult): keyof typeof VERDICTS {
  const score = againstBest?.score.standing ?? 'unclear'
  return againstBest?.winRate.standing === 'worse'
    ? ({ worse: 'better', unclear: 'winsMore', better: 'mixed' } as const)[score]
    : ({ worse: 'scoresMore', unclear: 'unclear', better: 'scoresLess' } as const)[score]
}

/** Says in sentences which moves the games tell apart from the best, and which they do not. */
export function showVerdict(shape: Shape, [best, ...others]: readonly CandidateResult[]): string[] {
  return Object.entries(VERDICTS).flatMap(([verdict, show]) => {
    const moves = others.filter((each) => verdictOf(each) === verdict).map(({ move }) => showMove(shape, move))
    return moves.length > 0 ? show(showMove(shape, best.move), showList(moves)) : []
  })
}

/** Lists what a reader must know about the games to trust the figures. */
export function showPlayOutNotes({ candidates, uncounted, isBySolver }: PlayOutSummary): string[] {
  const sumOf = (count: (each: CandidateResult) => number): number =>
    candidates.reduce((sum, each) => sum + count(each), 0)
  const repeats = sumOf(({ games, distinct }) => games - distinct)
  const wipeOuts = sumOf((each) => each.wipeOuts)
  const endless = sumOf((each) => each.endless)
  const resigned = sumOf((each) => each.resigned)
  return [
    isBySolver && t('The solver plays for the quickest win, so these scores are not its exact margins.'),
    repeats > 0 &&
      t(
        '{games, plural, one {# game repeats} other {# games repeat}} an earlier one. The means count every game, and the intervals only the distinct ones.',
        { games: repeats },
      ),
    wipeOuts > 0 &&
      t(
        '{games, plural, one {# game} other {# games}} ended in a wipe-out, which weighs heavily on a mean score.',
        { games: wipeOuts },
      ),
    endless > 0 &&
      t(
        '{games, plural, one {# game} other {# games}} never ended. Endless play is a draw with a score of 0.',
        {
          games: endless,
        },
      ),
    resigned > 0 &&
      t(
        '{games, plural, one {# game} other {# games}} ended by resignation. The score is then that of the unfinished board.',
        { games: resigned },
      ),
    uncounted > 0 &&
      t(
        'The folder also holds {games, plural, one {# game} other {# games}} that this result does not count.',
        {
          games: uncounted,
        },
      ),
  ].filter((note) => note !== false)
}
