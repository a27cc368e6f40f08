import { canDeepen, maxEffortOf, pooledAnalysis, withEffort } from '../../shared/players/analysis'
import type { Evaluation } from '../../shared/players/player'
import type { JobContext, TaskRunner } from '../jobs/pool'
import type { PositionRequest } from './tasks'

/**
 * Analyses a position ever more deeply, and reports each result. It ends only by throwing `Cancelled`, unless the player
 * has no search. Each search is twice as large as the last. Once a tree would take too much memory, it pools
 * independent searches of the largest size instead, which is root parallelization run in sequence.
 */
export async function deepenAnalysis(
  request: PositionRequest,
  pool: TaskRunner,
  { signal, report }: JobContext<Evaluation>,
): Promise<Evaluation> {
  const { player, shape } = request
  let { seed } = request
  const search = (effort: number): Promise<Evaluation> =>
    pool.run('evaluate', { ...request, player: withEffort(player, effort), seed: seed++ }, signal)
  let analysis = await search(1)
  if (!canDeepen(player) || analysis.candidates.length === 0) return analysis
  report(analysis)
  const maxEffort = maxEffortOf(player, shape)
  for (let effort = 1; effort < maxEffort; ) {
    effort = Math.min(2 * effort, maxEffort)
    analysis = await search(effort)
    report(analysis)
  }
  for (let searches = 2; ; searches++) {
    analysis = pooledAnalysis(player, analysis, await search(maxEffort), 1 / searches)
    report(analysis)
  }
}
