import type { BatchFields } from '../../../shared/generation/options'
import { parseBatchOptions } from '../../../shared/generation/options'
import { runBatchAnywhere } from '../../queue/batch'
import { allowPlayer } from '../host'
import type { Planner } from './planner'

export const planBatch: Planner<'batch'> = async ({ fields }, { host }) => {
  const options = parseBatchOptions(fields)
  const { output, seed } = options
  const models: BatchFields = {}
  for (const side of ['black', 'white'] as const) {
    const { name } = await allowPlayer(host, options[side])
    if (name !== options[side].name) models[side] = name
  }
  const folder = await host.access.check(output)
  return () => ({
    folder,
    seed,
    lane: 'batches',
    run: (job) => runBatchAnywhere({ ...fields, ...models, seed: String(seed), output: folder }, job),
    judge: ({ status, error }) => ({ status, error }),
  })
}
