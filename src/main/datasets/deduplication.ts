// Deduplication of positions for `--distinct-positions`, as an external hash aggregation.
//
// A first pass fills a filter that tells which positions may occur more than once. A position that is certainly unique
// is written with its game. The others are spilled to disk, partitioned into buckets by their hash, so that each
// bucket can be merged in little memory.

import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import {
  type MergedPosition,
  mergeOccurrences,
  type Occurrence,
  RepeatFilter,
} from '../../shared/datasets/deduplication'
import { writeGroups, writePlanes } from '../../shared/datasets/features'
import type { CancelCheck } from '../../shared/errors'
import { PASS } from '../../shared/rules/moves'
import { signOfOwner } from '../../shared/rules/territory'
import { removeFile } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import type { TaskContext } from '../jobs/task'
import type { ArrayLayout } from './arrays'
import { PartFiles, type PartResult } from './part-files'
import { Shard } from './shard'

/** Where an export spills its possible duplicates. */
export interface DuplicateStore {
  /** The bits of the filter, which has seen all the positions. */
  words: Int32Array
  buckets: number
  folder: string
}

const MAX_BUFFERED_BYTES = 16 * 2 ** 20
/** The approximate size of an occurrence in memory, without its stones and its search. */
const OBJECT_BYTES = 400

/** Spills the possible duplicates of one part to disk. */
export class DuplicateWriter {
  /** The files of each bucket, in the order of their games. */
  readonly files: string[][]
  readonly filter: RepeatFilter
  private readonly held = new Map<number, Occurrence[]>()
  private bufferedBytes = 0

  constructor(
    private readonly store: DuplicateStore,
    private readonly part: string,
  ) {
    this.files = Array.from({ length: store.buckets }, () => [])
    this.filter = new RepeatFilter(store.words)
  }

  add(occurrence: Occurrence): void {
    const bucket = occurrence.key % this.store.buckets
    const held = this.held.get(bucket) ?? []
    this.held.set(bucket, held)
    held.push(occurrence)
    this.bufferedBytes += OBJECT_BYTES + occurrence.stones.length + 16 * (occurrence.search?.moves.length ?? 0)
    if (this.bufferedBytes > MAX_BUFFERED_BYTES) this.flush()
  }

  flush(): void {
    for (const [bucket, held] of this.held) {
      const path = join(this.store.folder, `repeats-${bucket}-${this.part}-${this.files[bucket].length}`)
      withIoErrors('write the export', '', () => writeFileSync(path, serialize(held)))
      this.files[bucket].push(path)
    }
    this.held.clear()
    this.bufferedBytes = 0
  }
}

/** Reads spilled occurrences back, and deletes each file once it has been read. */
export function* readDuplicates(files: string[], check: CancelCheck): Generator<Occurrence> {
  for (const path of files) {
    check()
    const held: Occurrence[] = withIoErrors('write the export', '', () => deserialize(readFileSync(path)))
    // The arrays are views of the whole file's buffer. They are copied, so that a kept position does not keep that
    // buffer alive.
    for (const game of new Set(held.map((each) => each.game))) game.owners = new Uint8Array(game.owners)
    for (const occurrence of held) yield { ...occurrence, stones: new Uint8Array(occurrence.stones) }
    removeFile(path)
  }
}

export interface MergeRequest {
  /** The spill files of one bucket. */
  files: string[]
  layout: ArrayLayout
  part: string
  folder: string
}

function writeRow(shard: Shard, merged: MergedPosition): void {
  const { data, shape, count: row } = shard
  const { stones, player, move, ply, game } = merged.first
  const targets = merged.targets()
  const points = stones.length
  writePlanes({ stones, ko: merged.ko }, data.planes as Uint8Array, 3 * points * row)
  data.player[row] = signOfOwner(player)
  data.move[row] = move === PASS ? points : move
  data.ply[row] = ply
  data.game[row] = BigInt(game.number)
  data.count[row] = merged.count
  data.score[row] = targets.score
  data.winner[row] = targets.winner
  data.komi[row] = targets.komi
  data.finished[row] = Number(targets.isFinished)
  data.scored[row] = Number(targets.isScored)
  data.ownership.set(targets.ownership, row * points)
  data.policy.set(targets.policy, row * (points + 1))
  if (data.has_search) {
    data.search_value[row] = targets.searchValue
    data.has_search[row] = Number(targets.hasSearch)
  }
  if (!data.groups) return
  data.passed[row] = Number(merged.hasPassed)
  writeGroups({ shape, stones }, data.groups as Int16Array, data.liberties as Uint8Array, row * points)
}

/**
 * Merges the occurrences of each position in a bucket into one row, and writes the rows to shards by split and board.
 */
export function mergeDuplicates(
  { files, layout, part, folder }: MergeRequest,
  { check }: TaskContext,
): PartResult {
  const groups = new Map<string, MergedPosition[]>()
  for (const merged of mergeOccurrences(readDuplicates(files, check))) {
    const { split, shape } = merged.first.game
    const group = groups.get(`${split} ${shape}`) ?? []
    groups.set(`${split} ${shape}`, group)
    group.push(merged)
  }
  const output = new PartFiles({ format: 'npz', folder })
  let positions = 0
  for (const group of groups.values()) {
    const { split, shape } = group[0].first.game
    const shard = new Shard(shape, layout, part, (name, bytes) => output.put(split, name, bytes))
    for (const merged of group) {
      check()
      writeRow(shard, merged)
      shard.endRow()
    }
    shard.flush()
    positions += shard.written
  }
  return { ...output.result, positions }
}
