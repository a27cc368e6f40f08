import { type BatchOptions, gameRange, isFastBatch } from '../../shared/generation/options'
import { isOutside } from '../../shared/players/names'
import { pointCount } from '../../shared/rules/shape'
import { usefulThreads } from '../jobs/pool'

/** About 15 ms of play: long enough to hide the cost of a message, short enough to keep memory small. */
const MOVES_PER_CHUNK = 250_000
const MAX_CHUNK_GAMES = 4000
/** A smaller draft is not worth its message. A larger one is too much to hold, should it have to be repacked. */
const STAGED_PACK_MOVES = [50_000, 5_000_000]

/** A thread takes about as long to start as to play this many random moves. */
const MOVES_PER_THREAD = 200_000

function gameLengthOf({ moves, board }: BatchOptions): number {
  return moves?.[1] ?? Math.max(...board.flat().map(pointCount))
}

/** No more than there is work for. */
export function threadCountFor(options: BatchOptions): number {
  const { first, end } = gameRange(options)
  // Writing a file takes as long as a thousand moves.
  const work = (end - first) * (gameLengthOf(options) + (options.gamesPerFile === 1 ? 1000 : 0))
  const shares = isFastBatch(options) ? Math.ceil(work / MOVES_PER_THREAD) : end - first
  return Math.max(
    1,
    Math.min(shares, usefulThreads(options.workers, [options.black, options.white].some(isOutside))),
  )
}

/**
 * How many games make a chunk. Where it can, a chunk is a whole pack, which its worker drafts straight to disk:
 * that spares the text a journey to another core, which costs as much as a tenth of the play. Where the
 * folder has game files, the text is needed to look for them.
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
