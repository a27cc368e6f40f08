import { COUNTS, NETWORK_STATISTICS, PRIORS, RAVE_WINS, WIN_RATES } from '../../playout/assembly/layout'
import { Tree, type TreeExports, type TriedMove } from '../../playout/tree'
import type { Random } from '../../random'
import type { Board } from '../../rules/board'
import { type Move, PASS } from '../../rules/moves'

interface Exports extends TreeExports {
  NETWORK_WEIGHT_2: WebAssembly.Global
  /** Returns 0 if it has stopped early, with the kernel at a node that is due an estimate. */
  searchGuided2(playouts: number): number
  /** Gives the node after `depth` of the kernel's moves its network statistics, if there is room, and returns that node. */
  addEvaluation2(depth: number, winRate: number, share: number): number
}

/** A model's view of a position, for the player to move. */
interface NetworkEvaluation {
  /** By point, with the pass last. */
  logits: ArrayLike<number>
  winRate: number
  /** Of the board, in the end. */
  share: number
}

/** Softens the priors, so that a model that learns from this search does not grow ever surer of itself. */
const POLICY_TEMPERATURE = 1.2

/** A tree that also takes a model's advice. Other kernels may have their turns while it waits for that. */
export class GuidedTree extends Tree<Exports> {
  /** Makes up to so many playouts. If it stops for advice, it returns the moves to the position in question. */
  searchUntilEvaluation(playouts: number): Move[] | undefined {
    return this.withAllocator(() => this.wasm.searchGuided2(playouts)) ? undefined : Array.from(this.moves())
  }

  /** Answers `searchOrAsk`. `root` and `random` are as for `prepare`, and the playouts go on the same, turn or no turn. */
  addEvaluation(
    line: Move[],
    { logits, winRate, share }: NetworkEvaluation,
    root: Board,
    random: Random,
  ): void {
    if (this.ownsInstance) this.seed(random)
    else this.prepare(root, random)
    this.moveBuffer.set(line)
    const node = this.withAllocator(() => this.wasm.addEvaluation2(line.length, winRate, share))
    const statistics = this.statisticsOf(node)
    if (!statistics) return
    const priors = this.row(statistics, PRIORS)
    const rates = this.row(node, RAVE_WINS)
    // An illegal move has a rate far below 0.
    let maxLogit = -Infinity
    for (let at = 0; at < priors.length; at++)
      if (rates[at] >= 0 && logits[at] > maxLogit) maxLogit = logits[at]
    let sum = 0
    for (let at = 0; at < priors.length; at++) {
      if (rates[at] >= 0)
        priors[at] = logits[at] === maxLogit ? 1 : Math.exp((logits[at] - maxLogit) / POLICY_TEMPERATURE)
      sum += priors[at]
    }
    if (sum > 0) for (let at = 0; at < priors.length; at++) priors[at] /= sum
  }

  /** A move's rate blends its playouts with the estimates below it. */
  override ranked(node: number = this.wasm.rootNode()): TriedMove[] {
    const statistics = this.statisticsOf(node)
    const tried = super.ranked(node)
    if (!statistics) return tried
    const priors = this.row(statistics, PRIORS)
    const counts = this.row(statistics, COUNTS)
    const rates = this.row(statistics, WIN_RATES)
    const weight: number = this.wasm.NETWORK_WEIGHT_2.value
    return tried.map(({ move, visits, winRate }) => {
      const at = move === PASS ? this.points : move
      const correction = counts[at] > 0 ? weight * (rates[at] / counts[at] - winRate) : 0
      return { move, visits, winRate: winRate + correction, policy: priors[at] }
    })
  }

  private statisticsOf(node: number): number {
    return new Uint32Array(this.heap.buffer, node + NETWORK_STATISTICS, 1)[0]
  }
}
