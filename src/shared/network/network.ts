// Inference for the network of examples/training/network.py, in WebAssembly SIMD with 16-bit quantization.
//
// It is a residual network on the graph of the board, with policy, value and ownership heads. Each block computes
//
//   x + W_out × relu(W_own × x + W_near × (sum of x over the neighbours) + context + bias)
//
// In a pooling block, the context is computed from the sum over the point's group and the mean over the whole board,
// much like KataGo's global pooling (Wu, 2019). Other blocks have none. No weight depends on the board's shape.

import { signOfOwner } from '../rules/territory'
import { type Block, threadHeap } from '../wasm'
import { FEATURE_TILES, TILE_CHANNELS } from './assembly/layout'
import { type Dense, type Layer, POOLED_CHANNELS, type Weights } from './weights'
import { type Activations, type NetworkPosition, threadWorkspace, type UploadedLayer } from './workspace'

/** The outputs of a model, as docs/models.md specifies them. */
export interface Outputs {
  policy: Float32Array
  value: number
  score: number
  ownership: Float32Array
}

type UploadedBlock = {
  mix: UploadedLayer
  out: UploadedLayer
  pooling?: Record<'gather' | 'group' | 'board', UploadedLayer>
}
type UploadedLayers = Record<'inputLayer' | 'pointHead' | 'summary', UploadedLayer> & {
  blocks: UploadedBlock[]
}

/** These four constants name the buffers of the workspace. */
const TRUNK = 0
const BRANCH = 1
const GROUPS = 2
const BOARD = 3
/** An activation function is given as the floor of its output. */
const LINEAR = -Infinity
const RELU = 0

function applyDense({ weights, bias }: Dense, inputs: number[], floor: number): number[] {
  const outputs: number[] = []
  for (let output = 0; output < bias.length; output++) {
    let sum = bias[output]
    for (let input = 0; input < inputs.length; input++)
      sum += weights[output * inputs.length + input] * inputs[input]
    outputs.push(Math.max(floor, sum))
  }
  return outputs
}

export class Network {
  private readonly workspace = threadWorkspace()
  private readonly blocksInUse: Block[] = []
  private uploaded: UploadedLayers | undefined

  constructor(private readonly weights: Weights) {}

  /** Frees the memory that the first run copied the weights to. A later run copies them again. */
  release(): void {
    for (const block of this.blocksInUse.splice(0)) threadHeap().free(block)
    this.uploaded = undefined
  }

  run(position: NetworkPosition, komi: number): Outputs {
    this.uploaded ??= this.uploadLayers()
    const { workspace, uploaded } = this
    const points = position.stones.length
    const side = signOfOwner(position.player)
    const sqrtPoints = Math.sqrt(points)
    const moverKomi = side * komi
    workspace.prepare(position.shape, Math.max(FEATURE_TILES, uploaded.inputLayer.outputTiles))
    const leadNow = workspace.encodeFeatures(position, Math.tanh(moverKomi / sqrtPoints)) + moverKomi
    let trunk = workspace.multiply(uploaded.inputLayer, TRUNK, LINEAR)
    for (const block of uploaded.blocks) trunk = this.runBlock(block, trunk)

    workspace.quantize(trunk)
    const pointOutputs = workspace.read(workspace.multiply(uploaded.pointHead, GROUPS, LINEAR))
    const policy = new Float32Array(points + 1)
    const ownership = new Float32Array(points)
    let score = 0
    for (let point = 0; point < points; point++) {
      policy[point] = pointOutputs[TILE_CHANNELS * point]
      // This formula is tanh, and takes a third of the time of `Math.tanh`.
      ownership[point] = side * (1 - 2 / (1 + Math.exp(2 * pointOutputs[TILE_CHANNELS * point + 1])))
      score += ownership[point]
    }
    const means = workspace.average(workspace.multiply(uploaded.summary, BRANCH, RELU), BOARD)
    const summary: number[] = []
    for (let tile = 0; tile < POOLED_CHANNELS / TILE_CHANNELS; tile++) {
      const row = workspace.read(means, tile)
      for (let channel = 0; channel < TILE_CHANNELS; channel++) summary.push(row[channel])
    }
    const lead = side * score + moverKomi
    summary.push(lead / sqrtPoints, Math.tanh(lead), Math.max(-1, Math.min(1, leadNow)), 4 / sqrtPoints)
    const [pass, value] = applyDense(this.weights.last, applyDense(this.weights.hidden, summary, RELU), LINEAR)
    policy[points] = pass
    return { policy, value: side * Math.tanh(value), score, ownership }
  }

  private uploadLayers(): UploadedLayers {
    const { weights } = this
    const heap = threadHeap()
    let unused: Block = { address: 0, bytes: 0 }
    const copy = ({ buffer, byteLength }: Int16Array | Float32Array): number => {
      if (unused.bytes < byteLength) {
        unused = heap.allocate(byteLength)
        this.blocksInUse.push(unused)
      }
      const { address, bytes } = unused
      new Uint8Array(heap.buffer, address, byteLength).set(new Uint8Array(buffer))
      unused = { address: address + byteLength, bytes: bytes - byteLength }
      return address
    }
    const upload = (layer: Layer): UploadedLayer => ({
      ...layer,
      weightsAt: copy(layer.weights),
      biasAt: copy(layer.bias),
    })
    return {
      inputLayer: upload(weights.inputLayer),
      blocks: weights.blocks.map(({ mix, out, pooling }) => ({
        mix: upload(mix),
        out: upload(out),
        pooling: pooling && {
          gather: upload(pooling.gather),
          group: upload(pooling.group),
          board: upload(pooling.board),
        },
      })),
      pointHead: upload(weights.pointHead),
      summary: upload(weights.summary),
    }
  }

  private runBlock({ mix, out, pooling }: UploadedBlock, trunk: Activations): Activations {
    const { workspace } = this
    let context: Activations | undefined
    if (pooling) {
      workspace.quantize(trunk)
      const gathered = workspace.multiply(pooling.gather, BRANCH, RELU)
      const sums = workspace.sumGroups(gathered, GROUPS)
      workspace.quantize(workspace.average(gathered, BOARD))
      const board = workspace.multiply(pooling.board, BOARD, LINEAR)
      workspace.quantize(sums)
      context = workspace.multiply(pooling.group, GROUPS, LINEAR, board)
    }
    workspace.quantize(trunk)
    workspace.addNeighbourSums(trunk.tiles)
    workspace.quantize(workspace.multiply(mix, BRANCH, RELU, context))
    return workspace.multiply(out, TRUNK, LINEAR, trunk)
  }
}
