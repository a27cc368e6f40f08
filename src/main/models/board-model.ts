// An ONNX model that takes board positions, under the contract of docs/models.md, and runs on the ONNX runtime.

import { isDeepStrictEqual } from 'node:util'
import { UsageError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { batchEstimates } from '../../shared/players/batching'
import type { Estimate } from '../../shared/players/estimate'
import type { Board } from '../../shared/rules/board'
import { perShape, pointCount, type Shape } from '../../shared/rules/shape'
import { checkInputSizes, checkInputs, declaredBoardOf, feedsOf } from './inputs'
import type { Model } from './model'
import { estimateAt } from './outputs'
import { isDistribution, probeBoards, withLogits } from './probes'
import { numbersOf, type OnnxGraph } from './runtime'

/** The number of board points in a full batch. Larger batches are no faster, and take more memory. */
const POINTS_PER_BATCH = 4000
const PROBES = 7

/** The range of batch sizes that a model may be given. A smaller batch is padded to `minBatch`. */
type BatchSizes = [minBatch: number, maxBatch: number]

async function estimateAll(
  graph: OnnxGraph,
  boards: Board[],
  minBatch: number,
  komis: number[] = [],
): Promise<Estimate[]> {
  const rows = Array.from({ length: Math.max(minBatch, boards.length) }, (_, i) => boards[i] ?? boards[0])
  const outputs = await graph.run(feedsOf(graph, rows, komis))
  const points = boards[0].stones.length
  const read = (name: string, width: number): Float32Array | Float64Array =>
    numbersOf(graph, outputs, name, width * rows.length)
  const numbers = {
    policy: read('policy', points + 1),
    value: read('value', 1),
    ownership: outputs.ownership && read('ownership', points),
    score: outputs.score && read('score', 1),
  }
  const countsKomi = graph.inputs.some(({ name }) => name === 'komi')
  return boards.map((_, row) => ({ ...estimateAt(numbers, row, points), ...(countsKomi && { countsKomi }) }))
}

/**
 * Finds batch sizes at which a position's outputs do not depend on the rest of its batch, to the last bit, so that
 * seeded games are reproducible. A runtime may sum a single row in a different order from several, which padding to two
 * rows fixes. A model that mixes its rows gets each position by itself.
 */
async function deterministicBatchSizes(graph: OnnxGraph, shape: Shape): Promise<BatchSizes> {
  const fixed = graph.inputs.map((input) => input.shape[0]).find((size) => typeof size === 'number')
  const maxBatch = fixed ?? Math.ceil(POINTS_PER_BATCH / pointCount(shape))
  if (maxBatch === 1) return [1, 1]
  const boards = probeBoards(shape, Math.min(PROBES, maxBatch))
  const together = await estimateAll(graph, boards, fixed ?? 1)
  for (const minBatch of fixed ? [fixed] : [1, 2]) {
    const apart = await Promise.all(boards.map((board) => estimateAll(graph, [board], minBatch)))
    if (isDeepStrictEqual(apart.flat(), together)) return [minBatch, maxBatch]
  }
  return [fixed ?? 1, 1]
}

/** Logits may add up to 1 by chance, but not in each of several positions. */
async function endsInSoftmax(graph: OnnxGraph, shape: Shape, minBatch: number): Promise<boolean> {
  for (const board of probeBoards(shape, PROBES))
    if (!(await estimateAll(graph, [board], minBatch)).every(isDistribution)) return false
  return true
}

/** Unless `isDeterministic` is set, batching may change the last bits of an estimate. */
export function boardModel(graph: OnnxGraph, isDeterministic: boolean): Model {
  checkInputs(graph)
  const outputs = graph.outputs.map(({ name }) => name)
  const missing = ['policy', 'value'].find((name) => !outputs.includes(name))
  if (missing)
    throw new UsageError(
      msg('model.missingOutput', '{path} has no output named {missing}. Its outputs are: {outputs}.', {
        path: graph.path,
        missing,
        outputs: outputs.join(', '),
      }),
    )
  const isFixed = graph.inputs.some((input) => typeof input.shape[0] === 'number')
  const batcherFor = perShape(async (shape) => {
    checkInputSizes(graph, shape)
    const [minBatch, maxBatch] =
      isDeterministic || isFixed
        ? await deterministicBatchSizes(graph, shape)
        : [1, Math.ceil(POINTS_PER_BATCH / pointCount(shape))]
    const isSoftmax = await endsInSoftmax(graph, shape, minBatch)
    async function estimateBatch(boards: Board[], komis: number[]): Promise<Estimate[]> {
      const estimates = await estimateAll(graph, boards, minBatch, komis)
      return isSoftmax ? estimates.map(withLogits) : estimates
    }
    return batchEstimates(estimateBatch, maxBatch, setImmediate)
  })
  return {
    estimate: async (board, game) => (await batcherFor(board.shape))(board, game),
    checkShape: (shape) => checkInputSizes(graph, shape),
    board: declaredBoardOf(graph),
    hasValue: true,
    isBatched: graph.inputs.every((input) => input.shape[0] !== 1),
  }
}
