import { appendFileSync, closeSync, existsSync, mkdirSync, openSync, writeSync } from 'node:fs'
import { basename, join, sep } from 'node:path'
import { threadId } from 'node:worker_threads'
import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk, gameCount, gameStart } from '../../shared/generation/chunk'
import { makeHeader } from '../../shared/notation/write'
import { unpackShape } from '../../shared/rules/shape'
import { publish, removeFile, renamePatiently } from '../files/atomic'
import { attempt, codeOf } from '../files/faults'
import { gameName } from '../files/names'
import { addSearchLineIfMissing } from '../games/search-file'
import type { TaskContext } from '../jobs/context'
import { HEAD_BYTES, isTruncatedGame, parseGameHeader, readFileEnds, rescore } from './existing-files'

export const WRITTEN = 0
export const DUPLICATES = 1
/** Each is 1 once a game has been found in a file with another komi, or in another style. */
export const OTHER_KOMI = 2
export const OTHER_STYLE = 3
export const COUNTS = 4

/** Where a batch's games go. */
export interface Destination {
  output: string
  scratch: string
  /** Shared memory, indexed by the constants above, so that the count stays true if a worker dies. */
  counts: Int32Array
  /** Whether the folder had game files when the run began. Those written since need no checking. */
  hadGameFiles?: boolean
  /** Whether komi is drawn from a range, so that a game may come up again with another. */
  drawsKomi?: boolean
  /** The list of the run's games that have a file of their own, since their names do not tell their batch. */
  names: string
}

/** Whether the last game was in the folder already. If so the next likely is, and a look saves writing it. */
let isResuming = true

export function nameOf({ facts, text }: Chunk, game: number): string {
  const at = game * CHUNK_ROW_SIZE
  const header = makeHeader(unpackShape(facts[at + CHUNK_COLUMN.shape]), [])
  return gameName(header, text.subarray(facts[at + CHUNK_COLUMN.body], facts[at + CHUNK_COLUMN.end]))
}

function pathOf(chunk: Chunk, game: number, output: string): string {
  return `${output}${sep}${nameOf(chunk, game)}.tgn`
}

/** One write a chunk, at the file's end, so that threads do not mix their lines. */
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

/** Writes a game over what a power cut left of its file. Returns whether it did. */
function repair(target: string, text: Uint8Array, to: Destination): boolean {
  // Named for the game, so that of two threads with the same game only one repairs it, and counts it.
  const temporary = join(to.scratch, basename(target))
  try {
    writeNew(temporary, text)
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false
    throw error
  }
  const isStillTruncated = isTruncatedGame(target, text)
  if (isStillTruncated) renamePatiently(temporary, target)
  else removeFile(temporary)
  return isStillTruncated
}

/** Counts a game whose file is there already. The chunk's winner becomes that of the file. */
function countExisting(chunk: Chunk, game: number, target: string, to: Destination): void {
  const text = textOf(chunk, game)
  const ends = to.hadGameFiles || to.drawsKomi ? readFileEnds(target) : undefined
  const isRepaired = to.hadGameFiles && isTruncatedGame(target, text, ends) && repair(target, text, to)
  Atomics.add(to.counts, isRepaired ? WRITTEN : DUPLICATES, 1)
  if (isRepaired || !ends) return
  const ownHead = Buffer.from(text.buffer, text.byteOffset, text.length).toString('latin1', 0, HEAD_BYTES)
  if (ownHead === ends.head) return
  const [own, found] = [ownHead, ends.head].map(parseGameHeader)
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
  // A folder for each thread, since a folder's lock lets one thread in at a time.
  const folder = `${to.scratch}${sep}${threadId}`
  const temporary = `${folder}${sep}game.tmp`
  attempt('write to', to.output, () => {
    // Never with its parent: a run whose scratch folder is gone has lost its claim, and must fail.
    if (!existsSync(folder)) mkdirSync(folder)
    // A chunk that failed may have left it, and its fault must not turn into a name that is taken.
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

/** Marks the games of a chunk that have a file of their own in the folder, repairs those, and counts them. */
export function findExistingFiles(chunk: Chunk, to: Destination): Uint8Array {
  return attempt('write to', to.output, () => {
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
