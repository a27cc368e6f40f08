// Decides where a review spends its search. A quick pass covers every position. Each later round searches again, with
// more effort, the positions around the moves that still look like mistakes, and those where the game turns.

import type { Move } from '../rules/moves'
import { declinesOf, dropBetween, type PositionReview } from './review'

export interface Round {
  /** The search of each position, as a multiple of the analyst's own. */
  effort: number
  /** A move is a suspect if its severity is at least this. */
  minSeverity: number
  /** The share of a game's positions that the round may search. It keeps a game full of mistakes from taking long. */
  maxShare: number
  /** Whether the round also searches the stretches where the game turns. */
  coversTurns?: boolean
}

export const QUICK_EFFORT = 0.25
export const ROUNDS: readonly Round[] = [
  { effort: 2, minSeverity: 0.5, maxShare: 1, coversTurns: true },
  { effort: 4, minSeverity: 0.8, maxShare: 0.2 },
]
/** A round may always search this many positions, so that a short game has its suspects checked too. */
const MIN_POSITIONS = 8
/** The game turns where the win rate changes this much within this many moves. */
const TURN = { change: 0.2, moves: 6 }

function turningPlies(reviews: readonly PositionReview[], moves: readonly Move[]): number[] {
  const turns = reviews.flatMap((review, ply) => {
    const stretch = reviews.slice(ply, ply + TURN.moves + 1)
    const change = (stretch[stretch.length - 1].blackWinRate ?? 0) - (review.blackWinRate ?? 0)
    return Math.abs(change) >= TURN.change ? stretch.map((each) => each.ply) : []
  })
  return [...turns, ...declinesOf(reviews, moves).flatMap(({ first, last }) => [first - 1, last])]
}

/**
 * Returns the positions that a round should search next, with the worst suspects first. `searched` holds those that it
 * has searched so far. New estimates can make new suspects, so a round ends only when this returns none.
 */
export function nextPlies(
  round: Round,
  reviews: readonly PositionReview[],
  moves: readonly Move[],
  searched: ReadonlySet<number>,
): number[] {
  // The analyst's own choice can be a suspect too, because a drop after it shows that the search overlooked something.
  const suspects = moves
    .map((_, index) => ({ index, severity: dropBetween(reviews[index], reviews[index + 1])?.severity ?? 0 }))
    .filter(({ severity }) => severity >= round.minSeverity)
    .sort((a, b) => b.severity - a.severity)
    .flatMap(({ index }) => [index, index + 1])
  const wanted = new Set([...suspects, ...(round.coversTurns ? turningPlies(reviews, moves) : [])])
  const allowed = Math.max(MIN_POSITIONS, Math.ceil(round.maxShare * reviews.length)) - searched.size
  return [...wanted].filter((ply) => !searched.has(ply) && reviews[ply].best !== null).slice(0, allowed)
}
