// Decides how many games one thread plays concurrently, so that a model can evaluate their positions in batches. Each
// concurrent game is a lane.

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
/**
 * The total number of board points to have in one batch. A call to the runtime costs about as much as 100 points. A
 * search gets smaller batches, so that its games end sooner.
 */
const POINTS_IN_FLIGHT = { plain: 2000, searching: 1000 }
/** A guided search gets fewer lanes, because each of its games may hold two trees. */
const MAX_GUIDED_LANES = 8

/**
 * Only the ONNX runtime gains from batches. Whether our own kernel can run a user's file is not known until the file is
 * loaded.
 */
function mayUseRuntime(spec: ModelSpec): boolean {
  const network = bundledNetworkOf(spec)
  return !network || network.needsRuntime || spec.runtime === 'native'
}

/**
 * Returns how many games or positions to give a thread at once. It is more than one only where each is little work for
 * a model.
 */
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
 * Returns how many games a thread plays concurrently. It is 1 unless the runtime can batch their positions, and also if
 * a player searches without a model, since that would block the other games.
 */
export function lanesFor(players: PlayerSpec[], shapes: Shape[], gamesPerThread: number): number {
  return players.filter(isModel).some(mayUseRuntime) ? inFlightFor(players, shapes, gamesPerThread) : 1
}
