// Finds the games of a library that reach a given position. The index stores no positions, so the games are read
// again.

import type { ProgressCount } from '../../shared/api/jobs'
import { UserError } from '../../shared/errors'
import type { Library } from '../../shared/library/library'
import { type Continuation, countContinuations } from '../../shared/library/openings'
import { makePosition, type PositionMatch, type PositionQuery } from '../../shared/library/position'
import { COLUMN, FLAG, INVALID } from '../../shared/library/rows'
import { msg } from '../../shared/messages'
import { packShape, unpackShape } from '../../shared/rules/shape'
import { canonicalShape } from '../../shared/rules/symmetry'
import { mapInOrder, ranges } from '../jobs/flow'
import { clampThreadCount, type JobContext, Pool } from '../jobs/pool'
import { pointerTo } from './stored-games'

const GAMES_PER_TASK = 2000
/**
 * Recent results are cached, so that going back to an earlier position or exporting the matches needs no new search.
 */
const MAX_CACHED_SEARCHES = 4

/** The result of a position search, for each row of a library. */
class PositionMatches {
  /** The ply at which each game reaches the position, or −1 if it never does. */
  readonly plies: Int32Array
  /** The move that each game plays next from the position. */
  readonly nexts: Int16Array

  constructor(private readonly library: Library) {
    this.plies = new Int32Array(library.count).fill(-1)
    this.nexts = new Int16Array(library.count)
  }

  at(row: number): PositionMatch {
    return { ply: this.plies[row], next: this.nexts[row] }
  }

  continuationsOf(rows: Int32Array): Continuation[] {
    return countContinuations(this.library, rows, (row) => this.nexts[row])
  }
}

const searches = new WeakMap<Library, Map<string, PositionMatches>>()

/** Whether the cache has a result for this position that covers every row. It no longer does once the library grows. */
export function isSearched(library: Library, position: PositionQuery): boolean {
  return searches.get(library)?.get(makePosition(position))?.plies.length === library.count
}

/** Returns the cached result for this position. Rows that were added after the search count as not matching. */
export function positionMatchesOf(library: Library, position: PositionQuery): PositionMatches {
  const found = searches.get(library)?.get(makePosition(position))
  if (!found)
    throw new UserError(
      msg('library.positionNotSearched', 'These games have not been searched for that position.'),
    )
  return found
}

/** Returns the valid games on the same board that are long enough to reach the position. */
function candidatesFor(library: Library, { shape, black, white }: PositionQuery): number[] {
  const wanted = packShape(canonicalShape(shape))
  const fits = new Map<number, boolean>()
  const rows: number[] = []
  for (let row = 0; row < library.count; row++) {
    const flags = library.get(row, COLUMN.flags)
    const code = library.get(row, COLUMN.shape)
    if (flags & INVALID) continue
    if (!fits.has(code)) fits.set(code, packShape(canonicalShape(unpackShape(code))) === wanted)
    if (fits.get(code) && (flags & FLAG.setup || library.get(row, COLUMN.moves) >= black.length + white.length))
      rows.push(row)
  }
  return rows
}

/** Searches the library and caches the result. It must run before a filter with this position is applied. */
export async function searchPosition(
  library: Library,
  position: PositionQuery | undefined,
  job: JobContext<ProgressCount>,
  workers?: number,
): Promise<void> {
  if (!position || isSearched(library, position)) return
  const found = new PositionMatches(library)
  const rows = candidatesFor(library, position)
  await Pool.use({ threads: clampThreadCount(workers) }, job.signal, async (pool, signal) => {
    const start = async ([from, to]: [number, number]): Promise<number> => {
      const pointers = rows.slice(from, to).map((row) => pointerTo(library, row))
      for (const [index, { ply, next }] of await pool.run('findPosition', { pointers, position }, signal)) {
        found.plies[rows[from + index]] = ply
        found.nexts[rows[from + index]] = next
      }
      return to
    }
    for await (const done of mapInOrder(ranges(0, rows.length, GAMES_PER_TASK), () => 2 * pool.size, start))
      job.report({ done, total: rows.length })
  })
  const kept = [...(searches.get(library) ?? [])].filter(([key]) => key !== makePosition(position))
  searches.set(library, new Map([...kept.slice(1 - MAX_CACHED_SEARCHES), [makePosition(position), found]]))
}
