// Hard example mining: a round plays extra self-play games, called restarts, from the positions whose value the model
// got most wrong.
import type { ProgressCount } from '../../shared/api/jobs'
import { parseEvaluateOptions } from '../../shared/evaluation/options'
import type { ModelSpec } from '../../shared/players/names'
import { packShape } from '../../shared/rules/shape'
import type { GameQuota } from '../../shared/training/quotas'
import { findGameSource, mergeSlices } from '../evaluation/source'
import { clampThreadCount, type JobContext, Pool } from '../jobs/pool'

const POINTS_PER_TASK = 200_000
/** Each position starts this many games on average, so that the model sees more than one continuation. */
const GAMES_PER_POSITION = 2

/** Returns one TGN text for each quota, with the positions on its board that the model misjudged most in `folders`. */
export async function misjudgedPositions(
  {
    folders,
    model,
    quotas,
    workers,
  }: { folders: string[]; model: ModelSpec; quotas: GameQuota[]; workers?: number },
  job: JobContext<ProgressCount>,
): Promise<string[]> {
  const sources = []
  for (const on of folders) {
    const fields = { on, workers: workers?.toString() }
    sources.push(await findGameSource(on, { options: parseEvaluateOptions([model.name], fields), fields, job }))
  }
  const slices = sources.flatMap((source) => source.slices)
  return Pool.use({ threads: clampThreadCount(workers), runsModels: true }, job.signal, (pool, signal) =>
    Promise.all(
      quotas.map(async ({ board, count }) => {
        const games = slices.filter(({ shape }) => packShape(shape) === packShape(board))
        const tasks = [...mergeSlices(games, POINTS_PER_TASK)].map((slice) =>
          pool.run('findMisjudged', { slice, model }, signal),
        )
        const worstFirst = (await Promise.all(tasks)).flat().sort((a, b) => b.error - a.error)
        return worstFirst
          .slice(0, Math.ceil(count / GAMES_PER_POSITION))
          .map(({ tgn }) => tgn)
          .join('\n')
      }),
    ),
  )
}
