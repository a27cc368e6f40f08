// Tiny fakes of the ONNX models that TrigoRL exports, with the same inputs and outputs. As in a transformer, the hidden
// state depends on every earlier token and its position, so a wrong text, attention mask or row changes the output.

import { GraphBuilder } from './onnx'

const WIDTH = 8
const pseudoRandomWeights = (count, frequency) =>
  Array.from({ length: count }, (_, i) => Math.fround(Math.sin(frequency * (i + 1) ** 1.3)))
const EMBEDDING = pseudoRandomWeights(128 * WIDTH, 1.7)
const FREQUENCIES = pseudoRandomWeights(WIDTH, 0.9)
const POLICY = pseudoRandomWeights(WIDTH * 128, 2.3)
const VALUE = pseudoRandomWeights(WIDTH, 0.4).map((weight) => weight / WIDTH)

function stateAfter(text) {
  const sumAt = (frequency, h) =>
    [...text].reduce(
      (sum, letter, at) => sum + EMBEDDING[letter.charCodeAt(0) * WIDTH + h] * Math.cos(at * frequency),
      0,
    )
  return FREQUENCIES.map((frequency, h) => Math.sin(sumAt(frequency, h)))
}

/** Returns the probability that the fake models give to `word` after `text`, computed without ONNX. */
export function chanceOf(word, text) {
  if (word === '') return 1
  const state = stateAfter(text)
  const weights = Array.from({ length: 128 }, (_, token) =>
    Math.exp(state.reduce((sum, each, h) => sum + each * POLICY[h * 128 + token], 0)),
  )
  return (
    (weights[word.charCodeAt(0)] / weights.reduce((a, b) => a + b)) * chanceOf(word.slice(1), text + word[0])
  )
}

export function valueAfter(text) {
  return stateAfter(`${text}\x03`).reduce((sum, each, h) => sum + each * VALUE[h], 0)
}

function embed(g, ids, positions) {
  const angles = g.op('Mul', [g.op('Unsqueeze', [positions, g.integers([2])]), g.floats(FREQUENCIES)])
  return g.op('Mul', [g.op('Gather', [g.floats(EMBEDDING, [128, WIDTH]), ids]), g.op('Cos', [angles])])
}

const onesLike = (g, ids) => g.op('Add', [g.op('Mul', [g.toFloat(ids), g.floats([0])]), g.floats([1])])
const lastRow = (g, rows) => g.op('Gather', [rows, g.integers([-1])], { axis: 1 })
const logitsOf = (g, states, width = 128) =>
  g.op('MatMul', [states, g.floats(POLICY.slice(0, WIDTH * width), [WIDTH, width])])

function runningSums(g, ids) {
  const axis = g.integers([1], [])
  return g.op('CumSum', [embed(g, ids, g.op('CumSum', [onesLike(g, ids), axis], { exclusive: 1 })), axis])
}

function treeSums(g) {
  const prefix = g.input('prefix_ids', 'int64', [1, 'n'])
  const ids = g.input('evaluated_ids', 'int64', [1, 'm'])
  const mask = g.input('evaluated_mask', 'float32', [1, 'm', 'm'])
  const depths = g.op('ReduceSum', [mask, g.integers([2])], { keepdims: 0 })
  const positions = g.op('Add', [
    depths,
    g.op('Sub', [g.op('ReduceSum', [onesLike(g, prefix)]), g.floats([1])]),
  ])
  const before = runningSums(g, prefix)
  return [before, g.op('Add', [lastRow(g, before), g.op('MatMul', [mask, embed(g, ids, positions)])])]
}

function build(outputsOf) {
  const g = new GraphBuilder()
  return g.finish(outputsOf(g))
}

export const plainModel = (length = 'n', width = 128) =>
  build((g) => ({
    logits: logitsOf(g, g.op('Sin', [runningSums(g, g.input('input_ids', 'int64', [1, length]))]), width),
  }))

/** Like a Hugging Face export, this model takes a mask and positions, and has an embedding for `context` positions. */
export const huggingFaceModel = (context = 1000, moreInputs = []) =>
  build((g) => {
    const [ids, mask, positions] = ['input_ids', 'attention_mask', 'position_ids', ...moreInputs].map((name) =>
      g.input(name, name === 'attention_mask' ? 'int32' : 'int64', ['batch', 'n']),
    )
    const table = g.floats(Array.from({ length: context }, (_, position) => position))
    const masked = g.op('Mul', [
      embed(g, ids, g.op('Gather', [table, positions])),
      g.op('Unsqueeze', [g.toFloat(mask), g.integers([2])]),
    ])
    return { logits: logitsOf(g, g.op('Sin', [g.op('CumSum', [masked, g.integers([1], [])])])) }
  })

/** Like a plain GPT-2 from an older exporter, this model declares a dynamic length but works for only one. */
export const bakedLengthModel = () =>
  build((g) => {
    const ids = g.op('Reshape', [g.input('input_ids', 'int64', [1, 'n']), g.integers([-1, 256])])
    return { logits: logitsOf(g, runningSums(g, ids)) }
  })

export const bfloat16Model = () =>
  build((g) => {
    const sums = g.toFloat(runningSums(g, g.input('input_ids', 'int64', [1, 'n'])), 'bfloat16')
    return { logits: logitsOf(g, g.toFloat(g.op('Sin', [sums]))) }
  })

export const treeModel = () =>
  build((g) => {
    const [before, nodes] = treeSums(g)
    return { logits: logitsOf(g, g.op('Sin', [g.op('Concat', [lastRow(g, before), nodes], { axis: 1 })])) }
  })

export const evaluationModel = () =>
  build((g) => {
    const ids = g.op('Concat', [g.input('input_ids', 'int64', [1, 'n']), g.integers([3], [1, 1])], { axis: 1 })
    const state = g.op('Flatten', [g.op('Sin', [lastRow(g, runningSums(g, ids))])])
    return { values: g.op('MatMul', [state, g.floats(VALUE)]) }
  })

export const sharedModel = () => ({
  'base_model.onnx': build((g) => ({ hidden_states: g.op('Sin', [g.op('Concat', treeSums(g), { axis: 1 })]) })),
  'policy_head.onnx': build((g) => ({
    logits: logitsOf(g, g.input('hidden_states', 'float32', [1, 'rows', WIDTH])),
  })),
  'value_head.onnx': build((g) => ({
    values: g.op('MatMul', [g.input('hidden_states', 'float32', [1, WIDTH]), g.floats(VALUE)]),
  })),
})
