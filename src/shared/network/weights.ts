// Reads the weights of examples/training/network.py by their PyTorch names, and quantizes them for the kernel.
//
// The quantization is symmetric, to 16 bits, with one scale for each layer: an integer w stands for w × weightScale.
// The scale is the finest at which every weight fits 16 bits and no sum of products can overflow 32 bits.

import { TILE_CHANNELS, WEIGHT_BLOCK_BYTES } from './assembly/layout'

/** A tensor in row-major order. A matrix has one row for each output. */
export interface Tensor {
  sizes: number[]
  numbers: Float32Array
}

/** A quantized linear layer, padded to whole tiles of eight channels. */
export interface Layer {
  /** The number of tiles that the layer takes. */
  inputTiles: number
  /** The number of tiles that the layer gives. */
  outputTiles: number
  /** The weights, ordered by output tile, then by pair of inputs, then by output, and last by the input in the pair. */
  weights: Int16Array
  /** The real value of a quantized weight of 1. */
  weightScale: number
  bias: Float32Array
}

export interface Dense {
  weights: Float32Array
  bias: Float32Array
}

export interface Weights {
  inputLayer: Layer
  blocks: { mix: Layer; out: Layer; pooling?: { gather: Layer; group: Layer; board: Layer } }[]
  /** This layer gives each point's policy logit and its ownership. */
  pointHead: Layer
  summary: Layer
  /** The two layers of the board head are too small to be worth quantizing. */
  hidden: Dense
  last: Dense
}

/** The largest quantized activation. It is small enough that the sum over six neighbours still fits 16 bits. */
export const MAX_ACTIVATION = 5400
export const POOLED_CHANNELS = 16
const FEATURES = 29
/** The number of scalar inputs that the board head takes beside the pooled channels. */
const TOTALS = 4

class ShapeMismatch extends Error {}

const tilesFor = (channels: number): number => Math.ceil(channels / TILE_CHANNELS)

/**
 * Joins the matrices in `parts` along their inputs and quantizes them. The second one multiplies sums over neighbours.
 */
function quantizeLayer(outputs: number, parts: Float32Array[], bias: Float32Array = new Float32Array()): Layer {
  const inputs = parts[0].length / outputs
  const inputTiles = parts.length * tilesFor(inputs)
  const outputTiles = tilesFor(outputs)
  let weightScale = 1e-30
  for (let output = 0; output < outputs; output++) {
    let maxSum = 0
    for (const [part, numbers] of parts.entries())
      for (let input = 0; input < inputs; input++) {
        const size = Math.abs(numbers[output * inputs + input])
        maxSum += size * MAX_ACTIVATION * (part > 0 ? 6 : 1)
        weightScale = Math.max(weightScale, size / 32_767)
      }
    // This keeps every sum within 32 bits, with a margin for rounding.
    weightScale = Math.max(weightScale, maxSum / 2e9)
  }
  const weights = new Int16Array((inputTiles * outputTiles * WEIGHT_BLOCK_BYTES) / Int16Array.BYTES_PER_ELEMENT)
  for (const [part, numbers] of parts.entries())
    for (let at = 0; at < numbers.length; at++) {
      const output = Math.floor(at / inputs)
      const input = part * TILE_CHANNELS * tilesFor(inputs) + (at % inputs)
      const pair = (Math.floor(output / TILE_CHANNELS) * inputTiles * TILE_CHANNELS) / 2 + (input >> 1)
      weights[2 * (pair * TILE_CHANNELS + (output % TILE_CHANNELS)) + (input & 1)] = Math.round(
        numbers[at] / weightScale,
      )
    }
  const padded = new Float32Array(outputTiles * TILE_CHANNELS)
  padded.set(bias)
  return { inputTiles, outputTiles, weights, weightScale, bias: padded }
}

function assemble(tensors: Map<string, Tensor>): Weights {
  function take(name: string, ...sizes: number[]): Float32Array {
    const tensor = tensors.get(name)
    if (tensor?.sizes.join() !== sizes.join() || !tensor.numbers.every(Number.isFinite))
      throw new ShapeMismatch()
    return tensor.numbers
  }
  const dense = (name: string, outputs: number, inputs: number): Dense => ({
    weights: take(`${name}.weight`, outputs, inputs),
    bias: take(`${name}.bias`, outputs),
  })
  const [channels] = tensors.get('enter.bias')?.sizes ?? [0]
  const [hiddenChannels] = tensors.get('board_head.0.bias')?.sizes ?? [0]
  const blocks: Weights['blocks'] = []
  for (let index = 0; tensors.has(`blocks.${index}.own.weight`); index++) {
    const name = `blocks.${index}`
    const matrix = (part: string, inputs = channels): Float32Array =>
      take(`${name}.${part}.weight`, channels, inputs)
    const own = dense(`${name}.own`, channels, channels)
    const gather = tensors.has(`${name}.gather.weight`)
      ? dense(`${name}.gather`, POOLED_CHANNELS, channels)
      : undefined
    blocks.push({
      mix: quantizeLayer(channels, [own.weights, matrix('near')], own.bias),
      out: quantizeLayer(channels, [matrix('out')]),
      pooling: gather && {
        gather: quantizeLayer(POOLED_CHANNELS, [gather.weights], gather.bias),
        group: quantizeLayer(channels, [matrix('group', POOLED_CHANNELS)]),
        board: quantizeLayer(channels, [matrix('board', POOLED_CHANNELS)], own.bias),
      },
    })
  }
  const inputLayer = dense('enter', channels, FEATURES)
  const head = dense('point_head', 2 + POOLED_CHANNELS, channels)
  return {
    inputLayer: quantizeLayer(channels, [inputLayer.weights], inputLayer.bias),
    blocks,
    pointHead: quantizeLayer(2, [head.weights.subarray(0, 2 * channels)], head.bias.subarray(0, 2)),
    summary: quantizeLayer(POOLED_CHANNELS, [head.weights.subarray(2 * channels)], head.bias.subarray(2)),
    hidden: dense('board_head.0', hiddenChannels, POOLED_CHANNELS + TOTALS),
    last: dense('board_head.2', 2, hiddenChannels),
  }
}

/** Returns undefined unless the tensors are those of our network, at some width and depth. */
export function weightsOf(tensors: Map<string, Tensor>): Weights | undefined {
  try {
    return assemble(tensors)
  } catch (error) {
    if (error instanceof ShapeMismatch) return undefined
    throw error
  }
}
