// The endings of `--until`, for a game that is played on a `Board`. The kernel has the same rule in
// playout/assembly/game.ts, and a test compares the two.

import type { Until } from '../playout/kernel'
import type { Board } from '../rules/board'
import { stonesInAtari } from '../rules/groups'
import { BLACK, type Move, WHITE } from '../rules/moves'
import { measureArea } from '../rules/territory'

/**
 * Returns a function to call after each move of one game from the empty board. It says whether the game has settled,
 * which is tested only once stones have covered nine tenths of the board. It leaves two passes to the caller.
 */
export function createEndingCheck(until: Until, board: Board): (move: Move) => boolean {
  const enoughStones = Math.floor((9 * board.stones.length) / 10)
  let placed = 0
  let hasFilled = false
  return (move) => {
    if (until === 'passes') return false
    if (move >= 0) placed++
    hasFilled ||= placed - board.captures[BLACK] - board.captures[WHITE] >= enoughStones
    return (
      hasFilled &&
      measureArea(board).neutral === 0 &&
      (until === 'settled' || stonesInAtari(board).length === 0)
    )
  }
}
