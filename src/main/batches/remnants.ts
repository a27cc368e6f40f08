import { randomBytes } from 'node:crypto'
import { closeSync, lstatSync, openSync, readFileSync, readSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { removeFile, renamePatiently } from '../files/atomic'
import { attempt, codeOf } from '../files/faults'
import { RECORDS_FOLDER } from '../files/names'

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
