import {
  bundledNetworkOf,
  isKernelPlayer,
  isModel,
  type ModelSpec,
  type PlayerSpec,
} from '../../shared/players/names'
import { isSmallSearch } from '../../shared/playout/tree'
import { pointCount, type Shape } from '../../shared/rules/shape'

export const MAX_LANES = 32
/** A call to the runtime costs about as much as 100 points. A search gets fewer, so that its games end sooner. */
const POINTS_IN_FLIGHT = { plain: 2000, searching: 1000 }
/** Each of these games may hold two trees. */
const MAX_GUIDED_LANES = 8

/** Our own kernel gains nothing from batches. Whether it takes a user's file shows only once that is loaded. */
function mayUseRuntime(spec: ModelSpec): boolean {
  const network = bundledNetworkOf(spec)
  return !network || network.needsRuntime || spec.runtime === 'native'
}

/** How many games, or positions, are little enough work for a model that a thread should have them at once. */
export function inFlightFor(players: PlayerSpec[], shapes: Shape[], perThread: number): number {
  const models = players.filter(isModel)
  if (models.length === 0 || !players.every((spec) => isModel(spec) || isKernelPlayer(spec))) return 1
  const largest = shapes.reduce((most, shape) => Math.max(most, pointCount(shape)), 0)
  const playouts = Math.max(...models.map(({ playouts = 0 }) => playouts))
  if (playouts > 0 && !(models.some(mayUseRuntime) && isSmallSearch(playouts, largest))) return 1
  const points = POINTS_IN_FLIGHT[playouts > 0 || models.some(({ level }) => level > 0) ? 'searching' : 'plain']
  return Math.max(
    1,
    Math.ceil(Math.min(playouts > 0 ? MAX_GUIDED_LANES : MAX_LANES, points / largest, perThread)),
  )
}

/**
 * How many games a thread plays at once, so that the runtime gets their positions in one batch. A player that thinks by
 * itself would only hold the others up.
 */
export function lanesFor(players: PlayerSpec[], shapes: Shape[], gamesPerThread: number): number {
  return players.filter(isModel).some(mayUseRuntime) ? inFlightFor(players, shapes, gamesPerThread) : 1
}
