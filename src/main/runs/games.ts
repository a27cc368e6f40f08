// The games of a round, as batches.

import type { Count } from '../../shared/api/jobs'
import { Cancelled, UserError } from '../../shared/errors'
import type { BatchFields } from '../../shared/generation/options'
import type { GenerateFields } from '../../shared/library/generate-options'
import { FIRST_GUIDED_REVISION } from '../../shared/players/kinds'
import { canSearch, isModel, type PlayerSpec } from '../../shared/players/names'
import { joinGuided } from '../../shared/players/spelling'
import { makeShape, pointCount } from '../../shared/rules/shape'
import { type KomiRanges, type Lot, scaleLots } from '../../shared/training/lots'
import { runBatch } from '../batches/run'
import type { JobContext } from '../jobs/pool'

/** What all the batches and matches of a round share. */
export type Terms = Pick<BatchFields, 'komi' | 'moveTime' | 'runtime' | 'workers'> & { seed: string }

export interface Batch extends Lot {
  fields: GenerateFields
}

/** The shares of the value games: against itself, the same with random passes, an earlier model and a search by playouts. */
const POPULATION = { itself: 0.65, passing: 0.05, earlier: 0.2, playouts: 0.1 }
/** A model that has seen passes only at the end of a game answers any pass with one. */
const PASS_CHANCE = '0.1'
/** The first guided search gives playouts the larger say, so even a small one cuts thin shapes that its guide overlooks. */
const PLAYOUT_PLAYER = `40@${FIRST_GUIDED_REVISION}`

/** Playouts spread their early visits so evenly that a temperature of 1 would make their openings random. */
export function selfPlay(player: PlayerSpec, lots: Lot[]): Batch[] {
  const variety = canSearch(player)
    ? { recordSearch: 'true', temperature: isModel(player) ? '1' : '0.25' }
    : { opening: '2' }
  // Two random players never pass.
  const until = player.kind === 'random' ? 'settled' : 'passes'
  return lots.map((lot) => ({ ...lot, fields: { black: player.name, white: player.name, until, ...variety } }))
}

/** Half of the games with each colour. */
function versus(model: string, opponent: string, lots: Lot[]): Batch[] {
  const seatings = [
    { black: model, white: opponent },
    { black: opponent, white: model },
  ]
  return seatings.flatMap((seats) =>
    lots.map(({ board, count }) => ({
      board,
      count: Math.ceil(count / 2),
      fields: { ...seats, until: 'passes', opening: '2' },
    })),
  )
}

/** Self-play never punishes a mistake that both sides are blind to, and a player of another kind does. */
export function sparring(model: string, partner: PlayerSpec, lots: Lot[]): Batch[] {
  return versus(model, partner.name, lots)
}

/** Many cheap games of the model without a search, whose results train the value (Silver and others, 2016). */
export function valueGames(model: string, earlier: string, lots: Lot[]): Batch[] {
  const against = (opponent: string, share: number): Batch[] => versus(model, opponent, scaleLots(lots, share))
  const isFirst = earlier === model
  const itself = (share: number, passChance?: string): Batch[] =>
    scaleLots(lots, share).map((lot) => ({
      ...lot,
      fields: { black: model, white: model, until: 'passes', opening: '2', passChance },
    }))
  const own = [
    ...itself(POPULATION.itself + (isFirst ? POPULATION.earlier : 0)),
    ...itself(POPULATION.passing, PASS_CHANCE),
  ]
  const networks = [...own, ...(isFirst ? [] : against(earlier, POPULATION.earlier))].map(
    ({ fields, ...lot }) => ({
      ...lot,
      // Only the first moves are sampled, so that the result tells how good the later positions were.
      fields: {
        ...fields,
        temperature: '1',
        temperatureMoves: String(2 + Math.round(pointCount(lot.board) / 12)),
      },
    }),
  )
  return [...networks, ...against(joinGuided(PLAYOUT_PLAYER, model), POPULATION.playouts)]
}

export async function playBatches(
  batches: Batch[],
  { terms, gameKomi = {}, output }: { terms: Terms; gameKomi?: KomiRanges; output: string },
  job: JobContext<Count>,
): Promise<void> {
  const total = batches.reduce((sum, { count }) => sum + count, 0)
  let before = 0
  for (const { board: shape, count, fields } of batches) {
    const board = makeShape(shape)
    const komi = gameKomi[board] ?? gameKomi[''] ?? terms.komi
    const layout = { style: komi ? 'full' : 'compact', gamesPerFile: '1000', output }
    const { status, error } = await runBatch(
      { ...fields, ...terms, ...layout, board, komi, count: String(count) },
      { ...job, report: ({ done }) => job.report({ done: before + done, total }) },
    )
    if (status !== 'finished') throw status === 'cancelled' ? new Cancelled() : new UserError(error)
    before += count
  }
}
