import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type BatchOptions, batchIdentity } from '../../shared/generation/options'
import { keyOf, RECORDS_FOLDER } from '../files/names'
import { asReleased } from '../players/identity'
import { hasRunOf } from './records'

export function journalPathOf(output: string, key: string): string {
  return join(output, RECORDS_FOLDER, `journal_${key}.jsonl`)
}

/** A batch that release 0.1.0 began in the folder keeps the key that it had. */
export function batchKeyOf(options: BatchOptions): string {
  const [black, white] = [options.black, options.white].map(asReleased)
  const [key, released] = [options, { ...options, black, white }].map((each) => keyOf(batchIdentity(each)))
  const wasBegun = (): boolean =>
    existsSync(journalPathOf(options.output, released)) || hasRunOf(options.output, released)
  return key !== released && wasBegun() ? released : key
}
