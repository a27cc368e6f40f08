// Decides how many threads a batch uses, and how many games go into each chunk. A chunk is the work of one task.

import { type BatchOptions, gameRange, isFastBatch } from '../../shared/generation/options'
import { isExternal } from '../../shared/players/names'
import { pointCount } from '../../shared/rules/shape'
import { clampThreadCount } from '../jobs/pool'

/**
 * A chunk takes about 15 ms to play, which is long enough to amortize a message and short enough to use little memory.
 */
const MOVES_PER_CHUNK = 250_000
const MAX_CHUNK_GAMES = 4000
/**
 * The range of pack sizes, in moves, that workers write straight to disk. A smaller pack is not worth a task of its
 * own. A larger one would take too much memory if it had to be read back and repacked.
 */
const STAGED_PACK_MOVES = [50_000, 5_000_000]

/** Starting a thread takes about as long as playing this many random moves. */
const MOVES_PER_THREAD = 200_000

function gameLengthOf({ moves, board }: BatchOptions): number {
  return moves?.[1] ?? Math.max(...board.flat().map(pointCount))
}

/** Returns the number of threads for a batch, which is no more than its work can keep busy. */
export function threadCountFor(options: BatchOptions): number {
  const { first, end } = gameRange(options)
  // Writing a file takes as long as a thousand moves.
  const work = (end - first) * (gameLengthOf(options) + (options.gamesPerFile === 1 ? 1000 : 0))
  const shares = isFastBatch(options) ? Math.ceil(work / MOVES_PER_THREAD) : end - first
  return Math.max(
    1,
    Math.min(shares, clampThreadCount(options.workers, [options.black, options.white].some(isExternal))),
  )
}

/**
 * Returns the number of games in a chunk. If possible, a chunk is one whole pack, which its worker stages straight to
 * disk. That saves sending the text to the main thread, which costs up to a tenth as much as playing the games. It is
 * not possible if the folder has single-game files, because the text is needed to look for them.
 */
export function planChunks(
  options: BatchOptions,
  games: number,
  workers: number,
  hasGameFiles: boolean,
): { size: number; stagesPacks: boolean } {
  if (!isFastBatch(options)) return { size: 1, stagesPacks: false }
  const { gamesPerFile, queue } = options
  const length = gameLengthOf(options)
  const isWorthStaging =
    gamesPerFile * length >= STAGED_PACK_MOVES[0] && gamesPerFile * length <= STAGED_PACK_MOVES[1]
  if (gamesPerFile > 1 && !queue && !hasGameFiles && isWorthStaging && games >= 2 * workers * gamesPerFile)
    return { size: gamesPerFile, stagesPacks: true }
  return {
    size: Math.ceil(Math.min(MOVES_PER_CHUNK / length, MAX_CHUNK_GAMES, games / workers / 4)) || 1,
    stagesPacks: false,
  }
}
