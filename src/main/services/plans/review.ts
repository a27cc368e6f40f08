import { isModel } from '../../../shared/players/names'
import { Pool } from '../../jobs/pool'
import { reviewGame } from '../../players/review'
import { positionRequestOf } from '../play'
import type { Planner } from './planner'

export const planReview: Planner<'review'> = async ({ kind, title, titleMsg, winner, ...asked }, { host }) => {
  const game = { ...(await positionRequestOf(host, asked)), winner, isBrief: true }
  return () => ({
    seed: asked.seed,
    run: (job) =>
      Pool.use({ runsModels: isModel(game.player) }, job.signal, async (pool, signal) => ({
        verdicts: await reviewGame(game, pool, { ...job, signal }),
      })),
  })
}
