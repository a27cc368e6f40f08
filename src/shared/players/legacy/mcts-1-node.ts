import type { Move } from '../../rules/moves'
import { PASS } from '../../rules/moves'

/** How many real playouts it takes to weigh as much as the all-moves-as-first estimate. */
const RAVE_EQUIVALENCE = 1000
const EXPLORATION = 0.15
/** Imagined playouts that give each move its first estimate. */
const PRIOR_VISITS = 8
/** Playouts never pass or fill an eye by choice, so those moves are tried only when the others look poor. */
const PRIOR = { point: 0.5, pass: 0.25, eye: 0.15 }

/** A position in the search tree, with the statistics of each move for the player who makes it. */
export class SearchNode {
  readonly moves: Int16Array
  readonly children: (SearchNode | undefined)[] = []
  private total = 0
  /** Four numbers a move: visits, wins, and the same for playouts in which the mover took the point later on. */
  private readonly counts: Float64Array

  /** `legalPoints` is as the kernel lists them. A pass is added as the last move. */
  constructor(legalPoints: ArrayLike<number>) {
    const size = legalPoints.length + 1
    this.moves = new Int16Array(size)
    this.counts = new Float64Array(4 * size)
    for (let i = 0; i < size; i++) {
      const isPass = i === size - 1
      const isEye = !isPass && legalPoints[i] < 0
      this.moves[i] = isPass ? PASS : isEye ? ~legalPoints[i] : legalPoints[i]
      this.counts[4 * i + 2] = PRIOR_VISITS
      this.counts[4 * i + 3] = PRIOR_VISITS * (isPass ? PRIOR.pass : isEye ? PRIOR.eye : PRIOR.point)
    }
  }

  visits(index: number): number {
    return this.counts[4 * index]
  }

  winRate(index: number): number {
    return this.counts[4 * index + 1] / this.counts[4 * index]
  }

  /** The move to try next. Ties go to the first at or after `offset`, so that no point is favoured. */
  select(offset: number): number {
    const { counts } = this
    const size = this.moves.length
    const exploration = EXPLORATION * Math.sqrt(Math.log(this.total + 1))
    let best = 0
    let bestValue = -1
    for (let step = 0, i = offset % size; step < size; step++, i = i + 1 === size ? 0 : i + 1) {
      const visits = counts[4 * i]
      const raveVisits = counts[4 * i + 2]
      let value = counts[4 * i + 3] / raveVisits
      if (visits === 0) value += exploration
      else {
        const weight = raveVisits / (raveVisits + visits + (raveVisits * visits) / RAVE_EQUIVALENCE)
        value =
          weight * value + ((1 - weight) * counts[4 * i + 1]) / visits + exploration / Math.sqrt(visits + 1)
      }
      if (value > bestValue) {
        best = i
        bestValue = value
      }
    }
    return best
  }

  /** `firstMover` holds, for each point, the parity of the ply that first took it from here on, or −1. */
  update(index: number, reward: number, firstMover: Int8Array, parity: number): void {
    const { counts, moves } = this
    this.total++
    counts[4 * index]++
    counts[4 * index + 1] += reward
    for (let i = 0; i < moves.length - 1; i++) {
      const played = Number(firstMover[moves[i]] === parity)
      counts[4 * i + 2] += played
      counts[4 * i + 3] += played * reward
    }
  }

  expectedLine(index: number, length: number): Move[] {
    const child = this.children[index]
    const next = length > 1 ? child?.ranked()[0] : undefined
    return [this.moves[index], ...(child && next !== undefined ? child.expectedLine(next, length - 1) : [])]
  }

  /** The moves that were tried, most visited first. */
  ranked(): number[] {
    return [...this.moves.keys()]
      .filter((i) => this.visits(i) > 0)
      .sort((a, b) => this.visits(b) - this.visits(a) || this.winRate(b) - this.winRate(a))
  }
}
