import type { PositionReview } from '../../shared/players/review'
import { BLACK_POINTS, type Winner } from '../../shared/rules/result'
import { mapInOrder, ranges } from '../jobs/flow'
import type { JobContext, Pool } from '../jobs/pool'
import { inFlightFor } from './lanes'
import { preparePlayers } from './prepare'
import type { PositionRequest } from './tasks'

/**
 * Evaluates every position of a game, and returns the reviews indexed by ply. Where the game is over, the `winner` that
 * its record gives overrides the count of the board.
 */
export async function reviewGame(
  { winner, ...game }: PositionRequest & { winner?: Winner; isBrief?: boolean },
  pool: Pool,
  { signal, report }: JobContext<PositionReview>,
): Promise<PositionReview[]> {
  await preparePlayers([game.player], [game.shape], pool, signal)
  const total = game.moves.length + 1
  const atOnce = inFlightFor([game.player], [game.shape], total / pool.size)
  const reviewRange = ([first, end]: [number, number]): Promise<PositionReview[]> => {
    const plies = Array.from({ length: end - first }, (_, i) => first + i)
    return pool.run('reviewPositions', { ...game, moves: game.moves.slice(0, end - 1), plies }, signal)
  }
  const reviews: PositionReview[] = []
  for await (const reviewed of mapInOrder(ranges(0, total, atOnce), () => 2 * pool.size, reviewRange))
    for (const review of reviewed) {
      if (review.best === null && winner) review.blackWinRate = BLACK_POINTS[winner]
      reviews.push(review)
      report(review)
    }
  return reviews
}
