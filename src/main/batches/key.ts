import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type BatchOptions, batchIdentity } from '../../shared/generation/options'
import { recordedBy } from '../../shared/players/legacy/unnumbered'
import type { Begun, Seating } from '../../shared/players/revisions'
import { familiesOf, seatPlayers } from '../../shared/players/revisions'
import { keyOf, RECORDS_FOLDER } from '../files/names'
import { withDefaultRevision } from '../players/identity'
import { listBatchRuns } from './records'

export function journalPathOf(output: string, key: string): string {
  return join(output, RECORDS_FOLDER, `journal_${key}.jsonl`)
}

/** A batch that the folder has a record of goes on under the key and the revisions of its first run. */
export function resolveBatchPlayers(options: BatchOptions): Seating {
  const { output, black, white } = options
  const players = [black, white].map(withDefaultRevision)
  const keyFor = (identities: string[]): string => keyOf(batchIdentity(options, identities))
  const begun = new Map<string, Begun>()
  for (const { key, lineup } of listBatchRuns(output).sort((a, b) => b.started.localeCompare(a.started)))
    begun.set(key, typeof lineup === 'string' ? recordedBy(lineup, key, players) : { key, ...lineup })
  const [present, first] = familiesOf(players, keyFor)
  if (first !== present && !begun.has(first) && existsSync(journalPathOf(output, first)))
    begun.set(first, recordedBy('967109c', first, players))
  return seatPlayers(players, [...begun.values()], keyFor)
}
