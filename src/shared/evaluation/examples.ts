// An example is a position with its ground-truth labels, whichever kind of file it comes from.

import type { Turn } from '../players/player'
import { type GameSearches, totalVisits } from '../players/stored-search'
import { Board } from '../rules/board'
import { type Move, PASS, RESIGN } from '../rules/moves'
import type { Game } from '../rules/setup'
import { pointCount } from '../rules/shape'
import { measureArea, scoreOf, signOfOwner } from '../rules/territory'

/** Values and ownership run from −1 for Black to 1 for White. A policy is indexed by point, with the pass last. */
export interface Example {
  turn: Turn
  /** The number of moves since the game began. `turn.moves` has fewer if the turn starts from a setup. */
  ply: number
  played: Move
  /** The game's winner. It is undefined for a game in progress. */
  winner?: number
  /** The final owner of each point. It is undefined unless the game's last board is its result. */
  ownership?: ArrayLike<number>
  /** The final score, as White's area minus Black's. It is known whenever the ownership is. */
  score?: number
  search?: { shares: ArrayLike<number>; value: number }
}

export function policyIndexOf(move: Move, points: number): number {
  return move === PASS ? points : move
}

export function moveAt(index: number, points: number): Move {
  return index === points ? PASS : index
}

interface GameLabels extends Pick<Example, 'winner'> {
  komi: number
  isScored: boolean
  searches?: GameSearches
}

/** Yields the position before each move except a resignation, which are the positions that an export holds. */
export function* examplesOf(
  { shape, setup, moves }: Game,
  { komi, winner, isScored, searches }: GameLabels,
): Generator<Example> {
  const points = pointCount(shape)
  const owners = new Uint8Array(points)
  const area = measureArea(Board.after(shape, moves, setup), owners)
  const score = isScored ? scoreOf(area) : undefined
  const ownership = isScored ? new Int8Array(points).map((_, at) => signOfOwner(owners[at])) : undefined
  const board = Board.after(shape, [], setup)
  for (const [ply, played] of moves.entries()) {
    if (played === RESIGN) return
    const turn = { board: board.clone(), moves: moves.slice(0, ply), setup, komi }
    const example: Example = { turn, ply, played, winner, ownership, score }
    const search = searches?.[ply]
    if (search) {
      const shares = new Float64Array(points + 1)
      const total = totalVisits(search)
      for (const [i, move] of search.moves.entries())
        shares[policyIndexOf(move, points)] = search.visits[i] / total
      example.search = { shares, value: search.value }
    }
    yield example
    board.play(played)
  }
}
