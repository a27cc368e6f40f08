import { parseBatchOptions } from '../../shared/generation/options'
import type { BatchProgress, BatchSummary } from '../../shared/generation/tally'
import type { GenerateFields } from '../../shared/library/generate-options'
import { type BatchSettings, runBatch } from '../batches/run'
import type { JobContext } from '../jobs/pool'

/** Runs a batch on this machine, or through the queue that its options name. BullMQ is imported only for a queue. */
export async function dispatchBatch(
  fields: GenerateFields,
  job: JobContext<BatchProgress>,
  settings: Omit<BatchSettings, 'connect'> = {},
): Promise<BatchSummary> {
  const { queue, queueWait } = parseBatchOptions(fields)
  if (!queue) return runBatch(fields, job, settings)
  const { Submitter } = await import('./submitter')
  return runBatch(fields, job, {
    ...settings,
    connect: (signal, notify) => Submitter.connect(queue, queueWait, signal, notify),
  })
}
