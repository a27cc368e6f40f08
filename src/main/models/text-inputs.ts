// Builds the input tensors of a language model. Each call has one text, so nothing is ever padded.

import { tensorOf } from './inputs'
import type { OnnxGraph, OnnxTensor } from './runtime'

export type Feeds = Record<string, OnnxTensor>

/** The inputs that Hugging Face's exports have beside `input_ids`, each with its value at a position of the text. */
export const OPTIONAL_INPUTS: Record<string, (position: number) => number> = {
  attention_mask: () => 1,
  position_ids: (position) => position,
}

export function tokensOf(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0))
}

function rowOf(numbers: number[], type = 'int64'): OnnxTensor {
  return tensorOf(Float32Array.from(numbers), type, [1, numbers.length])
}

/** Builds the inputs of a graph that takes `input_ids`. */
export function plainFeeds({ inputs }: OnnxGraph, tokens: number[]): Feeds {
  return Object.fromEntries(
    inputs.map(({ name, type }) => [
      name,
      rowOf(name === 'input_ids' ? tokens : tokens.map((_, position) => OPTIONAL_INPUTS[name](position)), type),
    ]),
  )
}

/**
 * Builds the inputs for tree attention. The continuations are the nodes of a trie, and each attends to itself and its
 * ancestors.
 */
export function treeFeeds(prefix: number[], nodes: string[]): Feeds {
  const mask = new Float32Array(nodes.length ** 2)
  const places = new Map(nodes.map((node, place) => [node, place]))
  for (const [row, node] of nodes.entries())
    for (let length = 1; length <= node.length; length++)
      mask[row * nodes.length + (places.get(node.slice(0, length)) as number)] = 1
  return {
    prefix_ids: rowOf(prefix),
    evaluated_ids: rowOf(nodes.map((node) => node.charCodeAt(node.length - 1))),
    evaluated_mask: { type: 'float32', data: mask, dims: [1, nodes.length, nodes.length] },
  }
}
