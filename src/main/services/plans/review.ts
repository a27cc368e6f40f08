import { isModel } from '../../../shared/players/names'
import type { PositionReview } from '../../../shared/players/review'
import { Pool } from '../../jobs/pool'
import { reviewGame } from '../../players/review'
import { positionRequestOf } from '../play'
import type { Planner } from './planner'

export const planReview: Planner<'review'> = async ({ kind, title, titleMsg, winner, ...asked }, { host }) => {
  const game = { ...(await positionRequestOf(host, asked)), winner, isBrief: true }
  return () => ({
    seed: asked.seed,
    run: (job) =>
      Pool.use({ runsModels: isModel(game.player) }, job.signal, async (pool, signal) => {
        const verdicts: PositionReview[] = []
        const report = (verdict: PositionReview): void =>
          job.report({ done: verdicts.push(verdict), total: game.moves.length + 1, verdicts })
        await reviewGame(game, pool, { signal, report })
        return { verdicts }
      }),
  })
}
