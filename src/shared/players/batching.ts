import { UserError } from '../errors'
import { msg } from '../messages'
import type { Board } from '../rules/board'
import type { Estimate, GameSoFar } from './estimate'

interface PendingRequest {
  board: Board
  komi: number
  resolve(estimate: Estimate): void
  reject(error: unknown): void
}

/**
 * Dynamic batching: collects the positions that the searches on this thread are waiting for, and evaluates them
 * together, up to `size` at a time. `later` must run its callback once every search has gone as far as it can.
 */
export function batchEstimates(
  estimateAll: (boards: Board[], komis: number[]) => Estimate[] | Promise<Estimate[]>,
  size: number,
  later: (work: () => void) => unknown = setTimeout,
): (board: Board, game?: GameSoFar) => Promise<Estimate> {
  const waiting: PendingRequest[] = []

  async function runBatch(batch: PendingRequest[]): Promise<void> {
    try {
      const estimates = await estimateAll(
        batch.map(({ board }) => board),
        batch.map(({ komi }) => komi),
      )
      if (estimates.length !== batch.length)
        throw new UserError(
          msg('model.wrongEstimateCount', '{batch} positions got {estimates} estimates.', {
            batch: batch.length,
            estimates: estimates.length,
          }),
        )
      for (const [i, { resolve }] of batch.entries()) resolve(estimates[i])
    } catch (error) {
      for (const { reject } of batch) reject(error)
    }
  }

  function flush(): void {
    while (waiting.length > 0) void runBatch(waiting.splice(0, Math.max(1, size)))
  }

  return (board, game) =>
    new Promise((resolve, reject) => {
      if (waiting.push({ board, komi: game?.komi ?? 0, resolve, reject }) === 1) later(flush)
    })
}
