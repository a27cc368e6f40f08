import type { Preparation } from '../../shared/generation/tally'
import { type GenerateFields, parseGenerateOptions } from '../../shared/library/generate-options'
import type { JobContext } from '../jobs/pool'
import type { PreparedBatch } from './starts'

/** Links that lead out of `boundary` are not followed. */
export async function prepareBatch(
  given: GenerateFields,
  job: JobContext<Preparation>,
  boundary?: string,
): Promise<PreparedBatch> {
  const options = parseGenerateOptions(given)
  const batch = { fields: { ...given, seed: String(options.seed) }, options }
  if (!options.from) return batch
  // It brings the whole library with it, which other batches start sooner without.
  const { withStarts } = await import('./starts')
  return withStarts(options.from, batch, job, boundary)
}
