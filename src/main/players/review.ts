import type { ProgressCount } from '../../shared/api/jobs'
import { canDeepen, withEffort } from '../../shared/players/analysis'
import { meanReview, type PositionReview } from '../../shared/players/review'
import { nextPlies, QUICK_EFFORT, ROUNDS } from '../../shared/players/suspects'
import { BLACK_POINTS, type Winner } from '../../shared/rules/result'
import { mapInOrder, ranges } from '../jobs/flow'
import type { JobContext, Pool } from '../jobs/pool'
import { followsPastRelease } from './identity'
import { inFlightFor } from './lanes'
import { preparePlayers } from './prepare'
import type { PositionRequest } from './tasks'

/** The count is of searches, and its total grows as the review finds suspects. */
export type ReviewProgress = ProgressCount & { verdicts: PositionReview[] }

/**
 * Reviews every position of a game, and returns the reviews indexed by ply. Where the game is over, the `winner` that
 * its record gives overrides the count of the board.
 */
export async function reviewGame(
  { winner, ...game }: PositionRequest & { winner?: Winner; isBrief?: boolean },
  pool: Pool,
  { signal, report }: JobContext<ReviewProgress>,
): Promise<PositionReview[]> {
  const { shape, moves } = game
  await preparePlayers([game.player], [shape], pool, signal)
  // Past releases searched each position once, and a seed gives their figures only that way.
  const isLegacy = followsPastRelease()
  const isProvisional = canDeepen(game.player) && !isLegacy
  const searches = Array.from({ length: moves.length + 1 }, (): PositionReview[] => [])
  const reviews: PositionReview[] = []
  const progress: ReviewProgress = { done: 0, total: 0, verdicts: [] }

  async function search(plies: number[], effort: number): Promise<void> {
    const player = withEffort(game.player, effort)
    const searchSome = ([first, end]: [number, number]): Promise<PositionReview[]> => {
      const some = plies.slice(first, end)
      const request = {
        ...game,
        player,
        moves: moves.slice(0, Math.max(...some)),
        plies: some,
        isLegacy,
      }
      return pool.run('reviewPositions', request, signal)
    }
    const parts = ranges(0, plies.length, inFlightFor([player], [shape], plies.length / pool.size))
    progress.total += plies.length
    for await (const found of mapInOrder(parts, () => 2 * pool.size, searchSome))
      for (const latest of found) {
        searches[latest.ply].push(latest)
        const review = meanReview(searches[latest.ply])
        if (review.best === null && winner) review.blackWinRate = BLACK_POINTS[winner]
        reviews[review.ply] = review
        progress.verdicts[review.ply] = isProvisional ? { ...review, isProvisional } : review
        report({ ...progress, done: ++progress.done })
      }
  }

  await search([...searches.keys()], isProvisional ? QUICK_EFFORT : 1)
  for (const round of isProvisional ? ROUNDS : []) {
    const searched = new Set<number>()
    for (;;) {
      const plies = nextPlies(round, reviews, moves, searched)
      if (plies.length === 0) break
      await search(plies, round.effort)
      for (const ply of plies) searched.add(ply)
    }
  }
  return reviews
}
