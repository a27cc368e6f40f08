// The games of a round, as batches.

import type { Count } from '../../shared/api/jobs'
import { Cancelled, UserError } from '../../shared/errors'
import type { BatchFields } from '../../shared/generation/options'
import { canSearch, isModel, type PlayerSpec } from '../../shared/players/names'
import { makeShape } from '../../shared/rules/shape'
import type { Lot } from '../../shared/training/options'
import { runBatch } from '../batches/run'
import type { JobContext } from '../jobs/pool'

/** What all the batches and matches of a round share. */
export type Terms = Pick<BatchFields, 'komi' | 'moveTime' | 'runtime' | 'workers'> & { seed: string }

interface Batch extends Lot {
  fields: BatchFields
}

/** Playouts spread their early visits so evenly that a temperature of 1 would make their openings random. */
export function selfPlay(player: PlayerSpec, lots: Lot[]): Batch[] {
  const variety = canSearch(player)
    ? { recordSearch: 'true', temperature: isModel(player) ? '1' : '0.25' }
    : { opening: '2' }
  // Two random players never pass.
  const until = player.kind === 'random' ? 'settled' : 'passes'
  return lots.map((lot) => ({ ...lot, fields: { black: player.name, white: player.name, until, ...variety } }))
}

/** Self-play never punishes a mistake that both sides are blind to, and a player of another kind does. */
export function sparring(model: string, partner: PlayerSpec, lots: Lot[]): Batch[] {
  const seatings = [
    { black: model, white: partner.name },
    { black: partner.name, white: model },
  ]
  return seatings.flatMap((seats) =>
    lots.map(({ board, count }) => ({
      board,
      count: Math.ceil(count / 2),
      fields: { ...seats, until: 'passes', opening: '2' },
    })),
  )
}

export async function playBatches(
  batches: Batch[],
  terms: Terms,
  output: string,
  job: JobContext<Count>,
): Promise<void> {
  const total = batches.reduce((sum, { count }) => sum + count, 0)
  const layout = { style: terms.komi ? 'full' : 'compact', gamesPerFile: '1000', output }
  let before = 0
  for (const { board, count, fields } of batches) {
    const { status, error } = await runBatch(
      { ...fields, ...terms, ...layout, board: makeShape(board), count: String(count) },
      { ...job, report: ({ done }) => job.report({ done: before + done, total }) },
    )
    if (status !== 'finished') throw status === 'cancelled' ? new Cancelled() : new UserError(error)
    before += count
  }
}
