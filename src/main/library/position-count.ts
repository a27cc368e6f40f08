// Statistics over the positions of a library's games: how many are distinct, which may be duplicates, and how much a
// held-out set overlaps the training set. The index stores no positions, so the games are read again and hashed.
//
// When there are too many hashes to hold in memory, only those divisible by some k are kept, and each counts k times.
// Sampling by hash keeps or drops all occurrences of a position together, so the estimate of distinct positions is
// unbiased.

import type { ProgressCount } from '../../shared/api/job-kinds/kind'
import { RepeatFilter } from '../../shared/datasets/deduplication'
import type { Sampling } from '../../shared/datasets/sample'
import type { Library } from '../../shared/library/library'
import type { MoveStatistics, PositionReport } from '../../shared/library/position-report'
import { MAX_EXACT_POSITIONS, MAX_MOVE_BUCKETS } from '../../shared/library/position-report'
import { COLUMN } from '../../shared/library/rows'
import { FingerprintSet } from '../../shared/rules/fingerprint'
import { mapInOrder } from '../jobs/flow'
import type { JobContext } from '../jobs/pool'
import { clampThreadCount, Pool } from '../jobs/pool'
import type { HashedGames } from './position-task'
import { pointerTo } from './stored-games'

/** One task's result is small enough for the main thread to process between two frames. */
const POSITIONS_PER_TASK = 100_000
/** Positions before this move are never sampled, because a few of them account for very many occurrences. */
const EXACT_OPENING_MOVES = 4

/** At this size the hash set takes 134 MB, in addition to the memory of the export itself. */
const MAX_OVERLAP_POSITIONS = 12_500_000

export interface CountOptions {
  workers?: number
  /** Restricts the count to this sample of each game's positions. */
  sampling?: Sampling
  /** With more positions than this, the result is estimated from a sample of the hashes. */
  maxExact?: number
}

export function positionsIn(library: Library, rows: readonly number[]): number {
  return rows.reduce((sum, row) => sum + library.get(row, COLUMN.moves), 0)
}

function* tasksOf(library: Library, rows: readonly number[]): Generator<number[]> {
  let first = 0
  let load = 0
  for (const [i, row] of rows.entries()) {
    load += library.get(row, COLUMN.moves) + 1
    if (load < POSITIONS_PER_TASK && i < rows.length - 1) continue
    yield rows.slice(first, i + 1)
    first = i + 1
    load = 0
  }
}

/** Hashes the games' positions in worker threads, and passes the results to `take` in the order of `rows`. */
function readKeys(
  library: Library,
  rows: readonly number[],
  { workers, sampling, withSearches = false }: CountOptions & { withSearches?: boolean },
  job: JobContext<ProgressCount>,
  take: (games: HashedGames) => void,
): Promise<void> {
  return Pool.use({ threads: clampThreadCount(workers) }, job.signal, async (pool, signal) => {
    const start = async (part: number[]): Promise<[number, HashedGames]> => {
      const pointers = part.map((row) => pointerTo(library, row))
      return [part.length, await pool.run('hashPositions', { pointers, withSearches, sampling }, signal)]
    }
    let done = 0
    for await (const [count, games] of mapInOrder(tasksOf(library, rows), () => 2 * pool.size, start)) {
      take(games)
      done += count
      job.report({ done, total: rows.length })
    }
  })
}

/** A set of position hashes, sampled by hash value so that it sees either all occurrences of a position or none. */
class KeySample {
  readonly seen: FingerprintSet
  /** The sample holds one position in this many. */
  readonly stride: number

  constructor(positions: number, { maxExact = MAX_EXACT_POSITIONS }: CountOptions) {
    this.stride = Math.max(1, Math.ceil(positions / maxExact))
    this.seen = new FingerprintSet(positions / this.stride)
  }

