import type { BatchFields } from '../../../shared/generation/options'
import { isGameText } from '../../../shared/generation/starts'
import { parseGenerateOptions } from '../../../shared/library/generate-options'
import { dispatchBatch } from '../../queue/batch'
import { allowPlayer } from '../host'
import type { Planner } from './planner'

export const planBatch: Planner<'batch'> = async ({ fields }, { host }, _tables, isResume) => {
  const options = parseGenerateOptions(fields)
  const { from, output, seed } = options
  const checked: BatchFields = {}
  for (const side of ['black', 'white'] as const) {
    const { name } = await allowPlayer(host, options[side])
    if (name !== options[side].name) checked[side] = name
  }
  if (from && !isGameText(from)) checked.from = await host.access.check(from)
  const folder = await host.access.check(output)
  return () => ({
    folder,
    seed,
    concurrencyGroup: 'batches',
    run: (job) =>
      dispatchBatch({ ...fields, ...checked, seed: String(seed), output: folder }, job, {
        boundary: host.boundary,
        isResume,
      }),
    statusOf: ({ status, error, errorMsg }) => ({ status, error, errorMsg }),
  })
}
