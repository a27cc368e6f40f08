import type { Message } from '../messages'
import type { Refusal } from '../rules/board'
import { Board } from '../rules/board'
import type { Move } from '../rules/moves'
import type { Setup } from '../rules/setup'
import type { Shape } from '../rules/shape'
import type { Line } from '../rules/tree'
import { explainRefusal } from './coordinates'
import type { ReadErrorCode } from './problem-codes'
import { codeOfRefusal } from './problem-codes'

/** Builds one line of a game tree as it is read, and checks each move against the position at the line's end. */
export class LineBuilder {
  readonly moves: Move[] = []
  private readonly comments: Record<number, string> = {}
  private readonly variations: Record<number, Line[]> = {}
  private end: Board | undefined
  /**
   * The position before the last move. It is brought up to date only when a variation opens, which keeps reading linear
   * in time.
   */
  private branchBoard: Board | undefined
  private branchBoardMoves = 0

  /**
   * `start` creates a board with the position before the line's first move. `boardPool` holds the boards of finished
   * variations for reuse, since allocating a large board costs ten times as much as overwriting one.
   */
  constructor(
    private readonly start: () => Board,
    private readonly boardPool: Board[] = [],
    readonly parent?: LineBuilder,
    readonly depth = 0,
    /** The number of moves in the game before this line's first move. */
    private readonly before = 0,
  ) {}

  static main(shape: Shape, setup?: Setup): LineBuilder {
    return new LineBuilder(() => Board.after(shape, [], setup))
  }

  /** The position at the end of the line. The caller must not play on it. */
  get board(): Board {
    return (this.moves.length === 0 && this.parent?.branchBoard) || this.ownBoard()
  }

  get played(): number {
    return this.before + this.moves.length
  }

  /** Plays a move. If the move is illegal, it returns the reason. */
  play(move: Move): Message | undefined {
    // A variation's first move is checked on its parent's board, so a variation of one move never needs a board of its
    // own.
    const isFirst = this.parent && this.moves.length === 0
    if (isFirst ? !this.board.refusal(move) : this.ownBoard().playOrSpoil(move)) {
      this.moves.push(move)
      return undefined
    }
    if (this.end) this.boardPool.push(this.end)
    this.end = undefined
    return explainRefusal(this.board, move)
  }

  /** The error code for a move that `play` has refused. */
  codeOf(move: Move): ReadErrorCode {
    return codeOfRefusal(this.board.refusal(move) as Refusal)
  }

  comment(text: string): void {
    const at = this.moves.length
    if (text !== '') this.comments[at] = at in this.comments ? `${this.comments[at]}\n${text}` : text
  }

  /** Opens an alternative to the last move. */
  branch(): LineBuilder {
    this.branchBoard ??= this.start()
    const { branchBoard, boardPool } = this
    while (this.branchBoardMoves < this.moves.length - 1) branchBoard.play(this.moves[this.branchBoardMoves++])
    const start = (): Board => boardPool.pop()?.copy(branchBoard) ?? branchBoard.clone()
    return new LineBuilder(start, boardPool, this, this.depth + 1, this.played - 1)
  }

  /** Adds a variation that `branch` opened. If it has no moves, only its comment is kept. */
  addVariation(child: LineBuilder): void {
    for (const board of [child.end, child.branchBoard]) if (board) this.boardPool.push(board)
    if (child.moves.length === 0) {
      this.comment(child.comments[0] ?? '')
      return
    }
    const { 0: siblings = [], ...variations } = child.variations
    // A cursor cannot point before a variation's first move, so a comment there is attached to that move.
    const { 0: before, ...others } = child.comments
    const comments: Record<number, string> = others
    if (before) comments[1] = comments[1] ? `${before}\n${comments[1]}` : before
    const at = this.moves.length - 1
    this.variations[at] ??= []
    for (const line of [{ moves: child.moves, comments, variations }, ...siblings])
      this.variations[at].push(line)
  }

  build(): Line {
    return { moves: this.moves, comments: this.comments, variations: this.variations }
  }

  private ownBoard(): Board {
    if (!this.end) {
      this.end = this.start()
      for (const move of this.moves) this.end.play(move)
    }
    return this.end
  }
}
