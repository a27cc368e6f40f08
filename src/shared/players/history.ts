import { Board } from '../rules/board'
import type { Move } from '../rules/moves'
import { packShape } from '../rules/shape'
import type { Turn } from './player'

/** The number of moves to look back when a game is replayed. A cycle of positions is far shorter than this. */
const REMEMBERED_MOVES = 1000

function hashOf({ stones, player }: Board): number {
  let low: number = player
  let high = 0
  for (let point = 0; point < stones.length; point++) {
    low = Math.imul(low ^ stones[point], 0x9e3779b1) ^ (low >>> 17)
    high = (Math.imul(high, 0x2c1b3c6d) + low) | 0
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0)
}

function isSamePosition(a: Board, b: Board): boolean {
  return a.ko === b.ko && a.passes === b.passes && hashOf(a) === hashOf(b)
}

/**
 * Follows a game from turn to turn and remembers a hash of each position, so that a player can avoid repeating one.
 * This is situational superko, which Trigo's rules do not enforce.
 */
export class PositionHistory {
  private board: Board | undefined
  private played = 0
  private readonly seen = new Set<number>()

  /** Returns the moves since the last turn, or undefined if this turn does not continue that game. */
  follow({ board, moves, setup }: Turn): readonly Move[] | undefined {
    const since = moves.slice(this.played)
    const isSameBoard =
      this.board && packShape(this.board.shape) === packShape(board.shape) && moves.length >= this.played
    this.played = moves.length
    if (this.board && isSameBoard && this.replay(this.board, since, board)) return since
    this.seen.clear()
    if (!this.replay(Board.after(board.shape, [], setup), moves, board)) this.seen.clear()
    this.board = board.clone()
    return undefined
  }

  /** Returns true if a move would repeat an earlier position with the same player to move. */
  repeats(move: Move): boolean {
    if (move < 0 || !this.board) return false
    const after = this.board.clone()
    after.play(move)
    return this.seen.has(hashOf(after))
  }

  private replay(board: Board, moves: readonly Move[], goal: Board): boolean {
    for (const [index, move] of moves.entries()) {
      if (board.refusal(move)) return false
      if (moves.length - index <= REMEMBERED_MOVES) this.seen.add(hashOf(board))
      board.play(move)
    }
    return isSamePosition(board, goal)
  }
}

/**
 * Returns a function to call at each turn of one game. That gives a test for the moves that would repeat a position.
 */
export function createRepetitionCheck(): (turn: Turn) => (move: Move) => boolean {
  const history = new PositionHistory()
  return (turn) => {
    history.follow(turn)
    return (move) => history.repeats(move)
  }
}
