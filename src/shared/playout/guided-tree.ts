import type { Random } from '../random'
import type { Board } from '../rules/board'
import { type Move, PASS } from '../rules/moves'
import { Tree, type TreeExports, type Tried } from './tree'

interface Exports extends TreeExports {
  TRUST: WebAssembly.Global
  /** Returns 0 if it has stopped early, with the kernel at a node that is due an estimate. */
  searchGuided(playouts: number): number
  /** Gives the node after `depth` of the kernel's moves an annex, if there is room, and returns that node. */
  annexTo(depth: number, winRate: number, share: number): number
}

/** A model's view of a position, for the player to move. */
export interface Advice {
  /** By point, with the pass last. */
  logits: ArrayLike<number>
  winRate: number
  /** Of the board, in the end. */
  share: number
}

/** As in assembly/nodes.ts and assembly/guide.ts. */
const [ANNEX, RAVE_WINS] = [4, 3]
const [PRIORS, COUNTS, WIN_RATES] = [0, 1, 3]
/** A temperature for the priors, so that a model that learns from this search does not grow ever surer of itself. */
const SOFTENING = 1.2

/** A tree that also takes a model's advice. Other kernels may have their turns while it waits for that. */
export class GuidedTree extends Tree<Exports> {
  /** Makes up to so many playouts. If it stops for advice, it returns the moves to the position in question. */
  searchOrAsk(playouts: number): Move[] | undefined {
    return this.growing(() => this.wasm.searchGuided(playouts)) ? undefined : Array.from(this.moves())
  }

  /** Answers `searchOrAsk`. `root` and `random` are as for `prepare`, and the playouts go on the same, turn or no turn. */
  advise(line: Move[], { logits, winRate, share }: Advice, root: Board, random: Random): void {
    if (this.hasTurn) this.seed(random)
    else this.prepare(root, random)
    this.moveBuffer.set(line)
    const node = this.growing(() => this.wasm.annexTo(line.length, winRate, share))
    const annex = this.annexOf(node)
    if (!annex) return
    const [priors, rates] = [this.row(annex, PRIORS), this.row(node, RAVE_WINS)]
    // An illegal move has a rate far below 0.
    let most = -Infinity
    for (let at = 0; at < priors.length; at++) if (rates[at] >= 0 && logits[at] > most) most = logits[at]
    let sum = 0
    for (let at = 0; at < priors.length; at++) {
      if (rates[at] >= 0) priors[at] = logits[at] === most ? 1 : Math.exp((logits[at] - most) / SOFTENING)
      sum += priors[at]
    }
    if (sum > 0) for (let at = 0; at < priors.length; at++) priors[at] /= sum
  }

  /** A move's rate blends its playouts with the estimates below it. */
  override ranked(node: number = this.wasm.rootNode()): Tried[] {
    const annex = this.annexOf(node)
    const tried = super.ranked(node)
    if (!annex) return tried
    const [priors, counts, rates] = [PRIORS, COUNTS, WIN_RATES].map((row) => this.row(annex, row))
    const trust: number = this.wasm.TRUST.value
    return tried.map(({ move, visits, winRate }) => {
      const at = move === PASS ? this.points : move
      const lift = counts[at] > 0 ? trust * (rates[at] / counts[at] - winRate) : 0
      return { move, visits, winRate: winRate + lift, policy: priors[at] }
    })
  }

  private annexOf(node: number): number {
    return new Uint32Array(this.space.buffer, node + ANNEX, 1)[0]
  }
}
