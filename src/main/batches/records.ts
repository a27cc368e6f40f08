// The files that each run of a batch leaves in `.trigo`: a record of its options and results, and a list of its games'
// files.

import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import type { BatchFields } from '../../shared/generation/options'
import { type FairKomis, isFairKomi } from '../../shared/generation/pilot-report'
import type { ListedBatch } from '../../shared/generation/tally'
import type { UnnumberedRelease } from '../../shared/players/legacy/unnumbered'
import type { Lineup } from '../../shared/players/revisions'
import { isLineup } from '../../shared/players/revisions'
import { PRODUCT, VERSION } from '../../shared/product'
import { RECORDS_FOLDER } from '../files/names'
import { removeStaleTempFiles } from '../files/temp-files'
import { type JsonObject, listRecords, writeRecord } from '../storage/records'

const FORMAT = { format: 'trigo-batch', version: 1, parse: parseBatchRecord }
const RECORD_NAME = /^batch_\w+\.json$/
export interface StoredBatchRun extends ListedBatch, FairKomis {
  namesPath: string
  isFinished: boolean
  /** Whether the run ended before it played any game. */
  isEmpty: boolean
  /**
   * The players' revisions. For an old record without them, this names the release that wrote it, which implies them.
   */
  lineup: Lineup | UnnumberedRelease
}

/**
 * Returns the path of a run's list of files, which has one name per line. The list shares the version of its record.
 */
function namesPathOf(recordPath: string): string {
  return recordPath.replace(/\.json$/, '.names')
}

/** Writes the record of the current run. */
export class BatchRecord {
  readonly namesPath: string
  private readonly path: string
  private readonly started = new Date().toISOString()

  constructor(
    output: string,
    private readonly run: Pick<StoredBatchRun, 'key' | 'options' | 'lineup'>,
  ) {
    const stamp = this.started.replace(/[-:]|\..*/g, '')
    this.path = join(output, RECORDS_FOLDER, `batch_${stamp}_${randomBytes(3).toString('hex')}.json`)
    this.namesPath = namesPathOf(this.path)
    removeStaleTempFiles(join(output, RECORDS_FOLDER), RECORD_NAME)
  }

  write(results: object): void {
    const { key, options, lineup } = this.run
    // `lineup` has replaced `search`, which is still written for programs that read the records of release 9e78f04.
    writeRecord(this.path, FORMAT, {
      application: `${PRODUCT} ${VERSION}`,
      started: this.started,
      key,
      search: 2,
      lineup,
      options,
      results,
    })
  }
}

/** Keeps the valid komis, and the valid details that belong to one of them. */
function parseFairKomis(results: unknown): FairKomis {
  const { fairKomi, fairKomiDetails } = Object(results)
  const komis = Object.entries<number>(Object(fairKomi)).filter(([, komi]) => Number.isFinite(komi))
  const details = komis.flatMap(([board, komi]) => {
    const found: unknown = Object(fairKomiDetails)[board]
    return isFairKomi(found) && found.komi === komi ? [[board, found] as const] : []
  })
  return { fairKomi: Object.fromEntries(komis), fairKomiDetails: Object.fromEntries(details) }
}

/**
 * Returns the komis that earlier runs of a batch found. Reusing them keeps the komi stable even if a bot is not
 * deterministic.
 */
export function fairKomisIn(folder: string, key: string): FairKomis {
  const runs = listBatchRuns(folder).filter((run) => run.key === key)
  return parseFairKomis({
    fairKomi: Object.assign({}, ...runs.map((run) => run.fairKomi)),
    fairKomiDetails: Object.assign({}, ...runs.map((run) => run.fairKomiDetails)),
  })
}

function parseBatchRecord({
  key,
  started,
  options,
  lineup,
  search,
  results,
}: JsonObject): Omit<StoredBatchRun, 'namesPath'> {
  if (typeof key !== 'string') throw new Error('The key is missing.')
  return {
    key,
    started: String(started),
    options: { ...(options as BatchFields) },
    ...parseFairKomis(results),
    isFinished: Object(results).status === 'finished',
    isEmpty: Object(results).played === 0,
    lineup: isLineup(lineup) ? lineup : search === undefined ? '967109c' : '9e78f04',
  }
}

export function listBatchRuns(folder: string): StoredBatchRun[] {
  return listRecords(folder, RECORD_NAME, FORMAT).map(({ path, record }) => ({
    ...record,
    namesPath: namesPathOf(path),
  }))
}
