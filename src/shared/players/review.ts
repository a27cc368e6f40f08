// Game review: a player evaluates each position of a game, and a move's loss is the drop in its mover's win rate. The
// losses give a game's worst mistakes.

import { showShare } from '../format'
import { t } from '../messages'
import { BLACK, type Colour, type Move, RESIGN } from '../rules/moves'
import { BLACK_POINTS, resultOf } from '../rules/result'
import type { Candidate, Player, Turn } from './player'

/** A player's evaluation of the position after `ply` moves. */
export interface PositionReview {
  ply: number
  /** The player to move. */
  player: Colour
  /** The win rate is null if the analyst only picks moves. */
  blackWinRate: number | null
  /** The move that the analyst would play, or null once the game is over. */
  best: Move | null
  /** The best few moves, if the analyst evaluates moves. */
  candidates?: Candidate[]
  /** The probability that a text model gave to anything but a legal move. */
  illegal?: number
}

export interface Mistake {
  /** The number of the move, counted from 1. */
  move: number
  /** The drop in the mover's win rate. */
  loss: number
}

const CANDIDATES_KEPT = 5
export const MISTAKE_THRESHOLD = 0.1
const MISTAKES_SHOWN = 5

/** A brief review leaves out the candidates, because a model would need one more evaluation for each of them. */
export async function reviewPosition(analyst: Player, turn: Turn, isBrief = false): Promise<PositionReview> {
  const { board, moves, komi } = turn
  const at = { ply: moves.length, player: board.player }
  if (board.isOver) return { ...at, blackWinRate: BLACK_POINTS[resultOf(board, komi).winner], best: null }
  const evaluation = await analyst.evaluate?.(turn, isBrief)
  if (!evaluation) return { ...at, blackWinRate: null, best: await analyst.chooseMove(turn) }
  const { move, winRate: bestRate } = evaluation.candidates[0]
  const winRate = evaluation.winRate ?? bestRate
  return {
    ...at,
    blackWinRate: evaluation.isBlind ? null : board.player === BLACK ? winRate : 1 - winRate,
    best: move,
    ...(!isBrief && { candidates: evaluation.candidates.slice(0, CANDIDATES_KEPT) }),
    ...(evaluation.illegal !== undefined && { illegal: evaluation.illegal }),
  }
}

/**
 * Returns how much of its player's win rate the move at `index` lost. `reviews` is indexed by ply, and may have gaps.
 */
export function lossOf(
  reviews: readonly (PositionReview | undefined)[],
  moves: readonly Move[],
  index: number,
): number | null {
  const before = reviews[index]?.blackWinRate ?? null
  const after = reviews[index + 1]?.blackWinRate ?? null
  if (before === null || after === null) return null
  if (reviews[index]?.best === moves[index]) return 0
  return Math.max(0, reviews[index]?.player === BLACK ? before - after : after - before)
}

/** Returns false for an analyst that only picks moves, which cannot find mistakes. */
export function hasWinRates(reviews: readonly PositionReview[]): boolean {
  return reviews.every(({ blackWinRate }) => blackWinRate !== null)
}

export function worstMistakes(
  reviews: readonly (PositionReview | undefined)[],
  moves: readonly Move[],
): Mistake[] {
  return moves
    .map((move, index) => ({
      move: index + 1,
      loss: move === RESIGN ? 0 : (lossOf(reviews, moves, index) ?? 0),
    }))
    .filter(({ loss }) => loss >= MISTAKE_THRESHOLD)
    .sort((a, b) => b.loss - a.loss)
    .slice(0, MISTAKES_SHOWN)
}

export function showIllegalShare(player: string, share: number): string {
  return t('{player} gives {share} of its probability to illegal moves.', { player, share: showShare(share) })
}
