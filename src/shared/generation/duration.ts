// Estimates how long games will take, from a short benchmark on this machine.

import { meanOf } from '../mean'
import { guidedSettingsFor } from '../players/guided-settings'
import { FIRST_GUIDED_REVISION } from '../players/kinds'
import { isKernelPlayer, isModel, type ModelSpec, type PlayerSpec } from '../players/names'
import { pointCount } from '../rules/shape'
import { pilotGamesOf } from './fair-komi'
import { type BatchOptions, gameRange } from './options'

/** The measured times of basic operations, in seconds on one core. */
export interface UnitTimes {
  randomMove: number
  /** The time of one playout, per point of the board. */
  playoutPoint: number
  /** One evaluation of the built-in network takes this time, plus `evaluatedPoint` for each point of the board. */
  evaluation: number
  evaluatedPoint: number
  /** The time to write one file. */
  file: number
}

/** Returns roughly how many playouts a guided search runs for each evaluation of the network. */
function playoutsPerEvaluation({ playouts = 0, searchRevision }: ModelSpec): number {
  return searchRevision === FIRST_GUIDED_REVISION ? 30 : 1.5 * guidedSettingsFor(playouts).evaluateAfter
}

/**
 * Returns the share of its playout budget that a search uses in a game. An analysis uses all of it, but in a game the
 * guided search reuses its tree and stops once the best move cannot change. Revision 2 saves far less.
 */
export function playoutShareInGames(player: PlayerSpec): number {
  return isModel(player) && player.playouts && player.searchRevision !== FIRST_GUIDED_REVISION ? 0.3 : 1
}

/** Estimates the time of one move. Every model is timed as the built-in one, and any other player as a tree search. */
export function moveSeconds(player: PlayerSpec, points: number, times: UnitTimes): number {
  if (isKernelPlayer(player) || !('level' in player)) return times.randomMove
  if (!isModel(player)) return player.level * points * times.playoutPoint
  const playouts = (player.playouts ?? 0) * playoutShareInGames(player)
  const evaluations = 1 + player.level + playouts / playoutsPerEvaluation(player)
  return (
    playouts * points * times.playoutPoint + evaluations * (times.evaluation + points * times.evaluatedPoint)
  )
}

/** Estimates the time of one game, which lasts about one move per point. */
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
