// Decides whether a record's final board gives its result. Only then are its score and ownership valid training
// targets.

import { type Result, roundPoints, winnerOf } from '../rules/result'
import { isWipeOut } from '../rules/territory'
import type { Outcome } from './outcome'
import type { GameRecord } from './record'

/**
 * Whether the game reached an ending or has a stated result. A lone first stone owns the whole board, but that does not
 * end the game.
 */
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

/**
 * Whether the record states a count that its final board does not give, usually because dead stones were left on it.
 */
export function contradictsBoard(outcome: Outcome): boolean {
  return isCounted(outcome) && !boardAgrees(outcome)
}

/**
 * Whether the final board, counted by area, gives the result. A result without a margin, such as a resignation,
 * confirms only the winner, so the board must then also be settled, with both colours on it.
 */
export function isScored(record: GameRecord, outcome: Outcome): boolean {
  const { margin, area } = outcome
  const isConfirmed = margin !== null || (area.neutral === 0 && !isWipeOut(area))
  return isConfirmed && hasEnded(record, outcome) && boardAgrees(outcome)
}
