import { Board } from '../rules/board'
import { BLACK, type Move, playerAfter, RESIGN } from '../rules/moves'
import { BLACK_POINTS, resultOf } from '../rules/result'
import type { Shape } from '../rules/shape'
import type { Candidate, Player } from './player'

/** A player's view of the position after `ply` moves. */
export interface Verdict {
  ply: number
  /** Null for a player that only picks a move. */
  blackWinRate: number | null
  /** Null once the game is over. */
  best: Move | null
  /** The first few, where the player weighs moves. */
  candidates?: Candidate[]
}

export interface Mistake {
  /** The number of the move, from 1. */
  move: number
  /** How much of the mover's win rate it gave away. */
  loss: number
}

const CANDIDATES_KEPT = 5
const LEAST_MISTAKE = 0.1
const MISTAKES_SHOWN = 5

export async function judgePosition(player: Player, shape: Shape, moves: readonly Move[]): Promise<Verdict> {
  const board = Board.after(shape, moves)
  const ply = moves.length
  if (board.isOver) return { ply, blackWinRate: BLACK_POINTS[resultOf(board, 0).winner], best: null }
  const turn = { board, moves, komi: 0 }
  if (!player.evaluate) return { ply, blackWinRate: null, best: await player.chooseMove(turn) }
  const evaluation = player.evaluate(turn)
  const { move, winRate: bestRate } = evaluation.candidates[0]
  const winRate = evaluation.winRate ?? bestRate
  return {
    ply,
    blackWinRate: board.player === BLACK ? winRate : 1 - winRate,
    best: move,
    candidates: evaluation.candidates.slice(0, CANDIDATES_KEPT),
  }
}

/** What the move at `index` cost its player. `verdicts` is indexed by ply, and may have gaps. */
export function lossOf(
  verdicts: readonly (Verdict | undefined)[],
  moves: readonly Move[],
  index: number,
): number | null {
  const before = verdicts[index]?.blackWinRate ?? null
  const after = verdicts[index + 1]?.blackWinRate ?? null
  if (before === null || after === null) return null
  if (verdicts[index]?.best === moves[index]) return 0
  return Math.max(0, playerAfter(index) === BLACK ? before - after : after - before)
}

export function worstMistakes(verdicts: readonly (Verdict | undefined)[], moves: readonly Move[]): Mistake[] {
  return moves
    .map((move, index) => ({
      move: index + 1,
      loss: move === RESIGN ? 0 : (lossOf(verdicts, moves, index) ?? 0),
    }))
    .filter(({ loss }) => loss >= LEAST_MISTAKE)
    .sort((a, b) => b.loss - a.loss)
    .slice(0, MISTAKES_SHOWN)
}