  /** Returns how many positions this one represents, which is 0 if it is outside the sample. */
  weightOf(high: number, ply: number): number {
    if (this.stride === 1 || ply < EXACT_OPENING_MOVES) return 1
    return (high >>> 0) % this.stride === 0 ? this.stride : 0
  }

  forEach({ keys, lengths }: HashedGames, visit: (low: number, high: number, ply: number) => void): void {
    let at = 0
    for (const length of lengths) {
      this.seen.prefetch(keys, at, at + 2 * length)
      for (let ply = 0; ply < length; ply++, at += 2) if (keys[at + 1] !== 0) visit(keys[at], keys[at + 1], ply)
    }
  }
}

/** Counts the total and the distinct positions of the valid games among `rows`, overall and by move number. */
export async function countPositions(
  library: Library,
  rows: Iterable<number>,
  job: JobContext<ProgressCount>,
  options: CountOptions = {},
): Promise<PositionReport> {
  const valid = [...rows].filter((row) => library.isValid(row))
  const sample = new KeySample(positionsIn(library, valid), options)
  const perMove = (): Float64Array => new Float64Array(MAX_MOVE_BUCKETS + 1)
  const totals = perMove()
  const fresh = perMove()
  const searched = perMove()
  const entropies = perMove()
  const uniforms = perMove()
  await readKeys(library, valid, { ...options, withSearches: true }, job, (games) => {
    sample.forEach(games, (low, high, ply) => {
      const move = Math.min(ply, MAX_MOVE_BUCKETS)
      const weight = sample.weightOf(high, ply)
      totals[move]++
      if (weight > 0 && sample.seen.add(low, high)) fresh[move] += weight
    })
    games.searches.forEach(([count, entropy, uniform], move) => {
      searched[move] += count
      entropies[move] += entropy
      uniforms[move] += uniform
    })
  })
  const byMove = Array.from(
    totals.subarray(0, totals.findLastIndex(Boolean) + 1),
    (total, move): MoveStatistics => ({
      move,
      total,
      distinct: Math.min(total, fresh[move]),
      ...(searched[move] > 0 && {
        entropy: entropies[move] / searched[move],
        uniformEntropy: uniforms[move] / searched[move],
      }),
    }),
  )
  const sumOf = (counts: Float64Array): number => counts.reduce((sum, count) => sum + count, 0)
  return {
    total: sumOf(totals),
    distinct: Math.min(sumOf(totals), sumOf(fresh)),
    isEstimate: sample.stride > 1,
    byMove,
  }
}

export async function buildDuplicateFilter(
  library: Library,
  rows: number[],
  job: JobContext<ProgressCount>,
  options: CountOptions,
): Promise<RepeatFilter> {
  const filter = RepeatFilter.create(positionsIn(library, rows) * (options.sampling?.sample ?? 1))
  await readKeys(library, rows, options, job, ({ keys }) => {
    for (let at = 0; at < keys.length; at += 2) if (keys[at + 1] !== 0) filter.add(keys[at], keys[at + 1])
  })
  return filter
}

/** Returns the share of the positions in `heldOut` that also occur in the games of `training`. */
export async function measureOverlap(
  library: Library,
  { training, heldOut }: Record<'training' | 'heldOut', number[]>,
  job: JobContext<ProgressCount>,
  options: CountOptions = {},
): Promise<number> {
  const sample = new KeySample(positionsIn(library, training), { maxExact: MAX_OVERLAP_POSITIONS, ...options })
  let all = 0
  let shared = 0
  await readKeys(library, training, options, job, (games) =>
    sample.forEach(games, (low, high, ply) => sample.weightOf(high, ply) > 0 && sample.seen.add(low, high)),
  )
  await readKeys(library, heldOut, options, job, (games) =>
    sample.forEach(games, (low, high, ply) => {
      all++
      if (sample.seen.has(low, high)) shared += sample.weightOf(high, ply)
    }),
  )
  return Math.min(1, shared / Math.max(1, all))
}
