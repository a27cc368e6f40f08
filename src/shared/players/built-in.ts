import type { Board } from '../rules/board'
import { pointsFor } from '../rules/result'
import type { Shape } from '../rules/shape'
import { signOfOwner } from '../rules/territory'
import { leadOf, rankMoves, type SolutionTable, type SolvedMove } from '../solver/table'
import { LEGACY_ENGINES } from './legacy/engines'
import { treeSearch } from './mcts'
import { minimaxPlayer } from './minimax'
import { monteCarloPlayer } from './montecarlo'
import type { BuiltInSpec } from './names'
import { type Candidate, type Player, type PlayerContext, playerOf } from './player'
import { randomPlayer } from './simple'

/**
 * It plays for the result without komi, hurrying a win and delaying a loss. It weighs moves with komi, by the
 * margins that can be forced, for which play that goes round in circles counts as a level board.
 */
function perfectPlayer({ random }: PlayerContext, tableFor: (shape: Shape) => SolutionTable): Player {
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

export function builtInPlayer(
  spec: BuiltInSpec,
  context: PlayerContext,
  tableFor: (shape: Shape) => SolutionTable,
): Player {
  const legacy = LEGACY_ENGINES[`${spec.kind}@${spec.revision}`]
  if (legacy) return legacy(spec.level, context)
  switch (spec.kind) {
    case 'random':
    case 'tidy':
      return randomPlayer(context.random, spec.kind === 'tidy')
    case 'montecarlo':
      return monteCarloPlayer(spec.level, context)
    case 'mcts':
      return playerOf(treeSearch(spec.level, context))
    case 'minimax':
      return minimaxPlayer(spec.level, context)
    case 'perfect':
      return perfectPlayer(context, tableFor)
  }
}
