// Works out which files of a library belong to which batch, from the records that each run leaves in `.trigo`.

import { existsSync, readFileSync } from 'node:fs'
import { sep } from 'node:path'
import { UserError } from '../../shared/errors'
import { excerpt } from '../../shared/format'
import type { BatchSource, ListedBatch } from '../../shared/generation/tally'
import type { Filter } from '../../shared/library/filter'
import { filterRows } from '../../shared/library/filter-rows'
import type { Library } from '../../shared/library/library'
import { msg } from '../../shared/messages'
import { FIRST_GUIDED_REVISION } from '../../shared/players/kinds'
import { revisionIn } from '../../shared/players/legacy/unnumbered'
import { splitGuided, splitPlayer } from '../../shared/players/spelling'
import { RECORDS_FOLDER } from '../files/names'
import { positionMatchesOf } from '../library/position-search'
import { parsePackName } from './pack-names'
import { listBatchRuns, type StoredBatchRun } from './records'

function runsOf(library: Library): StoredBatchRun[] {
  return [...library.folders()].flatMap(listBatchRuns).sort((a, b) => b.started.localeCompare(a.started))
}

/** Lists each batch once, as its latest run describes it, with the newest first. */
export function listBatches(library: Library): ListedBatch[] {
  const batches = new Map<string, ListedBatch>()
  for (const { key, started, options } of runsOf(library))
    if (!batches.has(key)) batches.set(key, { key, started, options })
  return [...batches.values()]
}

/** Returns the seed, the players and the revisions of each batch that has a record in the library's folders. */
export function batchSourcesOf(library: Library): BatchSource[] {
  const runs = new Map(
    runsOf(library)
      .reverse()
      .map((run) => [run.key, run]),
  )
  return [...runs.values()].map(({ key, options, lineup }) => {
    const players = [options.black, options.white].map((name) => name || 'random')
    const revisionOf = (side: number): number | null => {
      if (typeof lineup !== 'string') return lineup.revisions[side]
      const kind = splitPlayer(players[side])?.kind
      return kind ? revisionIn(lineup, { kind }) : null
    }
    const recorded = typeof lineup === 'string' ? undefined : lineup.searchRevisions
    const searchRevisions =
      recorded ?? players.map((name) => (splitGuided(name) ? FIRST_GUIDED_REVISION : null))
    return {
      key,
      seed: Number(options.seed),
      players,
      revisions: players.map((_, side) => revisionOf(side)),
      ...(searchRevisions.some(Boolean) && { searchRevisions }),
    }
  })
}

/** Returns a mask of the library's files that belong to a batch. `batch` is its key or its seed. */
function markBatchFiles(library: Library, batch: string): Uint8Array {
  const runs = runsOf(library).filter(({ key, options }) => key === batch || options.seed === batch)
  if (runs.length === 0 && library.fileCount > 0)
    throw new UserError(
      msg(
        'batch.notFound',
        'No batch here has the seed or key "{batch}". Their records are in {recordsFolder}, beside their games.',
        { batch: excerpt(batch), recordsFolder: RECORDS_FOLDER },
      ),
    )
  const keys = [...new Set(runs.map(({ key }) => key))]
  const listed = new Set(
    runs.flatMap(({ namesPath }) =>
      existsSync(namesPath) ? readFileSync(namesPath, 'latin1').split('\n') : [],
    ),
  )
  return library.fileMask((path) => {
    const name = path.slice(path.lastIndexOf(sep) + 1)
    return listed.has(name) || keys.some((key) => parsePackName(name, key))
  })
}

/**
 * Caches the last mask. A library is queried twice a second during a scan, and a long list of names is slow to read.
 */
const lastMarks = new WeakMap<Library, { batch: string; marks: Uint8Array }>()

function rowsOfBatch(library: Library, filter: Filter): Int32Array {
  const { batch } = filter
  if (batch === undefined) return filterRows(library, filter)
  const last = lastMarks.get(library)
  const marks =
    last?.batch === batch && last.marks.length === library.fileCount
      ? last.marks
      : markBatchFiles(library, batch)
  lastMarks.set(library, { batch, marks })
  return filterRows(library, filter, marks)
}

/**
 * Returns the rows that pass a filter, including its batch and its position. For a position, `searchPosition` must run
 * first.
 */
export function selectRows(library: Library, filter: Filter): Int32Array {
  const rows = rowsOfBatch(library, filter)
  if (!filter.position) return rows
  const { plies } = positionMatchesOf(library, filter.position)
  return rows.filter((row) => plies[row] >= 0)
}
