import { type Message, msg } from '../messages'
import { BLACK, type Colour, EMPTY, type Move, NOWHERE, opponentOf, PASS, RESIGN, WHITE } from './moves'
import type { Setup } from './setup'
import { gridOf, type Point, pointCount, type Shape } from './shape'

export type Refusal = 'occupied' | 'ko' | 'suicide' | 'over' | 'outside'

export const REFUSALS: Record<Refusal, Message> = {
  occupied: msg('illegal.occupied', 'the point is taken'),
  ko: msg('illegal.ko', 'it retakes a ko at once'),
  suicide: msg('illegal.suicide', 'it is suicide, leaving its group without a liberty'),
  over: msg('illegal.gameOver', 'the game is over'),
  outside: msg('illegal.offBoard', 'it is not on the board'),
}

/** The state that is needed to score a game. A `Board` has it too, and can also play moves. */
export type BoardState = Pick<Board, 'shape' | 'stones' | 'player' | 'passes' | 'resigned' | 'captures'>

/** A position on a board of any shape, which enforces the rules. Groups are updated incrementally with each move. */
export class Board {
  /** `EMPTY`, `BLACK` or `WHITE` at each point. */
  readonly stones: Uint8Array
  player: Colour = BLACK
  ko: Point = NOWHERE
  /** The number of consecutive passes just played. */
  passes = 0
  resigned = false
  /** The number of stones that each colour has captured, indexed by colour. */
  readonly captures: [unused: number, black: number, white: number] = [0, 0, 0]

  private readonly starts: Int32Array
  private readonly neighbours: Int16Array
  /** All the arrays of a position share this buffer, so it is quick to allocate and to copy. */
  private readonly memory: Uint8Array
  /** The representative stone of each stone's group. `size` and `pseudoLiberties` are valid only at that stone. */
  private readonly head: Int16Array
  /** Links the stones of each group in a circular list. */
  private readonly next: Int16Array
  private readonly size: Int16Array
  /**
   * Counts a liberty once for each stone next to it. That is cheap to update, and zero exactly when the group has no
   * liberty.
   */
  private readonly pseudoLiberties: Int32Array

  constructor(readonly shape: Shape) {
    const points = pointCount(shape)
    const grid = gridOf(shape)
    this.starts = grid.starts
    this.neighbours = grid.neighbours
    const buffer = new ArrayBuffer(11 * points)
    this.pseudoLiberties = new Int32Array(buffer, 0, points)
    this.head = new Int16Array(buffer, 4 * points, points)
    this.next = new Int16Array(buffer, 6 * points, points)
    this.size = new Int16Array(buffer, 8 * points, points)
    this.stones = new Uint8Array(buffer, 10 * points, points)
    this.memory = new Uint8Array(buffer)
  }

  /** Returns the position after a setup and some moves, which must be legal. */
  static after(shape: Shape, moves: Iterable<Move>, setup?: Setup): Board {
    const board = new Board(shape)
    if (setup) {
      for (const point of setup.black) board.place(point)
      board.player = WHITE
      for (const point of setup.white) board.place(point)
      board.player = setup.player
    }
    for (const move of moves) board.play(move)
    return board
  }

  get isOver(): boolean {
    return this.passes >= 2 || this.resigned
  }

  /** Resets the board to empty. */
  clear(): this {
    this.stones.fill(EMPTY)
    this.captures.fill(0)
    this.player = BLACK
    this.ko = NOWHERE
    this.passes = 0
    this.resigned = false
    return this
  }

  clone(): Board {
    return new Board(this.shape).copy(this)
  }

  /** Copies the position of another board of the same shape. */
  copy(other: Board): this {
    this.memory.set(other.memory)
    this.captures[1] = other.captures[1]
    this.captures[2] = other.captures[2]
    this.player = other.player
    this.ko = other.ko
    this.passes = other.passes
    this.resigned = other.resigned
    return this
  }

