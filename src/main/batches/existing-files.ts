// A game's file is named by its moves alone. The file that a run finds in place of writing its own may therefore
// have another komi or style, and the run's figures must then be those of the file.

import { randomBytes } from 'node:crypto'
import { closeSync, lstatSync, openSync, readFileSync, readSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { Cancelled } from '../../shared/errors'
import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk } from '../../shared/generation/chunk'
import { replaySlowGame, type SlowGame } from '../../shared/generation/generator'
import type { Style } from '../../shared/notation/write'
import { WINNERS, winnerOf } from '../../shared/rules/result'
import { removeFile, renamePatiently } from '../files/atomic'
import { attempt, codeOf, explainFault } from '../files/faults'
import { namesIn } from '../files/listing'
import { RECORDS_FOLDER } from '../files/names'
import { PackedGames, type PackSpan, parsePackName } from './pack-names'

interface GameHeader {
  komi: number
  style: Style
}

/** The line that each style writes for the board. */
const BOARD_TAG = /^\[Board ("?)[\dx]+\1\]\r?$/m
const KOMI_TAG = /^\[Komi "(.*)"\]/m

/** Undefined unless the text begins with a whole header of the kind that a batch writes. */
export function parseGameHeader(text: string): GameHeader | undefined {
  const end = text.search(/\]\r?\n\r?\n/)
  const tags = text.slice(0, end + 1)
  const board = BOARD_TAG.exec(tags)
  const komi = Number(KOMI_TAG.exec(tags)?.[1] ?? 0)
  return board && Number.isFinite(komi) ? { komi, style: board[1] ? 'full' : 'compact' } : undefined
}

/** Sets a game's winner in the chunk to the one that it has at this komi. */
export function rescore(
  { facts, slowGame }: Chunk & { slowGame?: SlowGame },
  game: number,
  komi: number,
): void {
  const at = game * CHUNK_ROW_SIZE
  const ruling = slowGame && replaySlowGame(slowGame, komi).ruling
  facts[at + CHUNK_COLUMN.winner] = WINNERS.indexOf(
    ruling?.winner ?? winnerOf(facts[at + CHUNK_COLUMN.score] + komi),
  )
}

// Games are not flushed one by one, so a power cut can keep a file's name and lose its text, or the end of it.
// What is lost is either missing or reads as zero bytes.

/** A disk loses whole blocks. */
const BLOCK_BYTES = 4096
const SCORE_LINE = /\n; [+-]?\d+\r?\n$/
/** An editor that saves as UTF-16 ends a whole file in a zero byte. */
const UTF16_ENDING = /[^\0]\0[^\0]\0$/
/** The day and the release, in which two writings of one game may differ. */
const DATE_AND_VERSION = /(?<=^\[Date "|^\[Application "[^"\n]* v)[\d.]+/gm

/** Room for any header that a batch writes. */
export const HEAD_BYTES = 1024
const TAIL_BYTES = 16
const buffer = Buffer.allocUnsafe(HEAD_BYTES)

/** The first and the last bytes of a file. */
export interface FileEnds {
  size: number
  head: string
  tail: string
}

/** Undefined for a link, a folder, or a file that cannot be read: no run left those. */
export function readFileEnds(path: string): FileEnds | undefined {
  try {
    const stats = lstatSync(path)
    if (!stats.isFile()) return undefined
    const { size } = stats
    const file = openSync(path, 'r')
    try {
      const read = (from: number): string =>
        buffer.toString('latin1', 0, readSync(file, buffer, 0, HEAD_BYTES, from))
      const head = read(0)
      return { size, head, tail: size > HEAD_BYTES ? read(size - TAIL_BYTES) : head.slice(-TAIL_BYTES) }
    } finally {
      closeSync(file)
    }
  } catch {
    return undefined
  }
}

function comparable(bytes: Uint8Array): string {
  const length = bytes.findLastIndex((byte) => byte !== 0) + 1
  return Buffer.from(bytes.subarray(0, length)).toString('latin1').replace(DATE_AND_VERSION, '')
}

/** Whether a file holds less than `text` and nothing else, so that nothing is lost by writing it anew. */
export function isTruncatedGame(path: string, text: Uint8Array, end = readFileEnds(path)): boolean {
  // The score line comes last, so a file that ends in one was not cut short.
  if (!end || SCORE_LINE.test(end.tail) || end.size > text.length + BLOCK_BYTES) return false
  const [found, whole] = [readFileSync(path), text].map(comparable)
  return found.length < whole.length && whole.startsWith(found)
}

export function isTruncatedPack(end: FileEnds | undefined): boolean {
  if (!end || UTF16_ENDING.test(end.tail)) return false
  return end.tail.endsWith('\0') || (end.size % BLOCK_BYTES === 0 && !SCORE_LINE.test(end.tail))
}

function isBlank(path: string): boolean {
  const block = Buffer.alloc(16 * BLOCK_BYTES)
  const zeros = Buffer.alloc(block.length)
  const file = openSync(path, 'r')
  try {
    while (readSync(file, block) > 0) if (!block.equals(zeros)) return false
    return true
  } finally {
    closeSync(file)
  }
}

/** Takes a pack out of its folder. Any text in it may be the user's, so then it is kept among the records. */
export function setPackAside(path: string): void {
  const aside = `${basename(path)}.${randomBytes(3).toString('hex')}.damaged`
  attempt('set aside the damaged', path, () => {
    try {
      if (isBlank(path)) removeFile(path)
      else renamePatiently(path, join(dirname(path), RECORDS_FOLDER, aside))
    } catch (error) {
      // Another run may have been quicker.
      if (codeOf(error) !== 'ENOENT') throw error
    }
  })
}

/** What a folder holds already, as far as one run has to know. */
export interface OutputContents {
  packed: PackedGames
  /** Of any batch, since a game file's name does not tell which. */
  hasGameFiles: boolean
  /** Of the packs in `packed`. The style is no part of a batch's key. */
  packStyles: Set<Style>
}

const GAME_NAME = /^game_[0-9a-f]{16}\.tgn$/
/** The main thread has a window to serve and a Ctrl+C to hear, however large the folder. */
const NAMES_PER_YIELD = 2048

/** Packs of the range that a power cut has damaged are taken away, so that their games are played again. */
export async function inspectOutput(
  output: string,
  key: string,
  range: { first: number; end: number },
  signal: AbortSignal,
): Promise<OutputContents> {
  const spans: PackSpan[] = []
  const packStyles = new Set<Style>()
  let hasGameFiles = false
  let seen = 0
  try {
    for (const name of namesIn(output)) {
      hasGameFiles ||= GAME_NAME.test(name)
      const span = parsePackName(name, key)
      if (span && span.first < range.end && span.last >= range.first) {
        const ends = readFileEnds(join(output, name))
        if (isTruncatedPack(ends)) setPackAside(join(output, name))
        else {
          spans.push(span)
          const header = ends && parseGameHeader(ends.head)
          if (header) packStyles.add(header.style)
        }
      }
      if (++seen % NAMES_PER_YIELD === 0) await setImmediate()
      if (signal.aborted) throw new Cancelled()
    }
  } catch (error) {
    throw explainFault('read', output, error)
  }
  return { packed: new PackedGames(spans), hasGameFiles, packStyles }
}
