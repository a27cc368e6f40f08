// The rules on bitboards, for boards of up to 16 points. A state is two integers. `stones` has the mover's stones in
// the low 16 bits and the opponent's in the high 16. `flags` has the ko point plus one in `KO_BITS`, and the bits
// `PASSED` and `WHITE_TO_PLAY`. With `merges`, states that differ only by a symmetry or by swapping the colours are one
// state.
import { UsageError } from '../errors'
import { showBytes } from '../format'
import { joinSentences, msg } from '../messages'
import type { Board } from '../rules/board'
import { EMPTY, type Move, NOWHERE, PASS, WHITE } from '../rules/moves'
import { gridOf, pointCount, type Shape, showShape } from '../rules/shape'
import { type Symmetry, symmetriesOf } from '../rules/symmetry'

export const KO_BITS = 31
export const PASSED = 32
/** This bit is used only when states are not merged. Otherwise swapping the colours gives the same state. */
const WHITE_TO_PLAY = 64

export const MAX_SOLVED_POINTS = 16
const MAX_UNMERGED_POINTS = 14
/** Boards up to this size are solved in a second or two, so the window and the arena solve them automatically. */
export const QUICK_SOLVED_POINTS = 12

export function checkSolvable(shape: Shape, merges = true): void {
  const points = pointCount(shape)
  const limit = merges ? MAX_SOLVED_POINTS : MAX_UNMERGED_POINTS
  if (points <= limit) return
  // About half of all colourings are legal, and each is a state with and without a pass before it.
  const power = points * Math.log10(3) + Math.log10(merges ? 1 / symmetriesOf(shape).length : 2)
  const memory =
    power < 12
      ? msg('solver.memoryEstimate', 'about {size} of memory', { size: showBytes(100 * 10 ** power) })
      : msg('solver.memoryBeyondReach', 'more memory than any computer has')
  throw new UsageError(
    joinSentences(
      merges
        ? msg('solver.tooManyPoints', "{shape} has {points} points, and the solver's limit is {limit}.", {
            shape: showShape(shape),
            points,
            limit,
          })
        : msg(
            'solver.tooManyPointsWithoutSymmetry',
            "{shape} has {points} points, and the solver's limit is {limit} without symmetry.",
            {
              shape: showShape(shape),
              points,
              limit,
            },
          ),
      msg('solver.costEstimate', 'It would take roughly 10^{power} states and {memory}.', {
        power: Math.round(power),
        memory,
      }),
    ),
  )
}

function countBits(bits: number): number {
  let count = 0
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++
  return count
}

/** Builds a lookup table that maps each set of points, as a bit mask, to the union of `image` over its members. */
function tabulate(points: number, image: (point: number) => number): Uint16Array {
  const table = new Uint16Array(1 << points)
  for (let set = 1; set < table.length; set++)
    table[set] = table[set & (set - 1)] | image(31 - Math.clz32(set & -set))
  return table
}

/** Generates moves and scores states, with a lookup table for each operation on a set of points. */
export class StateRules {
  /** `normalise` returns its result in `stones` and `flags`, so that it allocates nothing. */
  stones = 0
  flags = 0
  readonly points: number
  private readonly neighboursOf: Uint16Array
  private readonly symmetries: Symmetry[]
  private readonly images: Uint16Array[]

  constructor(
    readonly shape: Shape,
    readonly merges: boolean,
  ) {
    checkSolvable(shape, merges)
    const { starts, neighbours } = gridOf(shape)
    this.points = pointCount(shape)
    this.neighboursOf = tabulate(this.points, (point) =>
      neighbours.subarray(starts[point], starts[point + 1]).reduce((set, other) => set | (1 << other), 0),
    )
    this.symmetries = symmetriesOf(shape).slice(0, merges ? undefined : 1)
    this.images = this.symmetries.map((symmetry) => tabulate(this.points, (point) => 1 << symmetry[point]))
  }

  /** Converts a board to its canonical state, which it leaves in `stones` and `flags`. */
  normaliseBoard(board: Board): void {
    let mine = 0
    let theirs = 0
    board.stones.forEach((stone, point) => {
      if (stone === board.player) mine |= 1 << point
      else if (stone !== EMPTY) theirs |= 1 << point
    })
    const side = !this.merges && board.player === WHITE ? WHITE_TO_PLAY : 0
    this.normalise(mine, theirs, board.ko, side | (board.passes > 0 ? PASSED : 0))
  }

  /** Calls `visit` with each move, and the state after it. A pass that would end the game is left out. */
  forEachMove(stones: number, flags: number, visit: (move: Move, stones: number, flags: number) => void): void {
    const { neighboursOf } = this
    const mine = stones & 0xffff
    const theirs = stones >>> 16
    const empty = (neighboursOf.length - 1) & ~(mine | theirs)
    const side = this.merges ? 0 : ~flags & WHITE_TO_PLAY
    for (let point = 0; point < this.points; point++) {
      const bit = 1 << point
      if ((empty & bit) === 0 || point === (flags & KO_BITS) - 1) continue
      const nextToEmpty = neighboursOf[empty ^ bit]
      const dead = theirs ^ this.floodFill(nextToEmpty, theirs)
      if (dead === 0 && (this.floodFill(nextToEmpty, mine | bit) & bit) === 0) continue
      const isKo = dead !== 0 && (dead & (dead - 1)) === 0 && (neighboursOf[bit] & ~theirs) === 0
      this.normalise(theirs ^ dead, mine | bit, isKo ? 31 - Math.clz32(dead) : NOWHERE, side)
      visit(point, this.stones, this.flags)
    }
    if (flags & PASSED) return
    this.normalise(theirs, mine, NOWHERE, side | PASSED)
    visit(PASS, this.stones, this.flags)
  }

  /** Returns the mover's area minus the opponent's. */
  lead(stones: number): number {
    const mine = stones & 0xffff
    const theirs = stones >>> 16
    const empty = (this.neighboursOf.length - 1) & ~(mine | theirs)
    const myReach = mine | this.floodFill(this.neighboursOf[mine], empty)
    const theirReach = theirs | this.floodFill(this.neighboursOf[theirs], empty)
    return countBits(myReach) - countBits(theirReach)
  }

  /** Estimates how well the mover stands from both sides' stones and liberties. It is used only for move ordering. */
  heuristic(stones: number): number {
    const strength = (own: number, other: number): number =>
      2 * countBits(own) + countBits(this.neighboursOf[own] & ~(own | other))
    return strength(stones & 0xffff, stones >>> 16) - strength(stones >>> 16, stones & 0xffff)
  }

  private floodFill(start: number, within: number): number {
    let reached = start & within
    for (let before = 0; before !== reached; reached |= this.neighboursOf[reached] & within) before = reached
    return reached
  }

  private normalise(mine: number, theirs: number, ko: number, flags: number): void {
    let least = mine | (theirs << 16)
    let leastKo = ko
    for (let i = 1; i < this.images.length; i++) {
      const image = this.images[i][mine] | (this.images[i][theirs] << 16)
      if (image > least) continue
      const imageKo = ko === NOWHERE ? ko : this.symmetries[i][ko]
      if (image < least || imageKo < leastKo) leastKo = imageKo
      least = image
    }
    this.stones = least
    this.flags = flags | (leastKo + 1)
  }
}
