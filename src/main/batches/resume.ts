// Decides which batch a run belongs to. A batch is identified by its key, a hash of everything that its games depend
// on.

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { UserError } from '../../shared/errors'
import { type BatchOptions, batchIdentity } from '../../shared/generation/options'
import type { GenerateFields } from '../../shared/library/generate-options'
import { msg } from '../../shared/messages'
import { nonBlankFields } from '../../shared/options'
import { recordedBy } from '../../shared/players/legacy/unnumbered'
import {
  familiesOf,
  type RecordedWork,
  type ResolvedLineup,
  resolveLineup,
} from '../../shared/players/revisions'
import { keyOf, RECORDS_FOLDER } from '../files/names'
import { withDefaultRevision } from '../players/identity'
import { listBatchRuns } from './records'
import type { PreparedBatch } from './starts'

export function journalPathOf(output: string, key: string): string {
  return join(output, RECORDS_FOLDER, `journal_${key}.jsonl`)
}

/**
 * Returns the batch's key and players. A batch that the folder has a record of keeps the key and revisions of its
 * first run.
 */
export function resolveBatchPlayers(options: BatchOptions): ResolvedLineup {
  const { output, black, white } = options
  const players = [black, white].map(withDefaultRevision)
  const keyFor = (identities: string[]): string => keyOf(batchIdentity(options, identities))
  const begun = new Map<string, RecordedWork>()
  for (const { key, lineup } of listBatchRuns(output).sort((a, b) => b.started.localeCompare(a.started)))
    begun.set(key, typeof lineup === 'string' ? recordedBy(lineup, key, players) : { key, ...lineup })
  const [present, first] = familiesOf(players, keyFor)
  if (first !== present && !begun.has(first) && existsSync(journalPathOf(output, first)))
    begun.set(first, recordedBy('967109c', first, players))
  return resolveLineup(players, [...begun.values()], keyFor)
}

/**
 * Returns the options that are the same in every run of one command. With `from`, the boards come from the source
 * games.
 */
function commandOf({ count, workers, queue, output, board, ...rest }: GenerateFields): GenerateFields {
  return nonBlankFields({ ...rest, board: rest.from ? '' : board })
}

/**
 * A batch's key covers the games that it starts from and its players' files. If those have changed, the same command
 * would start a different batch beside the games that it was meant to complete. This function throws in that case.
 *
 * Without `isResume`, only an unfinished `--from` batch is protected. A script may well repeat a command with a newer
 * model, or with a source that has grown since the last batch finished.
 */
export function refuseChangedInputs({ fields, options }: PreparedBatch, key: string, isResume: boolean): void {
  const { from, output } = options
  if (!from && !isResume) return
  const runs = listBatchRuns(output)
  if (runs.some((run) => run.key === key)) return
  const finished = new Set(runs.flatMap((run) => (run.isFinished && !isResume ? run.key : [])))
  const isBegun = runs.some(
    (run) =>
      !run.isEmpty && !finished.has(run.key) && isDeepStrictEqual(commandOf(run.options), commandOf(fields)),
  )
  if (!isBegun) return
  throw new UserError(
    from
      ? msg(
          'batch.inputsChanged',
          "The games that this batch starts from, or its players' files, have changed since it began in {output}. Put them back to complete it, or start a new batch with another seed or folder.",
          { output },
        )
      : msg(
          'batch.playerChanged',
          "A player's file has changed since this batch began in {output}. Put it back to complete the batch, or start a new one with another seed or folder.",
          { output },
        ),
  )
}
