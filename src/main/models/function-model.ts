// A Python function as a model, under the contract of docs/models.md.

import { observationsOf } from '../../shared/datasets/observations'
import { batchEstimates } from '../../shared/players/batching'
import type { Estimate } from '../../shared/players/estimate'
import type { ModelSpec } from '../../shared/players/names'
import type { Board } from '../../shared/rules/board'
import { perShape, pointCount, type Shape } from '../../shared/rules/shape'
import { sha256 } from '../files/names'
import { callFunction, functionOf } from './functions'
import type { Model } from './model'
import { estimateAt } from './outputs'
import { isDistribution, probeBoards, withLogits } from './probes'

/** The number of positions, spread over one game, whose outputs identify a function. */
const PROBES = 16

async function estimateAll({ name, target }: ModelSpec, boards: Board[], komis: number[]): Promise<Estimate[]> {
  const [{ shape }] = boards
  const points = pointCount(shape)
  const outputs = await callFunction({ name, target, observations: observationsOf(shape, boards, komis) })
  const [policy, value, ownership, score] = ['policy', 'value', 'ownership', 'score'].map(
    (output) => outputs[output]?.data as Float32Array,
  )
  return boards.map((_, row) => {
    const estimate = estimateAt({ policy, value, ownership, score }, row, points)
    estimate.countsKomi = true
    return isDistribution(estimate) ? withLogits(estimate) : estimate
  })
}

export function functionModel(spec: ModelSpec): Model {
  const batcherFor = perShape(() => {
    // A thread sends its next batch only after the last has come back. Otherwise each new game would start a small
    // batch of its own, which would never join the others.
    let lastBatch: Promise<unknown> = Promise.resolve()
    function estimateBatch(boards: Board[], komis: number[]): Promise<Estimate[]> {
      const estimates = estimateAll(spec, boards, komis)
      lastBatch = estimates.catch(() => {})
      return estimates
    }
    return batchEstimates(estimateBatch, spec.batchSize ?? 1, (flush) =>
      lastBatch.then(() => setImmediate(flush)),
    )
  })
  return {
    estimate: (board, game) => batcherFor(board.shape)(board, game),
    checkShape() {},
    hasValue: true,
    isBatched: true,
  }
}

/**
 * Adds a function's batch size and hash to its player. A function has no file to hash, so the hash is that of its
 * outputs for some fixed positions. Work is then not resumed after the function's weights have changed.
 */
export async function describeFunction(spec: ModelSpec, shape: Shape): Promise<ModelSpec> {
  const { batchSize } = functionOf(spec)
  const described = { ...spec, batchSize }
  const { estimate } = functionModel(described)
  const boards = probeBoards(shape, PROBES, Math.ceil(pointCount(shape) / PROBES))
  const estimates = await Promise.all(boards.map((board) => estimate(board, { moves: [] })))
  const outputs = estimates.map(({ policy, value, score }) => [Array.from(policy), value, score])
  return { ...described, hash: sha256(JSON.stringify(outputs)) }
}
