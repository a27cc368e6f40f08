// For `--distinct-positions`. A position that comes up once is written with its game. Those that may repeat are set
// aside on disk, in buckets by their keys, so that each bucket can be merged in little memory.

import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import type { Occurrence } from '../../shared/datasets/deduplication'
import { RepeatFilter } from '../../shared/datasets/deduplication'
import type { CancelCheck } from '../../shared/errors'
import { removeFile } from '../files/atomic'
import { attempt } from '../files/faults'

/** Where the repeats of an export go. */
export interface DuplicateStore {
  /** Those of a `RepeatFilter` that has seen all the positions. */
  words: Int32Array
  buckets: number
  folder: string
}

const MAX_BUFFERED_BYTES = 16 * 2 ** 20
/** Roughly, of an occurrence without its stones and its search. */
const OBJECT_BYTES = 400

/** Sets aside the repeats of one part. */
export class DuplicateWriter {
  /** For each bucket, its files in the order of their games. */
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
      attempt('write the export', '', () => writeFileSync(path, serialize(held)))
      this.files[bucket].push(path)
    }
    this.held.clear()
    this.bufferedBytes = 0
  }
}

/** Each file is removed once it has been read. */
export function* readDuplicates(files: string[], check: CancelCheck): Generator<Occurrence> {
  for (const path of files) {
    check()
    const held: Occurrence[] = attempt('write the export', '', () => deserialize(readFileSync(path)))
    // The arrays are views of the whole file, which a position that is kept must not hold on to.
    for (const game of new Set(held.map((each) => each.game))) game.owners = new Uint8Array(game.owners)
    for (const occurrence of held) yield { ...occurrence, stones: new Uint8Array(occurrence.stones) }
    removeFile(path)
  }
}
