import { isKernelPlayer, isModel, type PlayerSpec } from '../../shared/players/names'
import { pointCount, type Shape } from '../../shared/rules/shape'

export const MOST_LANES = 32
/** A call to the runtime costs about as much as 100 points. A search gets fewer, so that its games end sooner. */
const POINTS_IN_FLIGHT = { plain: 2000, searching: 1000 }

/**
 * How many games a thread plays at once, so that a model gets their positions in one batch. A player that thinks by
 * itself would only hold the others up.
 */
export function lanesFor(players: PlayerSpec[], shapes: Shape[], gamesAThread: number): number {
  const models = players.filter(isModel)
  if (models.length === 0 || !players.every((spec) => isModel(spec) || isKernelPlayer(spec))) return 1
  const points = POINTS_IN_FLIGHT[models.some(({ level }) => level > 0) ? 'searching' : 'plain']
  const largest = shapes.reduce((most, shape) => Math.max(most, pointCount(shape)), 0)
  return Math.max(1, Math.ceil(Math.min(MOST_LANES, points / largest, gamesAThread)))
}
