// How long games will take, from what a few of them took on this machine.

import { meanOf } from '../mean'
import { guidedSettingsFor } from '../players/guided-settings'
import { FIRST_GUIDED_REVISION } from '../players/kinds'
import { isKernelPlayer, isModel, type ModelSpec, type PlayerSpec } from '../players/names'
import { pointCount } from '../rules/shape'
import { pilotGamesOf } from './fair-komi'
import { type BatchOptions, gameRange } from './options'

/** In seconds, on one core. */
export interface UnitTimes {
  randomMove: number
  /** For each point of the board, and each playout that a search is allowed. */
  playoutPoint: number
  /** A move of the built-in network costs this, and `evaluatedPoint` for each point. */
  evaluation: number
  evaluatedPoint: number
  file: number
}

/** A guided search asks the network once in about so many playouts. */
function playoutsPerEvaluation({ playouts = 0, searchRevision }: ModelSpec): number {
  return searchRevision === FIRST_GUIDED_REVISION ? 30 : 1.5 * guidedSettingsFor(playouts).evaluateAfter
}

/**
 * An analysis makes all of a search's playouts. In a game, the guided search keeps its tree and stops once its move is
 * settled, so it makes only about this share of them. Revision 2 saves far less.
 */
export function playoutShareInGames(player: PlayerSpec): number {
  return isModel(player) && player.playouts && player.searchRevision !== FIRST_GUIDED_REVISION ? 0.3 : 1
}

/** Any model counts as the built-in one, and any other player as a tree search of its level. */
export function moveSeconds(player: PlayerSpec, points: number, times: UnitTimes): number {
  if (isKernelPlayer(player) || !('level' in player)) return times.randomMove
  if (!isModel(player)) return player.level * points * times.playoutPoint
  const playouts = (player.playouts ?? 0) * playoutShareInGames(player)
  const evaluations = 1 + player.level + playouts / playoutsPerEvaluation(player)
  return (
    playouts * points * times.playoutPoint + evaluations * (times.evaluation + points * times.evaluatedPoint)
  )
}

/** A game has about a move for each point. */
export function gameSeconds(
  players: PlayerSpec[],
  points: number,
  times: UnitTimes,
  maxMoves = Infinity,
): number {
  return Math.min(points, maxMoves) * (meanOf(players.map((player) => moveSeconds(player, points, times))) ?? 0)
}

export function expectedSeconds(options: BatchOptions, times: UnitTimes, cores: number): number {
  const { board, black, white, moves, gamesPerFile, workers = cores } = options
  const { first, end } = gameRange(options)
  const secondsOn = (points: number): number =>
    gameSeconds([black, white], points, times, moves && (moves[0] + moves[1]) / 2)
  const play = meanOf(board.map((entry) => meanOf(entry.map((shape) => secondsOn(pointCount(shape)))))) ?? 0
  const threads = Math.max(1, Math.min(workers, cores, end - first))
  const pilot = pilotGamesOf(options) * Math.min(end - first, board.flat().length) * play
  return (pilot + (end - first) * (play + times.file / gamesPerFile)) / threads
}
