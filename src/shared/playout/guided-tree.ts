// The TypeScript side of the guided search, which is Monte Carlo tree search with both playouts and a network.
// assembly/guide.ts gives its PUCT formula. The kernel stops when a node needs an evaluation, and the caller supplies
// one.

import type { Random } from '../random'
import type { Board } from '../rules/board'
import { type Move, PASS } from '../rules/moves'
import type { Shape } from '../rules/shape'
import { signOfOwner } from '../rules/territory'
import {
  C_PUCT,
  COUNTS,
  EVALUATE_AFTER,
  FPU_REDUCTION,
  LEADS,
  NETWORK_STATISTICS,
  NETWORK_WEIGHT,
  OWN_WIN_RATE,
  PRIORS,
  RAVE_WINS,
  SCORE_SCALE,
  SCORE_WEIGHT,
  SETTING_COUNT,
  SETTINGS,
  WIN_RATES,
} from './assembly/layout'
import { Tree, type TreeExports, type TriedMove } from './tree'

interface Exports extends TreeExports {
  /** Returns 0 if it has stopped early, with the kernel's position at a node that needs an evaluation. */
  searchGuided(playouts: number): number
  /** Adds network statistics, if there is room, to the node after `depth` of the kernel's moves. Returns that node. */
  addEvaluation(depth: number, winRate: number, lead: number): number
}

/** The parameters of the selection formula in assembly/guide.ts. */
export interface GuidedSettings {
  /** The network evaluates a node after this many playouts through it, and the root at once. It is at least 1. */
  evaluateAfter: number
  /** The weight of the network in a move's value, from 0 to 1. The playouts have the rest. */
  networkWeight: number
  /** The exploration constant of PUCT. */
  cPuct: number
  /** First-play urgency: a move with no evaluation yet is taken to be this much worse than its position. */
  fpuReduction: number
  /** The weight of the score in an evaluation's utility, from 0 to 1. The win rate has the rest. */
  scoreWeight: number
  /** A lead of `scoreScale` × √points gains half as much utility as an infinite lead. */
  scoreScale: number
}

/** A network's evaluation of a position, from the side of the player to move. */
export interface NetworkEvaluation {
  /** The policy logits, indexed by point, with the pass last. */
  logits: ArrayLike<number>
  winRate: number
  /** The expected final lead in points, including komi. */
  lead?: number
}

/** A search may stop early once the network gives one side a higher win rate than this. */
const DECIDED_WIN_RATE = 0.98
/** With this prior, a move's exploration bonus outweighs any other move's value. */
const FORCING_PRIOR = 1e6

/**
 * A search tree that also takes a network's evaluations. Other kernels may use the instance while it waits for one.
 * Playouts help to select moves, but the reported win rates and scores come from the network alone, because those of
 * playouts are not calibrated. Only a network without a score leaves the scores to the playouts.
 */
export class GuidedTree extends Tree<Exports> {
  /** The factor that turns the lead of the root's player into White's. */
  private rootSign = 1
  /** The network's lead for the root itself. It is unknown once the root has moved. */
  private rootLead: number | undefined

  constructor(shape: Shape, komi: number, isAnalysis: boolean, isSmall: boolean, settings: GuidedSettings) {
    super(shape, komi, isAnalysis, isSmall)
    const slots = new Float32Array(this.heap.buffer, this.address + SETTINGS, SETTING_COUNT)
    slots[EVALUATE_AFTER] = settings.evaluateAfter
    slots[NETWORK_WEIGHT] = settings.networkWeight
    slots[C_PUCT] = settings.cPuct
    slots[FPU_REDUCTION] = settings.fpuReduction
    slots[SCORE_WEIGHT] = settings.scoreWeight
    slots[SCORE_SCALE] = settings.scoreScale
  }

  override prepare(board: Board, random: Random): void {
    super.prepare(board, random)
    this.rootSign = signOfOwner(board.player)
  }

  override advanceRoot(move: Move): void {
    super.advanceRoot(move)
    this.rootLead = undefined
  }

  /** Makes up to this many playouts. If a position needs an evaluation first, it stops and returns the moves to it. */
  searchUntilEvaluation(playouts: number): Move[] | undefined {
    return this.withAllocator(() => this.wasm.searchGuided(playouts)) ? undefined : Array.from(this.moves())
  }

