import { type BatchOptions, isFastBatch } from '../../shared/generation/options'
import { pointCount } from '../../shared/rules/shape'

/** About 15 ms of play: long enough to hide the cost of a message, short enough to keep memory small. */
const MOVES_PER_CHUNK = 250_000
const MAX_CHUNK_GAMES = 4000
/** A smaller draft is not worth its message. A larger one is too much to hold, should it have to be repacked. */
const DRAFT_MOVES = [50_000, 5_000_000]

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
): { size: number; isDrafted: boolean } {
  if (!isFastBatch(options)) return { size: 1, isDrafted: false }
  const { gamesPerFile, queue } = options
  const length = options.moves?.[1] ?? Math.max(...options.board.flat().map(pointCount))
  const isWorthDrafting = gamesPerFile * length >= DRAFT_MOVES[0] && gamesPerFile * length <= DRAFT_MOVES[1]
  if (gamesPerFile > 1 && !queue && !hasGameFiles && isWorthDrafting && games >= 2 * workers * gamesPerFile)
    return { size: gamesPerFile, isDrafted: true }
  return {
    size: Math.ceil(Math.min(MOVES_PER_CHUNK / length, MAX_CHUNK_GAMES, games / workers / 4)) || 1,
    isDrafted: false,
  }
}
