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
 * It plays for the result without komi, hurrying a win and delaying a loss. It weighs moves with komi, by the
 * margins that can be forced, for which play that goes round in circles counts as a level board.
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
          visits: 0,
          line: [solved.move],
        }
      })
      return { candidates: candidates.sort((a, b) => b.winRate - a.winRate) }
    },
  }
}
