// The tree of the Gumbel search in halving.ts, after Gumbel MuZero (Danihelka and others, 2022). Each node improves its
// prior with the results of the search so far:
//
//   improved policy ∝ prior × exp(σ × advantage / range of the advantages)
//
// A move's advantage is its mean utility minus the node's mixed value, and is 0 for a move with no visits. Below the
// root, a node selects the move with the highest improved policy − visits / (1 + total visits).

import type { Board } from '../rules/board'
import { type Move, PASS } from '../rules/moves'
import { measureArea, scoreOf } from '../rules/territory'
import { areaShareOf, checkEstimate, type Estimate, type Estimator, winRateIn } from './estimate'
import type { Turn } from './player'
import { rewardFor, winsByPassing } from './playouts'

/** The value of a position. The win rate and the utility run from 0 to 1, and are those of the player to move. */
interface Value {
  winRate: number
  /** The win rate mixed with the score. */
  utility: number
  /** White's area minus Black's, or NaN if the model predicts no score. */
  score: number
}

/**
 * The weight of the score in a utility. It makes a side that cannot lose make progress, and one that cannot win keep
 * its eyes.
 */
const SCORE_WEIGHT = 0.25
/**
 * The paper's σ is the number of logits that the best move gains on the worst. It grows with the visits of the most
 * visited move.
 */
const VALUE_SCALE = { first: 5, perVisit: 0.1 }
/** A narrower range of advantages is not stretched to the whole of σ, so that noise is not amplified. */
const MIN_ADVANTAGE_RANGE = 0.002
/** This limit on the difference between two logits keeps their exponentials from overflowing or reaching 0. */
const MAX_LOGIT_GAP = 100

function createValue(winRate: number, board: Board, score: number | undefined): Value {
  if (score === undefined) return { winRate, utility: winRate, score: Number.NaN }
  return { winRate, utility: winRate + SCORE_WEIGHT * (areaShareOf(score, board) - winRate), score }
}

/** An evaluated position. A move is identified by its index in `moves`, and values are those of the player to move. */
export class HalvingNode {
  readonly moves: Move[]
  readonly priors: Float64Array
  readonly visits: Int32Array
  private readonly networkValue: Value
  /** Each visited move has the sums of its values here, and its child node unless the move ends the game. */
  private readonly branches = new Map<number, Value & { node?: HalvingNode }>()
  private totalVisits = 0
  private maxVisits = 0

  private constructor(
    turn: Turn,
    readonly estimate: Estimate,
  ) {
    const { board } = turn
    const { policy, score } = estimate
    checkEstimate(estimate, board.stones.length)
    this.moves = board.legalPoints()
    this.moves.push(PASS)
    this.priors = softmaxOver(this.moves, policy)
    this.visits = new Int32Array(this.moves.length)
    const winRate = winRateIn(estimate, turn, () => this.moves.length)
    this.networkValue = createValue(winRate, board, score)
  }

  static async at(turn: Turn, estimate: Estimator): Promise<HalvingNode> {
    return new HalvingNode(turn, await estimate(turn.board, turn))
  }

  /**
   * Returns the paper's mixed value: the network's value, averaged with the prior-weighted values of the visited moves.
   */
  mixedValue(): Value {
    const { networkValue, totalVisits } = this
    let weight = Number.MIN_VALUE
    let winRate = 0
    let utility = 0
    let score = 0
    for (const [index, sums] of this.branches) {
      weight += this.priors[index]
      winRate += (this.priors[index] * sums.winRate) / this.visits[index]
      utility += (this.priors[index] * sums.utility) / this.visits[index]
      score += (this.priors[index] * sums.score) / this.visits[index]
    }
    return {
      winRate: (networkValue.winRate + totalVisits * (winRate / weight)) / (1 + totalVisits),
      utility: (networkValue.utility + totalVisits * (utility / weight)) / (1 + totalVisits),
      score: (networkValue.score + totalVisits * (score / weight)) / (1 + totalVisits),
    }
  }

