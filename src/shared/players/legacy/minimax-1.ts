// `minimax@1`: the player of release 967109c, which may repeat a position.

import type { Board } from '../../rules/board'
import { isEye } from '../../rules/groups'
import { type Move, PASS } from '../../rules/moves'
import { measureArea, scoreOf, signOfOwner } from '../../rules/territory'
import { isPast, type Player, type PlayerContext } from '../player'

/**
 * The search keeps the first of several equal moves, so a pass is placed after ordinary moves and before filling an
 * eye.
 */
function inOrderOfPreference(board: Board, points: Move[]): Move[] {
  const fillsEye = (point: Move): boolean => isEye(board, point, board.player)
  return [...points.filter((point) => !fillsEye(point)), PASS, ...points.filter(fillsEye)]
}

export function firstMinimaxPlayer(depth: number, { random, check, deadline }: PlayerContext): Player {
  return {
    chooseMove(turn) {
      const { board: root, komi } = turn
      const boards = Array.from({ length: depth }, () => root.clone())
      const rootPoints = root.isOver ? [] : random.shuffle(root.legalPoints())
      let choice = PASS

      /** Returns the lead that the player to move can force with `left` moves to go. */
      function search(board: Board, left: number, alpha: number, beta: number): number {
        check()
        if (left === 0 || board.isOver) return (scoreOf(measureArea(board)) + komi) * signOfOwner(board.player)
        const points = board === root ? rootPoints : board.legalPoints()
        let best = alpha
        for (const move of inOrderOfPreference(board, points)) {
          if (best > -Infinity && isPast(deadline)) break
          const next = boards[left - 1].copy(board)
          next.play(move)
          const value = -search(next, left - 1, -beta, -best)
          if (value <= best) continue
          best = value
          if (board === root) choice = move
          if (best >= beta) break
        }
        return best
      }

      // With a deadline it uses iterative deepening, and discards the search that is cut short.
      let complete: Move | undefined
      for (let plies = deadline === undefined ? depth : 1; plies <= depth; plies++) {
        search(root, plies, -Infinity, Infinity)
        if (isPast(deadline)) break
        complete = choice
      }
      return complete ?? choice
    },
  }
}
