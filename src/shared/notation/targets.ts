// Whether a record's last board gives its result. Only then are its score and ownership true training targets.

import { type Result, roundPoints, winnerOf } from '../rules/result'
import { isWipeOut } from '../rules/territory'
import type { Outcome } from './outcome'
import type { GameRecord } from './record'

/** The game reached an ending, or its result is stated. A first stone owns the whole board, but it ends nothing. */
export function hasEnded({ line }: GameRecord, { reason, isStated }: Result): boolean {
  return isStated || (reason === 'settled' ? line.moves.length > 1 : reason !== 'unfinished')
}

function isCounted({ reason }: Result): boolean {
  return reason !== 'resignation' && reason !== 'forfeit'
}

function boardAgrees({ winner, margin, score, komi }: Outcome): boolean {
  const lead = roundPoints(score + komi)
  return winnerOf(lead) === winner && (margin === null || margin === Math.abs(lead))
}

/** The record states a count that its last board does not give, usually because dead stones were left on it. */
export function contradictsBoard(outcome: Outcome): boolean {
  return isCounted(outcome) && !boardAgrees(outcome)
}

/**
 * The last board, counted by area, is the result. A result without a margin, such as a resignation, confirms only the
 * winner, so the board must then also be settled, with both colours on it.
 */
export function isScored(record: GameRecord, outcome: Outcome): boolean {
  const { margin, area } = outcome
  const isConfirmed = margin !== null || (area.neutral === 0 && !isWipeOut(area))
  return isConfirmed && hasEnded(record, outcome) && boardAgrees(outcome)
}