  winRateAfter(index: number): number | undefined {
    const sums = this.branches.get(index)
    return sums && sums.winRate / this.visits[index]
  }

  scoreAfter(index: number): number | undefined {
    const sums = this.branches.get(index)
    return sums && sums.score / this.visits[index]
  }

  /** Returns the priors, raised for moves that have proved better than the position and lowered for worse ones. */
  improvedPolicy(): Float64Array {
    const { utility } = this.mixedValue()
    const policy = this.priors.slice()
    const advantages = [...this.branches].map(([index, sums]) => [
      index,
      sums.utility / this.visits[index] - utility,
    ])
    let min = 0
    let max = 0
    for (const [, advantage] of advantages) {
      min = Math.min(min, advantage)
      max = Math.max(max, advantage)
    }
    const scale = Math.min(MAX_LOGIT_GAP, VALUE_SCALE.first + VALUE_SCALE.perVisit * this.maxVisits)
    for (const [index, advantage] of advantages)
      policy[index] *= Math.exp((scale * advantage) / Math.max(MIN_ADVANTAGE_RANGE, max - min))
    return normalised(policy)
  }

  /** Returns the principal variation: the move, followed by the most visited replies. */
  lineAfter(index: number, length: number): Move[] {
    const next = this.branches.get(index)?.node
    const rest =
      next?.totalVisits && length > 1 ? next.lineAfter(next.visits.indexOf(next.maxVisits), length - 1) : []
    return [this.moves[index], ...rest]
  }

  /** Runs one simulation through a move. It plays on the turn's board and moves, so those must be copies. */
  async simulate(index: number, turn: Turn & { moves: Move[] }, estimate: Estimator): Promise<Value> {
    const { board, komi } = turn
    const sums = this.branches.get(index) ?? { winRate: 0, utility: 0, score: 0 }
    board.play(this.moves[index])
    turn.moves.push(this.moves[index])
    let reply: Value
    if (sums.node) reply = await sums.node.simulate(sums.node.selectMove(), turn, estimate)
    else if (board.isOver || winsByPassing(turn)) {
      const area = measureArea(board)
      const score = this.estimate.score === undefined ? undefined : scoreOf(area)
      reply = createValue(rewardFor(board.player, area, komi), board, score)
    } else {
      sums.node = await HalvingNode.at(turn, estimate)
      reply = sums.node.networkValue
    }
    const value = { winRate: 1 - reply.winRate, utility: 1 - reply.utility, score: reply.score }
    sums.winRate += value.winRate
    sums.utility += value.utility
    sums.score += value.score
    this.branches.set(index, sums)
    this.totalVisits++
    this.maxVisits = Math.max(this.maxVisits, ++this.visits[index])
    return value
  }

  /** Returns the move whose share of the visits falls furthest below its share of the improved policy. */
  private selectMove(): number {
    const policy = this.improvedPolicy()
    let best = 0
    for (let i = 0; i < policy.length; i++) {
      policy[i] -= this.visits[i] / (1 + this.totalVisits)
      if (policy[i] > policy[best]) best = i
    }
    return best
  }
}

/**
 * `logits` are indexed by point, with the pass last. This runs for every evaluation, so it allocates only its result.
 */
function softmaxOver(moves: Move[], logits: ArrayLike<number>): Float64Array {
  const weights = new Float64Array(moves.length)
  let max = -Infinity
  for (let i = 0; i < moves.length; i++) {
    weights[i] = logits[moves[i] === PASS ? logits.length - 1 : moves[i]]
    max = Math.max(max, weights[i])
  }
  for (let i = 0; i < moves.length; i++)
    weights[i] = weights[i] === max ? 1 : Math.exp(Math.max(-MAX_LOGIT_GAP, weights[i] - max))
  return normalised(weights)
}

function normalised(weights: Float64Array): Float64Array {
  let sum = 0
  for (let i = 0; i < weights.length; i++) sum += weights[i]
  for (let i = 0; i < weights.length; i++) weights[i] /= sum
  return weights
}
