// Writes games as one file each. A file is named by a hash of its game, so a duplicate finds its name taken.

import { appendFileSync, closeSync, existsSync, mkdirSync, openSync, writeSync } from 'node:fs'
import { basename, join, sep } from 'node:path'
import { threadId } from 'node:worker_threads'
import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk, gameCount, gameStart } from '../../shared/generation/chunk'
import { makeHeader } from '../../shared/notation/write'
import { unpackShape } from '../../shared/rules/shape'
import { publish, removeFile, renameWithRetries } from '../files/atomic'
import { codeOf, withIoErrors } from '../files/io-errors'
import { gameName } from '../files/names'
import { addSearchLineIfMissing } from '../games/search-file'
import type { TaskContext } from '../jobs/task'
import { isTruncatedGame, MAX_HEADER_BYTES, parseGameHeader, readFileEnds, rescore } from './existing-files'

/** These constants index `Destination.counts`. */
export const WRITTEN = 0
export const DUPLICATES = 1
/** This flag is set to 1 when a game's existing file has a different komi. */
export const OTHER_KOMI = 2
/** This flag is set to 1 when a game's existing file has a different style. */
export const OTHER_STYLE = 3
export const COUNTER_COUNT = 4

/** The folders that a run writes to, and the counters that its threads share. */
export interface Destination {
  output: string
  scratch: string
  /** Counters in shared memory, so that they stay accurate even if a worker thread dies. */
  counts: Int32Array
  /** Whether the folder had single-game files when the run began. Files written since then need no check for damage. */
  hadGameFiles?: boolean
  /** Whether komi is drawn from a range or a mix, so that the same moves may come up again with a different komi. */
  drawsKomi?: boolean
  /**
   * The path of the list of this run's single-game files. It is needed because their names do not identify the batch.
   */
  names: string
}

/**
 * Whether the previous game was already in the folder. If so, the next one probably is too, and checking first saves a
 * write.
 */
let isResuming = true

export function nameOf({ facts, text }: Chunk, game: number): string {
  const at = game * CHUNK_ROW_SIZE
  const header = makeHeader(unpackShape(facts[at + CHUNK_COLUMN.shape]), [])
  return gameName(header, text.subarray(facts[at + CHUNK_COLUMN.body], facts[at + CHUNK_COLUMN.end]))
}

function pathOf(chunk: Chunk, game: number, output: string): string {
  return `${output}${sep}${nameOf(chunk, game)}.tgn`
}

/** Appends a chunk's file names in a single write, so that lines from different threads do not interleave. */
function appendNames(paths: string[], to: Destination): void {
  if (paths.length > 0)
    appendFileSync(to.names, paths.map((path) => `${path.slice(to.output.length + 1)}\n`).join(''))
}

function textOf(chunk: Chunk, game: number): Uint8Array {
  return chunk.text.subarray(gameStart(chunk, game) + 1, gameStart(chunk, game + 1))
}

function writeNew(path: string, text: Uint8Array): void {
  const file = openSync(path, 'wx')
  try {
    for (let from = 0; from < text.length; ) from += writeSync(file, text, from)
  } finally {
    closeSync(file)
  }
}

/** Replaces a file that a power failure truncated. Returns whether this thread replaced it. */
function repair(target: string, text: Uint8Array, to: Destination): boolean {
  // The temporary file is named after the game, so that only one of two threads with that game repairs and counts it.
  const temporary = join(to.scratch, basename(target))
  try {
    writeNew(temporary, text)
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false
    throw error
  }
  const isStillTruncated = isTruncatedGame(target, text)
  if (isStillTruncated) renameWithRetries(temporary, target)
  else removeFile(temporary)
  return isStillTruncated
}

/**
 * Counts a game whose file already exists. If that file has another komi, the chunk's winner is changed to match it.
 */
function countExisting(chunk: Chunk, game: number, target: string, to: Destination): void {
  const text = textOf(chunk, game)
  const ends = to.hadGameFiles || to.drawsKomi ? readFileEnds(target) : undefined
  const isRepaired = to.hadGameFiles && isTruncatedGame(target, text, ends) && repair(target, text, to)
  Atomics.add(to.counts, isRepaired ? WRITTEN : DUPLICATES, 1)
  if (isRepaired || !ends) return
  const ownHead = Buffer.from(text.buffer, text.byteOffset, text.length).toString('latin1', 0, MAX_HEADER_BYTES)
  if (ownHead === ends.head) return
  const own = parseGameHeader(ownHead)
  const found = parseGameHeader(ends.head)
  if (!own || !found) return
  if (found.style !== own.style) Atomics.store(to.counts, OTHER_STYLE, 1)
  if (found.komi === own.komi) return
  rescore(chunk, game, found.komi)
  if (to.hadGameFiles) Atomics.store(to.counts, OTHER_KOMI, 1)
}

/**
 * Writes each game of a chunk to a file of its own, unless the folder has it or `isWanted` leaves it out.
 * `onCounted` is called for each game that has been counted as written or as a duplicate.
 */
export function saveChunk(
  { chunk, to, isWanted }: { chunk: Chunk; to: Destination; isWanted?: Uint8Array },
  { check }: TaskContext,
  onCounted?: () => void,
): void {
  // Each thread has its own folder, because the file system lets only one thread change a folder at a time.
  const folder = `${to.scratch}${sep}${threadId}`
  const temporary = `${folder}${sep}game.tmp`
  withIoErrors('write to', to.output, () => {
    // The parent is never created here. A run whose scratch folder is gone has lost its claim, and must fail.
    if (!existsSync(folder)) mkdirSync(folder)
    // A failed chunk may have left this file behind, and the resulting "file exists" error would hide the real cause.
    removeFile(temporary)
    const saved: string[] = []
    try {
      for (let game = 0; game < gameCount(chunk); game++) {
        check()
        if (isWanted && !isWanted[game]) continue
        const target = pathOf(chunk, game, to.output)
        isResuming &&= existsSync(target)
        if (!isResuming) {
          writeNew(temporary, textOf(chunk, game))
          isResuming = !publish(temporary, target)
        }
        saved.push(target)
        if (isResuming) countExisting(chunk, game, target, to)
        else Atomics.add(to.counts, WRITTEN, 1)
        onCounted?.()
        if (chunk.searchLine) addSearchLineIfMissing(target, chunk.searchLine)
      }
    } finally {
      appendNames(saved, to)
    }
  })
}

/**
 * Returns a mask of the chunk's games that already have a file of their own. It also counts those, and repairs
 * truncated ones.
 */
export function findExistingFiles(chunk: Chunk, to: Destination): Uint8Array {
  return withIoErrors('write to', to.output, () => {
    const found: string[] = []
    const hasOwnFile = new Uint8Array(gameCount(chunk)).map((_, game) => {
      const target = pathOf(chunk, game, to.output)
      if (!existsSync(target)) return 0
      found.push(target)
      countExisting(chunk, game, target, to)
      if (chunk.searchLine) addSearchLineIfMissing(target, chunk.searchLine)
      return 1
    })
    appendNames(found, to)
    return hasOwnFile
  })
}