  /** Returns the reason why a move is illegal for the player to move, or undefined if it is legal. */
  refusal(move: Move): Refusal | undefined {
    if (this.isOver) return 'over'
    if (move === PASS || move === RESIGN) return undefined
    const stone: number | undefined = this.stones[move]
    if (stone !== EMPTY) return stone === undefined ? 'outside' : 'occupied'
    if (move === this.ko) return 'ko'
    return this.isSuicide(move) ? 'suicide' : undefined
  }

  /** Lists the points where the player to move could place a stone, whether or not the game is over. */
  legalPoints(): Point[] {
    const points: Point[] = []
    for (let point = 0; point < this.stones.length; point++)
      if (this.stones[point] === EMPTY && point !== this.ko && !this.isSuicide(point)) points.push(point)
    return points
  }

  /** Plays a move that `refusal` allows. */
  play(move: Move): void {
    this.ko = NOWHERE
    this.passes = move === PASS ? this.passes + 1 : 0
    if (move === RESIGN) this.resigned = true
    else if (move !== PASS) this.place(move)
    this.player = opponentOf(this.player)
  }

  /**
   * Plays a move and returns whether it was legal, which is quicker than calling `refusal` first. After an illegal move
   * the board may be corrupt. Use it for replaying, where illegal moves are rare and the position can be rebuilt.
   */
  playOrSpoil(move: Move): boolean {
    if (this.isOver || (move >= 0 && (this.stones[move] !== EMPTY || move === this.ko))) return false
    this.play(move)
    return move < 0 || this.pseudoLiberties[this.head[move]] > 0
  }

  private isSuicide(point: Point): boolean {
    const { stones, neighbours, head, pseudoLiberties } = this
    const start = this.starts[point]
    const end = this.starts[point + 1]
    for (let i = start; i < end; i++) if (stones[neighbours[i]] === EMPTY) return false
    for (let i = start; i < end; i++) pseudoLiberties[head[neighbours[i]]]--
    let hasLiberty = false
    for (let i = start; i < end; i++) {
      const isFriend = stones[neighbours[i]] === this.player
      hasLiberty ||= isFriend === pseudoLiberties[head[neighbours[i]]] > 0
    }
    for (let i = start; i < end; i++) pseudoLiberties[head[neighbours[i]]]++
    return !hasLiberty
  }

  private place(point: Point): void {
    const { stones, neighbours, head, pseudoLiberties, player } = this
    stones[point] = player
    head[point] = point
    this.next[point] = point
    this.size[point] = 1
    pseudoLiberties[point] = 0
    let group = point
    let taken = 0
    let lastTaken = NOWHERE
    const end = this.starts[point + 1]
    for (let i = this.starts[point]; i < end; i++) {
      const neighbour = neighbours[i]
      const stone = stones[neighbour]
      if (stone === EMPTY) {
        pseudoLiberties[group]++
        continue
      }
      const other = head[neighbour]
      pseudoLiberties[other]--
      if (stone === player) {
        if (other !== group) group = this.join(group, other)
      } else if (pseudoLiberties[other] === 0) {
        taken += this.size[other]
        lastTaken = neighbour
        this.remove(other)
      }
    }
    this.captures[player] += taken
    if (taken === 1 && this.size[group] === 1 && pseudoLiberties[group] === 1) this.ko = lastTaken
  }

  private join(first: Point, second: Point): Point {
    const { head, next, size, pseudoLiberties } = this
    const large = size[first] > size[second] ? first : second
    const small = first + second - large
    let stone = small
    do {
      head[stone] = large
      stone = next[stone]
    } while (stone !== small)
    const after = next[small]
    next[small] = next[large]
    next[large] = after
    size[large] += size[small]
    pseudoLiberties[large] += pseudoLiberties[small]
    return large
  }

  private remove(group: Point): void {
    const { stones, starts, neighbours, head, pseudoLiberties, player } = this
    let stone = group
    do {
      stones[stone] = EMPTY
      for (let i = starts[stone]; i < starts[stone + 1]; i++)
        if (stones[neighbours[i]] === player) pseudoLiberties[head[neighbours[i]]]++
      stone = this.next[stone]
    } while (stone !== group)
  }
}
