import type { Preparation } from '../../shared/generation/tally'
import { type GenerateFields, parseGenerateOptions } from '../../shared/library/generate-options'
import type { JobContext } from '../jobs/pool'
import type { PreparedBatch } from './starts'

/**
 * Parses the options, fixes the seed, and reads the `--from` games. Symbolic links out of `boundary` are not followed.
 */
export async function prepareBatch(
  given: GenerateFields,
  job: JobContext<Preparation>,
  boundary?: string,
): Promise<PreparedBatch> {
  const options = parseGenerateOptions(given)
  const batch = { fields: { ...given, seed: String(options.seed) }, options }
  if (!options.from) return batch
  // This module imports all of the library's code, so only a batch with `--from` pays for loading it.
  const { withStarts } = await import('./starts')
  return withStarts(options.from, batch, job, boundary)
}
