import type { Job } from '../../shared/api/jobs'
import { reportError } from '../client/store'
import { GameTableStore } from '../library/public'

/** The games of the batch on show. It is not the Library's store, which a batch must leave as it is. */
export const batchTable = new GameTableStore('batch')

let listedJobId: string | undefined

export function listGamesOf({ id, result }: Job<'batch'>): void {
  if (listedJobId === id || !result) return
  listedJobId = id
  batchTable.open(result.output, { batch: result.key }).catch(reportError)
}
