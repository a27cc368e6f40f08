import { signOfOwner } from '../rules/territory'
import { type Block, threadSpace } from '../wasm'
import { FEATURE_SHEETS, SHEET } from './assembly/layout'
import { type Dense, type Layer, POOLED, type Weights } from './weights'
import { type Placed, type Position, type Sheets, threadWorkspace } from './workspace'

/** As the contract in docs/models.md has them. */
export interface Outputs {
  policy: Float32Array
  value: number
  score: number
  ownership: Float32Array
}

type PlacedBlock = { mix: Placed; out: Placed; pooling?: Record<'gather' | 'group' | 'board', Placed> }
type PlacedLayers = Record<'enter' | 'verdict' | 'summary', Placed> & { blocks: PlacedBlock[] }

/** The slots of the workspace. */
const TRUNK = 0
const BRANCH = 1
const GROUPS = 2
const BOARD = 3
const LINEAR = -Infinity
const RELU = 0

function apply({ weights, bias }: Dense, inputs: number[], floor: number): number[] {
  const outputs: number[] = []
  for (let output = 0; output < bias.length; output++) {
    let sum = bias[output]
    for (let input = 0; input < inputs.length; input++)
      sum += weights[output * inputs.length + input] * inputs[input]
    outputs.push(Math.max(floor, sum))
  }
  return outputs
}

/** The network of examples/training/network.py, in WebAssembly SIMD with 16-bit weights. */
export class Network {
  private readonly work = threadWorkspace()
  private readonly borrowed: Block[] = []
  private placed: PlacedLayers | undefined

  constructor(private readonly weights: Weights) {}

  /** Gives back the memory that its first run has copied the weights to. A later run copies them again. */
  release(): void {
    for (const block of this.borrowed.splice(0)) threadSpace().giveBack(block)
    this.placed = undefined
  }

  run(position: Position, komi: number): Outputs {
    this.placed ??= this.placeLayers()
    const { work, placed } = this
    const points = position.stones.length
    const side = signOfOwner(position.player)
    const root = Math.sqrt(points)
    const bonus = side * komi
    work.prepare(position.shape, Math.max(FEATURE_SHEETS, placed.enter.width))
    const leadNow = work.describe(position, Math.tanh(bonus / root)) + bonus
    let trunk = work.multiply(placed.enter, TRUNK, LINEAR)
    for (const block of placed.blocks) trunk = this.runBlock(block, trunk)

    work.round(trunk)
    const verdicts = work.read(work.multiply(placed.verdict, GROUPS, LINEAR))
    const policy = new Float32Array(points + 1)
    const ownership = new Float32Array(points)
    let score = 0
    for (let point = 0; point < points; point++) {
      policy[point] = verdicts[SHEET * point]
      // The hyperbolic tangent, in a third of the time.
      ownership[point] = side * (1 - 2 / (1 + Math.exp(2 * verdicts[SHEET * point + 1])))
      score += ownership[point]
    }
    const means = work.average(work.multiply(placed.summary, BRANCH, RELU), BOARD)
    const summary: number[] = []
    for (let sheet = 0; sheet < POOLED / SHEET; sheet++) {
      const row = work.read(means, sheet)
      for (let channel = 0; channel < SHEET; channel++) summary.push(row[channel])
    }
    const lead = side * score + bonus
    summary.push(lead / root, Math.tanh(lead), Math.max(-1, Math.min(1, leadNow)), 4 / root)
    const [pass, value] = apply(this.weights.last, apply(this.weights.hidden, summary, RELU), LINEAR)
    policy[points] = pass
    return { policy, value: side * Math.tanh(value), score, ownership }
  }

  private placeLayers(): PlacedLayers {
    const { weights } = this
    const space = threadSpace()
    let free: Block = { address: 0, bytes: 0 }
    const copy = ({ buffer, byteLength }: Int16Array | Float32Array): number => {
      if (free.bytes < byteLength) {
        free = space.borrow(byteLength)
        this.borrowed.push(free)
      }
      const { address, bytes } = free
      new Uint8Array(space.buffer, address, byteLength).set(new Uint8Array(buffer))
      free = { address: address + byteLength, bytes: bytes - byteLength }
      return address
    }
    const place = (layer: Layer): Placed => ({
      ...layer,
      weightsAt: copy(layer.weights),
      biasAt: copy(layer.bias),
    })
    return {
      enter: place(weights.enter),
      blocks: weights.blocks.map(({ mix, out, pooling }) => ({
        mix: place(mix),
        out: place(out),
        pooling: pooling && {
          gather: place(pooling.gather),
          group: place(pooling.group),
          board: place(pooling.board),
        },
      })),
      verdict: place(weights.verdict),
      summary: place(weights.summary),
    }
  }

  private runBlock({ mix, out, pooling }: PlacedBlock, trunk: Sheets): Sheets {
    const { work } = this
    let context: Sheets | undefined
    if (pooling) {
      work.round(trunk)
      const gathered = work.multiply(pooling.gather, BRANCH, RELU)
      const sums = work.sumGroups(gathered, GROUPS)
      work.round(work.average(gathered, BOARD))
      const board = work.multiply(pooling.board, BOARD, LINEAR)
      work.round(sums)
      context = work.multiply(pooling.group, GROUPS, LINEAR, board)
    }
    work.round(trunk)
    work.addNeighbourSums(trunk.width)
    work.round(work.multiply(mix, BRANCH, RELU, context))
    return work.multiply(out, TRUNK, LINEAR, trunk)
  }
}
