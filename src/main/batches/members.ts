// Which files of a library belong to which batch, by the records that the batch's runs left beside them.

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

/** Each batch once, by its latest run, the latest first. */
export function listBatches(library: Library): ListedBatch[] {
  const batches = new Map<string, ListedBatch>()
  for (const { key, started, options } of runsOf(library))
    if (!batches.has(key)) batches.set(key, { key, started, options })
  return [...batches.values()]
}

/** Where a library's games came from, by the records beside them. */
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

/** `batch` is a key or a seed. */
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

/** A scan queries its library twice a second, and a long list takes a good part of that to read. */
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

/** The rows that pass a filter, with its batch and its position, for which `searchPosition` must have run. */
export function selectRows(library: Library, filter: Filter): Int32Array {
  const rows = rowsOfBatch(library, filter)
  if (!filter.position) return rows
  const { plies } = positionMatchesOf(library, filter.position)
  return rows.filter((row) => plies[row] >= 0)
}
