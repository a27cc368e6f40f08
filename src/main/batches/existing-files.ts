// Inspects the files that earlier runs left in the output folder.
//
// A game's file is named by its moves alone. An existing file may therefore have a different komi or style from the
// game that this run played, and the run's statistics must then follow the file.
//
// Games are not flushed to disk one by one, so after a power failure a file may have its name but lack some or all of
// its text. The lost part is either missing or reads as zero bytes.

import { randomBytes } from 'node:crypto'
import { closeSync, lstatSync, openSync, readFileSync, readSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { Cancelled } from '../../shared/errors'
import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk } from '../../shared/generation/chunk'
import { replaySlowGame, type SlowGame } from '../../shared/generation/generator'
import type { Style } from '../../shared/notation/write'
import { WINNERS, winnerOf } from '../../shared/rules/result'
import { removeFile, renameWithRetries } from '../files/atomic'
import { codeOf, explainIoError, withIoErrors } from '../files/io-errors'
import { namesIn } from '../files/listing'
import { RECORDS_FOLDER } from '../files/names'
import { PackedGames, type PackSpan, parsePackName } from './pack-names'

interface GameHeader {
  komi: number
  style: Style
}

/** Matches the Board tag. The full style quotes its value, and the compact style does not. */
const BOARD_TAG = /^\[Board ("?)[\dx]+\1\]\r?$/m
const KOMI_TAG = /^\[Komi "(.*)"\]/m

/** Returns undefined unless the text begins with a complete header of the kind that a batch writes. */
export function parseGameHeader(text: string): GameHeader | undefined {
  const end = text.search(/\]\r?\n\r?\n/)
  const tags = text.slice(0, end + 1)
  const board = BOARD_TAG.exec(tags)
  const komi = Number(KOMI_TAG.exec(tags)?.[1] ?? 0)
  return board && Number.isFinite(komi) ? { komi, style: board[1] ? 'full' : 'compact' } : undefined
}

/** Recomputes the winner of one game of a chunk for a different komi. */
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

/** The size of a disk block. A power failure loses whole blocks. */
const BLOCK_BYTES = 4096
const SCORE_LINE = /\n; [+-]?\d+\r?\n$/
/** A file that an editor saved as UTF-16 also ends in a zero byte, although it is complete. */
const UTF16_ENDING = /[^\0]\0[^\0]\0$/
/** Matches the date and the release number, in which two files of the same game may differ. */
const DATE_AND_VERSION = /(?<=^\[Date "|^\[Application "[^"\n]* v)[\d.]+/gm

/** This many bytes hold any header that a batch writes. */
export const MAX_HEADER_BYTES = 1024
const TAIL_BYTES = 16
const buffer = Buffer.allocUnsafe(MAX_HEADER_BYTES)

/** The first and the last bytes of a file. */
export interface FileEnds {
  size: number
  head: string
  tail: string
}

/** Returns undefined for a link, a folder or an unreadable file, since a run writes none of those. */
export function readFileEnds(path: string): FileEnds | undefined {
  try {
    const stats = lstatSync(path)
    if (!stats.isFile()) return undefined
    const { size } = stats
    const file = openSync(path, 'r')
    try {
      const read = (from: number): string =>
        buffer.toString('latin1', 0, readSync(file, buffer, 0, MAX_HEADER_BYTES, from))
      const head = read(0)
      return { size, head, tail: size > MAX_HEADER_BYTES ? read(size - TAIL_BYTES) : head.slice(-TAIL_BYTES) }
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

/** Whether a file holds only a proper prefix of `text`, so that overwriting it loses nothing. */
export function isTruncatedGame(path: string, text: Uint8Array, end = readFileEnds(path)): boolean {
  // The score line comes last, so a file that ends in one is not truncated.
  if (!end || SCORE_LINE.test(end.tail) || end.size > text.length + BLOCK_BYTES) return false
  const found = comparable(readFileSync(path))
  const whole = comparable(text)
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

/**
 * Removes a damaged pack from its folder. A pack with any text may hold the user's edits, so it is moved to `.trigo`.
 */
export function setPackAside(path: string): void {
  const aside = `${basename(path)}.${randomBytes(3).toString('hex')}.damaged`
  withIoErrors('set aside the damaged', path, () => {
    try {
      if (isBlank(path)) removeFile(path)
      else renameWithRetries(path, join(dirname(path), RECORDS_FOLDER, aside))
    } catch (error) {
      // Another run may have moved it first.
      if (codeOf(error) !== 'ENOENT') throw error
    }
  })
}

/** What a run needs to know about the existing contents of its output folder. */
export interface OutputContents {
  packed: PackedGames
  /** Whether there are single-game files. They may be of any batch, since their names do not identify one. */
  hasGameFiles: boolean
  /**
   * The styles of the packs in `packed`. The style is not part of a batch's key, so they may differ from this run's.
   */
  packStyles: Set<Style>
}

const GAME_NAME = /^game_[0-9a-f]{16}\.tgn$/
/** Listing yields to the event loop after this many names, so that the window and Ctrl+C stay responsive. */
const NAMES_PER_YIELD = 2048

/** Lists the output folder. Truncated packs in the run's range are set aside, so that their games are played again. */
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
    throw explainIoError('read', output, error)
  }
  return { packed: new PackedGames(spans), hasGameFiles, packStyles }
}