  /**
   * Adds the evaluation that `searchUntilEvaluation` asked for. `root` and `random` are as for `prepare`. The kernel is
   * reseeded either way, so the playouts do not depend on whether another kernel has used the instance meanwhile.
   */
  addEvaluation(
    line: Move[],
    { logits, winRate, lead = Number.NaN }: NetworkEvaluation,
    root: Board,
    random: Random,
  ): void {
    if (this.ownsInstance) this.seed(random)
    else this.prepare(root, random)
    this.moveBuffer.set(line)
    if (line.length === 0) this.rootLead = lead
    const node = this.withAllocator(() => this.wasm.addEvaluation(line.length, winRate, lead))
    const statistics = this.statisticsOf(node)
    if (!statistics) return
    const priors = this.row(statistics, PRIORS)
    const rates = this.row(node, RAVE_WINS)
    // The priors are a softmax over the legal moves. An illegal move is marked by RAVE wins far below 0.
    let maxLogit = -Infinity
    for (let at = 0; at < priors.length; at++)
      if (rates[at] >= 0 && logits[at] > maxLogit) maxLogit = logits[at]
    let sum = 0
    for (let at = 0; at < priors.length; at++) {
      if (rates[at] >= 0) priors[at] = logits[at] === maxLogit ? 1 : Math.exp(logits[at] - maxLogit)
      sum += priors[at]
    }
    if (sum > 0) for (let at = 0; at < priors.length; at++) priors[at] /= sum
  }

  /** Returns up to `count` of the root's moves, with the highest prior first. It needs the root's evaluation. */
  likeliestMoves(count: number): Move[] {
    const statistics = this.statisticsOf(this.wasm.rootNode())
    const priors = statistics ? this.row(statistics, PRIORS) : new Float32Array()
    return [...priors.keys()]
      .filter((at) => priors[at] > 0)
      .sort((a, b) => priors[b] - priors[a])
      .slice(0, count)
      .map((at) => (at === this.points ? PASS : at))
  }

  /** Sends every playout through one of `likeliestMoves`, until the function that this returns is called. */
  force(move: Move): () => void {
    const priors = (): Float32Array => this.row(this.statisticsOf(this.wasm.rootNode()), PRIORS)
    const at = this.slotOf(move)
    const prior = priors()[at]
    priors()[at] = FORCING_PRIOR
    return () => {
      priors()[at] = prior
    }
  }

  /** Returns true if the figures of one of the root's moves are its own, and not those of its position. */
  isEvaluated(move: Move): boolean {
    const statistics = this.statisticsOf(this.wasm.rootNode())
    return !statistics || this.row(statistics, COUNTS)[this.slotOf(move)] > 0
  }

  override isDecided(playouts: number): boolean {
    if (this.hasUnbeatableMove(playouts)) return true
    return 4 * this.visits > playouts && Math.abs(this.winRate() - 0.5) > DECIDED_WIN_RATE - 0.5
  }

  /** A move's win rate is the mean of the evaluations below it. A move with none gets the win rate of its position. */
  override ranked(node: number = this.wasm.rootNode()): TriedMove[] {
    const statistics = this.statisticsOf(node)
    const tried = super.ranked(node)
    if (!statistics) return tried
    const priors = this.row(statistics, PRIORS)
    const counts = this.row(statistics, COUNTS)
    const rates = this.row(statistics, WIN_RATES)
    const unevaluated = this.networkWinRate(statistics)
    return tried.map(({ move, visits }) => {
      const at = this.slotOf(move)
      return {
        move,
        visits,
        winRate: counts[at] > 0 ? rates[at] / counts[at] : unevaluated,
        policy: priors[at],
      }
    })
  }

  override winRate(): number {
    const statistics = this.statisticsOf(this.wasm.rootNode())
    return statistics ? this.networkWinRate(statistics) : super.winRate()
  }

  override expectedScore(): number {
    const statistics = this.statisticsOf(this.wasm.rootNode())
    const lead = statistics ? this.meanOverMoves(statistics, LEADS, this.rootLead) : Number.NaN
    return Number.isNaN(lead) ? super.expectedScore() : this.scoreOfLead(lead)
  }

  /** A move with no evaluation below it gets the score of its position. */
  override scoreAfter(move: Move): number {
    const statistics = this.statisticsOf(this.wasm.rootNode())
    if (!statistics || Number.isNaN(this.rootLead)) return super.scoreAfter(move)
    const count = this.row(statistics, COUNTS)[this.slotOf(move)]
    return count > 0
      ? this.scoreOfLead(this.row(statistics, LEADS)[this.slotOf(move)] / count)
      : this.expectedScore()
  }

  private scoreOfLead(lead: number): number {
    return this.rootSign * lead - this.komi
  }

  private networkWinRate(statistics: number): number {
    const [own] = new Float32Array(this.heap.buffer, statistics + OWN_WIN_RATE, 1)
    return Math.min(1, this.meanOverMoves(statistics, WIN_RATES, own))
  }

  /**
   * Returns the mean of a row of sums over a node's moves, weighted by their squared evaluation counts. The node's `own`
   * evaluation has a weight of 1.
   */
  private meanOverMoves(statistics: number, row: number, own: number | undefined): number {
    const counts = this.row(statistics, COUNTS)
    const sums = this.row(statistics, row)
    let sum = own ?? 0
    let weight = Number(own !== undefined)
    for (let at = 0; at < counts.length; at++) {
      sum += counts[at] * sums[at]
      weight += counts[at] ** 2
    }
    return sum / weight
  }

  private statisticsOf(node: number): number {
    return new Uint32Array(this.heap.buffer, node + NETWORK_STATISTICS, 1)[0]
  }
}
