// The players that need no search: `random`, `tidy`, and `perfect`, which looks its moves up in the solver's table.

import type { Random } from '../random'
import type { Board } from '../rules/board'
import { isEye } from '../rules/groups'
import { PASS } from '../rules/moves'
import { pointsFor } from '../rules/result'
import type { Shape } from '../rules/shape'
import { signOfOwner } from '../rules/territory'
import { leadOf, rankMoves, type SolutionTable, type SolvedMove } from '../solver/table'
import type { Candidate, Player, PlayerContext } from './player'

export function randomPlayer(random: Random, avoidsEyes: boolean): Player {
  return {
    chooseMove({ board }) {
      const points = board.legalPoints().filter((point) => !(avoidsEyes && isEye(board, point, board.player)))
      return points.length === 0 ? PASS : random.pick(points)
    },
  }
}

/**
 * It plays for the result without komi, and prefers the quickest win and the slowest loss. Its analysis does count
 * komi, against the margin that each move can force. A line that cycles forever has a margin of 0.
 */
export function perfectPlayer({ random }: PlayerContext, tableFor: (shape: Shape) => SolutionTable): Player {
  const rank = (board: Board): SolvedMove[] => rankMoves(tableFor(board.shape), board, random)
  return {
    chooseMove: ({ board }) => rank(board)[0].move,
    evaluate({ board, komi }) {
      const candidates = rank(board).map((solved): Candidate => {
        const score = leadOf(solved) * signOfOwner(board.player)
        return {
          move: solved.move,
          winRate: pointsFor(board.player, score, komi),
          expectedScore: score,
          visits: 0,
          line: [solved.move],
        }
      })
      return { candidates: candidates.sort((a, b) => b.winRate - a.winRate) }
    },
  }
}
