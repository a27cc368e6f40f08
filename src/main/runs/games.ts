// Describes the games that a round of training plays as ordinary batches, and plays them.

import type { ProgressCount } from '../../shared/api/jobs'
import { Cancelled, UserError } from '../../shared/errors'
import type { BatchFields } from '../../shared/generation/options'
import type { GenerateFields } from '../../shared/library/generate-options'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import { canSearch, isModel, type PlayerSpec } from '../../shared/players/names'
import { joinGuided } from '../../shared/players/spelling'
import { makeShape, pointCount } from '../../shared/rules/shape'
import { VALUE_GAME_SEARCH } from '../../shared/training/options'
import { type GameQuota, type KomiRanges, scaleQuotas } from '../../shared/training/quotas'
import { runBatch } from '../batches/run'
import type { JobContext } from '../jobs/pool'

/** The options that all the batches and matches of a round share. */
export type RoundFields = Pick<BatchFields, 'komi' | 'moveTime' | 'runtime' | 'workers'> & { seed: string }

export interface BatchSpec extends GameQuota {
  fields: GenerateFields
}

/**
 * The shares of the value games, by opponent. The model plays itself, an earlier model, and a small search with
 * playouts. In the remaining games, that search plays both sides.
 */
const VALUE_GAME_SHARES = { itself: 0.4, earlier: 0.1, playouts: 0.2, searches: 0.3 }

/**
 * Batches of a player against itself. Plain Monte Carlo tree search gets a low temperature, because it spreads its
 * early visits so evenly that a temperature of 1 would make its openings random.
 */
export function selfPlayBatches(player: PlayerSpec, quotas: GameQuota[]): BatchSpec[] {
  const variety = canSearch(player)
    ? { recordSearch: 'true', temperature: isModel(player) ? '1' : '0.25' }
    : { opening: '2' }
  // Two random players never pass.
  const until = PLAYER_KINDS[player.kind].neverPasses ? 'settled' : 'passes'
  return quotas.map((quota) => ({
    ...quota,
    fields: { black: player.name, white: player.name, until, ...variety },
  }))
}

/** Batches in which the model plays half of the games with each colour. */
function versus(model: string, opponent: string, quotas: GameQuota[]): BatchSpec[] {
  const pairings = [
    { black: model, white: opponent },
    { black: opponent, white: model },
  ]
  return pairings.flatMap((players) =>
    quotas.map(({ board, count }) => ({
      board,
      count: Math.ceil(count / 2),
      fields: { ...players, until: 'passes', opening: '2' },
    })),
  )
}

/**
 * Batches against the partner. Self-play never punishes a mistake that both sides overlook, but a different player
 * does.
 */
export function partnerBatches(model: string, partner: PlayerSpec, quotas: GameQuota[]): BatchSpec[] {
  return versus(model, partner.name, quotas)
}

/** Samples only the first moves at a temperature, so that the result reflects how good the later positions were. */
function withSampledOpening({ fields, ...quota }: BatchSpec): BatchSpec {
  const temperatureMoves = String(2 + Math.round(pointCount(quota.board) / 12))
  return { ...quota, fields: { ...fields, temperature: '1', temperatureMoves } }
}

/**
 * Many cheap games, with no search or a very small one, whose results train the value head as in AlphaGo (Silver et
 * al., 2016).
 */
export function valueBatches(model: string, earlier: string, quotas: GameQuota[]): BatchSpec[] {
  const against = (opponent: string, share: number): BatchSpec[] =>
    versus(model, opponent, scaleQuotas(quotas, share))
  const onBothSides = (player: string, share: number): BatchSpec[] =>
    scaleQuotas(quotas, share).map((quota) => ({
      ...quota,
      fields: { black: player, white: player, until: 'passes', opening: '2' },
    }))
  const networks =
    earlier === model
      ? onBothSides(model, VALUE_GAME_SHARES.itself + VALUE_GAME_SHARES.earlier)
      : [...onBothSides(model, VALUE_GAME_SHARES.itself), ...against(earlier, VALUE_GAME_SHARES.earlier)]
  const search = joinGuided(VALUE_GAME_SEARCH, model)
  return [
    ...networks.map(withSampledOpening),
    ...against(search, VALUE_GAME_SHARES.playouts),
    ...onBothSides(search, VALUE_GAME_SHARES.searches),
  ]
}

export async function playBatches(
  batches: BatchSpec[],
  { sharedFields, gameKomi = {}, output }: { sharedFields: RoundFields; gameKomi?: KomiRanges; output: string },
  job: JobContext<ProgressCount>,
): Promise<void> {
  const total = batches.reduce((sum, { count }) => sum + count, 0)
  let before = 0
  for (const { board: shape, count, fields } of batches) {
    const board = makeShape(shape)
    const komi = gameKomi[board] ?? gameKomi[''] ?? sharedFields.komi
    const layout = { style: komi ? 'full' : 'compact', gamesPerFile: '1000', output }
    const { status, error } = await runBatch(
      { ...fields, ...sharedFields, ...layout, board, komi, count: String(count) },
      { ...job, report: ({ done }) => job.report({ done: before + done, total }) },
    )
    if (status !== 'finished') throw status === 'cancelled' ? new Cancelled() : new UserError(error)
    before += count
  }
}
