// What each run of a batch leaves in `.trigo`: a record of its options and results, and a list of its files.

import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { type BatchFields, gameRange, parseBatchOptions } from '../../shared/generation/options'
import type { ListedBatch } from '../../shared/generation/tally'
import { PRODUCT, VERSION } from '../../shared/product'
import { writeJson } from '../files/atomic'
import { clearLeftovers } from '../files/leftovers'
import { RECORDS_FOLDER } from '../files/names'
import { readRecords } from '../files/records'

const FORMAT = { format: 'trigo-batch', version: 1 }
const RECORD_NAME = /^batch_\w+\.json$/
/** Raise this when a seed comes to give other games with a search player. */
const SEARCH_VERSION = 2

export interface Run extends ListedBatch {
  namesPath: string
  /** Its record names no version of the search players, as those of 0.1.0 do not. */
  isReleased: boolean
}

/** The list has a file's name on each line. It is part of the record, and shares its version. */
function namesPathOf(recordPath: string): string {
  return recordPath.replace(/\.json$/, '.names')
}

/** The record of a run that begins now. */
export class RunRecord {
  readonly namesPath: string
  private readonly path: string
  private readonly started = new Date().toISOString()

  constructor(
    output: string,
    private readonly run: Pick<Run, 'key' | 'options' | 'isReleased'>,
  ) {
    const stamp = this.started.replace(/[-:]|\..*/g, '')
    this.path = join(output, RECORDS_FOLDER, `batch_${stamp}_${randomBytes(3).toString('hex')}.json`)
    this.namesPath = namesPathOf(this.path)
    clearLeftovers(join(output, RECORDS_FOLDER), RECORD_NAME)
  }

  write(results: object): void {
    const { key, options, isReleased } = this.run
    writeJson(this.path, {
      ...FORMAT,
      application: `${PRODUCT} ${VERSION}`,
      started: this.started,
      key,
      search: isReleased ? undefined : SEARCH_VERSION,
      options,
      results,
    })
  }
}

export function runsIn(folder: string): Run[] {
  return readRecords(folder, RECORD_NAME).map(({ path, record: { key, started, options, search } }) => ({
    key: String(key),
    started: String(started),
    options: { ...(options as BatchFields) },
    namesPath: namesPathOf(path),
    isReleased: search === undefined,
  }))
}

export function hasRunOf(folder: string, key: string): boolean {
  return runsIn(folder).some((run) => run.key === key)
}

/** The games of a batch that runs of 0.1.0 set out to write to a folder as single files. */
export function releasedRangesIn(folder: string, key: string): { first: number; end: number }[] {
  return runsIn(folder)
    .filter((run) => run.key === key && run.isReleased)
    .map(({ options }) => parseBatchOptions(options))
    .filter(({ gamesPerFile }) => gamesPerFile === 1)
    .map(gameRange)
}
