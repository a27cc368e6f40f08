import type { Job } from '../../shared/api/jobs'
import { reportError } from '../client/store'
import { Shelf } from '../library/public'

/** The games of the batch on show. It is not the Library's shelf, which a batch must leave as it is. */
export const batchShelf = new Shelf('batch')

let listed: string | undefined

export function listGamesOf({ id, result }: Job<'batch'>): void {
  if (listed === id || !result) return
  listed = id
  batchShelf.open(result.output, { batch: result.key }).catch(reportError)
}
