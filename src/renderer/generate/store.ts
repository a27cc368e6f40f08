import type { Job } from '../../shared/api/jobs'
import { reportError } from '../client/store'
import { GameTableStore } from '../library/public'

/** The table of the shown batch's games. It is apart from the Library's table, which a batch must not change. */
export const batchTable = new GameTableStore('batch')

let listedJobId: string | undefined

export function listGamesOf({ id, result }: Job<'batch'>): void {
  if (listedJobId === id || !result) return
  listedJobId = id
  batchTable.open(result.output, { batch: result.key }).catch(reportError)
}
