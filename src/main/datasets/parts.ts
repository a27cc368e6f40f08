// Splits an export into parts, and writes them in worker threads.

import type { ProgressCount } from '../../shared/api/jobs'
import { type ExportOptions, samplingOf } from '../../shared/datasets/options'
import type { ExportPartition, ExportPlan } from '../../shared/datasets/plan'
import type { Library } from '../../shared/library/library'
import { COLUMN } from '../../shared/library/rows'
import { pointCount, unpackShape } from '../../shared/rules/shape'
import { symmetriesOf } from '../../shared/rules/symmetry'
import { mapInOrder } from '../jobs/flow'
import { clampThreadCount, type JobContext, Pool } from '../jobs/pool'
import { buildDuplicateFilter } from '../library/position-count'
import { pointerTo } from '../library/stored-games'
import { layoutOf } from './arrays'
import type { DuplicateStore } from './deduplication'
import type { PartRequest } from './export-task'
import type { PartResult } from './part-files'

/** This limit and the next bound the memory of a worker, which holds a part's rows until it writes them. */
const MOVES_PER_PART = 500_000
const GAMES_PER_PART = 10_000
/** The memory budget for one bucket of duplicates, which a thread merges in one piece. */
const BUCKET_BYTES = 32 * 2 ** 20
/** The memory that one merged position takes: a fixed amount, plus an amount for each point of the board. */
const MERGED_BYTES = { fixed: 1500, point: 18 }

export interface StagedExport {
  library: Library
  plan: ExportPlan
  options: ExportOptions
  folder: string
  /** A folder for temporary files that are not part of the export. */
  scratch: string
}

function makePartNumber(part: number): string {
  return String(part).padStart(5, '0')
}

function* partsOf(
  library: Library,
  { partitions }: ExportPlan,
  options: ExportOptions,
): Generator<ExportPartition> {
  for (const partition of partitions) {
    let rows: number[] = []
    let load = 0
    for (const row of partition.rows) {
      const images = partition.isAugmented
        ? symmetriesOf(unpackShape(library.get(row, COLUMN.shape))).length
        : 1
      const moves = options.format === 'csv' ? 0 : library.get(row, COLUMN.moves)
      rows.push(row)
      load += images * Math.max(moves / MOVES_PER_PART, (options.format === 'csv' ? 0.1 : 1) / GAMES_PER_PART)
      if (load < 1) continue
      yield { ...partition, rows }
      rows = []
      load = 0
    }
    if (rows.length > 0) yield { ...partition, rows }
  }
}

export function partRequestFor(
  library: Library,
  { rows, split, isAugmented }: ExportPartition,
  options: ExportOptions,
  part: number,
): PartRequest {
  const { format, style, excel } = options
  return {
    pointers: rows.map((row) => pointerTo(library, row)),
    format,
    style,
    excel,
    layout: layoutOf(options),
    sampling: samplingOf(options),
    split,
    isAugmented,
    part: makePartNumber(part),
  }
}

async function createDuplicateStore(
  { library, plan, options, scratch }: StagedExport,
  job: JobContext<ProgressCount>,
): Promise<DuplicateStore> {
  const rows = plan.partitions.flatMap((partition) => partition.rows)
  const counting = { workers: options.workers, sampling: samplingOf(options) }
  const { words, candidateCount } = await buildDuplicateFilter(library, rows, job, counting)
  const shapes = plan.partitions.map((partition) => unpackShape(library.get(partition.rows[0], COLUMN.shape)))
  const bytes = MERGED_BYTES.fixed + MERGED_BYTES.point * Math.max(...shapes.map(pointCount))
  return { words, buckets: Math.ceil((candidateCount * bytes) / BUCKET_BYTES) || 1, folder: scratch }
}

/** Writes all the parts, and passes their results to `take` in order. */
export async function writeParts(
  staging: StagedExport,
  job: JobContext<ProgressCount>,
  take: (part: PartResult) => void,
): Promise<void> {
  const { library, plan, options, folder } = staging
  const duplicates = options.distinctPositions ? await createDuplicateStore(staging, job) : undefined
  const buckets = Array.from({ length: duplicates?.buckets ?? 0 }, (): string[] => [])
  await Pool.use({ threads: clampThreadCount(options.workers) }, job.signal, async (pool, signal) => {
    let parts = 0
    let done = 0
    const write = async (partition: ExportPartition): Promise<[ExportPartition, PartResult]> => [
      partition,
      await pool.run(
        'exportPart',
        { ...partRequestFor(library, partition, options, parts++), folder, duplicates },
        signal,
      ),
    ]
    const merge = (files: string[]): Promise<PartResult> =>
      pool.run(
        'mergeDuplicates',
        { files, layout: layoutOf(options), part: makePartNumber(parts++), folder },
        signal,
      )
    job.report({ done, total: plan.counts.kept })
    for await (const [partition, part] of mapInOrder(
      partsOf(library, plan, options),
      () => 2 * pool.size,
      write,
    )) {
      take(part)
      for (const [bucket, files] of part.duplicates?.entries() ?? []) buckets[bucket].push(...files)
      done += partition.rows.length
      job.report({ done, total: plan.counts.kept })
    }
    for await (const part of mapInOrder(buckets, () => 2 * pool.size, merge)) take(part)
  })
}
