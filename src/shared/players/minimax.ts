import type { Board } from '../rules/board'
import { isEye } from '../rules/groups'
import { type Move, PASS } from '../rules/moves'
import { measureArea, scoreOf, signOfOwner } from '../rules/territory'
import type { CircleWatch } from './history'
import { circleWatch } from './history'
import type { Player, PlayerContext } from './player'

/** Among moves of equal worth the first is kept, so a pass comes before filling an eye and after the rest. */
function inOrderOfPreference(board: Board, points: Move[]): Move[] {
  const fillsEye = (point: Move): boolean => isEye(board, point, board.player)
  return [...points.filter((point) => !fillsEye(point)), PASS, ...points.filter(fillsEye)]
}

export function minimaxPlayer(
  depth: number,
  { random, check }: PlayerContext,
  watch: CircleWatch = circleWatch(),
): Player {
  return {
    chooseMove(turn) {
      const { board: root, komi } = turn
      const repeats = watch(turn)
      const boards = Array.from({ length: depth }, () => root.clone())
      let choice = PASS

      /** The lead that the player to move can hold with `left` moves to go. */
      function search(board: Board, left: number, floor: number, ceiling: number): number {
        check()
        if (left === 0 || board.isOver) return (scoreOf(measureArea(board)) + komi) * signOfOwner(board.player)
        const points = board === root ? random.shuffle(board.legalPoints()) : board.legalPoints()
        let best = floor
        for (const move of inOrderOfPreference(board, points)) {
          const next = boards[left - 1].copy(board)
          next.play(move)
          const value = -search(next, left - 1, -ceiling, -best)
          if (value <= best || (board === root && repeats(move))) continue
          best = value
          if (board === root) choice = move
          if (best >= ceiling) break
        }
        return best
      }

      search(root, depth, -Infinity, Infinity)
      return choice
    },
  }
}
