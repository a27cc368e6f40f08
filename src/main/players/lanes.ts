// Decides how many games one thread plays concurrently, so that a model can evaluate their positions in batches. Each
// concurrent game is a lane.

import { PLAYER_KINDS } from '../../shared/players/kinds'
import {
  bundledNetworkOf,
  isExternal,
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

function mostPointsOf(shapes: Shape[]): number {
  return shapes.reduce((most, shape) => Math.max(most, pointCount(shape)), 0)
}

/**
 * Returns how many games or positions to give a thread at once. It is more than one only where each is little work for
 * a model.
 */
export function inFlightFor(players: PlayerSpec[], shapes: Shape[], perThread: number): number {
  const models = players.filter(isModel)
  if (models.length === 0 || !players.every((spec) => isModel(spec) || isKernelPlayer(spec))) return 1
  const largest = mostPointsOf(shapes)
  const playouts = Math.max(...models.map(({ playouts = 0 }) => playouts))
  if (playouts > 0 && !(models.some(mayUseRuntime) && isSmallSearch(playouts, largest))) return 1
  const points = POINTS_IN_FLIGHT[playouts > 0 || models.some(({ level }) => level > 0) ? 'searching' : 'plain']
  return Math.max(
    1,
    Math.ceil(Math.min(playouts > 0 ? MAX_GUIDED_LANES : MAX_LANES, points / largest, perThread)),
  )
}

/** Returns the playouts of a player's search tree, or 0 if it has none. */
function treePlayoutsOf(spec: PlayerSpec): number {
  if (isModel(spec)) return spec.playouts ?? 0
  return !isExternal(spec) && PLAYER_KINDS[spec.kind].firstSearchRevision ? spec.level : 0
}

/**
 * A call to Python is so slow that batches pay even if another player blocks the thread. Only an external player, which
 * follows one game at a time, and the memory of search trees set limits.
 */
function functionLanesFor(players: PlayerSpec[], shapes: Shape[], wanted: number): number {
  const playouts = Math.max(...players.map(treePlayoutsOf))
  if (players.some(isExternal) || !isSmallSearch(playouts, mostPointsOf(shapes))) return 1
  return Math.max(1, Math.ceil(playouts > 0 ? Math.min(MAX_GUIDED_LANES, wanted) : wanted))
}

/**
 * Returns how many games a thread plays concurrently. It is 1 unless the runtime can batch their positions, and also if
 * a player searches without a model, since that would block the other games. The `threads` share a Python function's
 * batch size.
 */
export function lanesFor(players: PlayerSpec[], shapes: Shape[], gamesPerThread: number, threads = 1): number {
  const models = players.filter(isModel)
  const batchSize = Math.max(0, ...models.map((spec) => spec.batchSize ?? 0))
  if (batchSize > 0) return functionLanesFor(players, shapes, Math.min(gamesPerThread, batchSize / threads))
  return models.some(mayUseRuntime) ? inFlightFor(players, shapes, gamesPerThread) : 1
}
