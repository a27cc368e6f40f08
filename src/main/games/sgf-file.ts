// An SGF file is decoded and parsed one window of bytes at a time, so that it may be of any size. Each window starts
// where a game has ended. Within a window, a segment is a run of games that state the same encoding.

import { type CancelCheck, neverCancelled } from '../../shared/errors'
import { encodingNamed } from '../../shared/notation/encodings'
import { toHalfWidth } from '../../shared/notation/full-width'
import { MAX_GAME_BYTES, type Reading, type Span } from '../../shared/notation/record'
import { readSgfGame } from '../../shared/notation/sgf/read'
import { findSgfRoot, LOOKAHEAD, type SgfExcerpt, splitSgf } from '../../shared/notation/sgf/tree'
import { matchAt } from '../../shared/notation/tags'
import { bufferOf, decodeAs } from '../encodings/codecs'
import { type Decoded, FileDecoder } from '../encodings/decoder'
import { countLines, type GameText, readGameText } from './splitter'

const START = /^[\s\ufeff]*(```\w*\s*)?\(\s*(;\s*[A-Z]+|GM|FF|SZ|CA)\s*\[/
const CHARSET = /(?<![A-Z])CA\s*\[([\w .:-]{1,40})\]/g
/** Matches the start of a game that follows another, as far as that can be told from a variation before decoding. */
const NEXT_GAME = /\((?=\s*;?\s*(?:GM|FF|SZ|CA|AP|EV|PB|PW))(?<=\)[^()[\]]{0,200}\()/g
/**
 * The initial size of a window, and so the amount that is parsed to read one game again. A window doubles until it
 * holds a whole game.
 */
const WINDOW_BYTES = 1 << 18

/** Recognizes SGF by its extension, or by its first bytes in the case of pasted text and misnamed files. */
export function isSgf(path: string, start: Uint8Array, { fixed = 'utf-8' }: FileDecoder): boolean {
  if (/\.sgfs?(\.gz)?$/i.test(path)) return true
  return start[0] !== 91 && START.test(toHalfWidth(decodeAs(fixed, start.subarray(0, 200))))
}

/** Splits bytes into segments of whole games, wherever a game states another encoding than the game before it. */
function segmentsOf(bytes: Uint8Array): { start: number; stated?: string }[] {
  const raw = bufferOf(bytes).toString('latin1')
  const starts = [0, ...Array.from(raw.matchAll(NEXT_GAME), ({ index }) => index)]
  const games = starts.map((start, i) => {
    const label = matchAt(CHARSET, raw.slice(start, starts[i + 1]), 0)?.[1]
    return { start, stated: label ? encodingNamed(label) : undefined }
  })
  return games.filter(({ stated }, i) => i === 0 || stated !== games[i - 1].stated)
}

interface Segment extends Decoded {
  bytes: Uint8Array
}

function decodeSegment(decoder: FileDecoder, bytes: Uint8Array, stated?: string): Segment {
  const decoded = decoder.decode(bytes, stated)
  return { ...decoded, text: decoded.text.replace(/\r\n?/g, '\n'), bytes }
}

function decodeSegments(bytes: Uint8Array, decoder: FileDecoder): Segment[] {
  const segments = decoder.fixed ? [{ start: 0 }] : segmentsOf(bytes)
  return segments.map(({ start, stated }, i) =>
    decodeSegment(decoder, bytes.subarray(start, segments[i + 1]?.start), stated),
  )
}

function textOf(segments: Segment[]): string {
  return segments.map(({ text }) => text).join('')
}

/**
 * The number of bytes that decode to the first `length` characters. It is found by binary search, which works for any
 * encoding.
 */
function bytesOfText(segments: Segment[], length: number): number {
  let before = 0
  let rest = length
  let at = 0
  for (; rest > segments[at].text.length; at++) {
    before += segments[at].bytes.length
    rest -= segments[at].text.length
  }
  const { bytes, text, encoding } = segments[at]
  const decoder = new FileDecoder(bytes, encoding)
  // No character takes less than a byte, which bounds the answer on both sides.
  let low = rest
  let high = bytes.length - (text.length - rest)
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (decodeSegment(decoder, bytes.subarray(0, middle)).text.length <= rest) low = middle
    else high = middle - 1
  }
  return before + low
}

interface FoundGame {
  decoded: Decoded
  /** The offset of the game's end in the joined text of all the segments. */
  end: number
  read(): Reading
}

function gamesIn(segments: Segment[], excerpt: SgfExcerpt): FoundGame[] {
  let at = 0
  let segmentEnd = segments[0].text.length
  return Array.from(splitSgf(textOf(segments), excerpt), (game) => {
    while (game.start >= segmentEnd) segmentEnd += segments[++at].text.length
    const { encoding, warnings } = segments[at]
    return {
      decoded: { text: game.text, encoding, warnings },
      end: game.start + game.text.length,
      read: () => readSgfGame(game, warnings, excerpt.check),
    }
  })
}

/** Splits SGF that is all in memory into games. A game's moves are replayed only when it is read. */
export function splitSgfFile(bytes: Uint8Array): FoundGame[] {
  return gamesIn(decodeSegments(bytes, new FileDecoder(bytes)), {})
}

/** A byte offset in the file, and the number of the line there, counted from 1. */
type FilePosition = Pick<Span, 'offset' | 'line'>

/**
 * In an SGF game's span, `offset` is the offset of its window, `length` is its index in that window, and `line` is the
 * window's line, negated.
 */
type SgfEntry = GameText & { read(): Reading }

interface Window {
  entries: SgfEntry[]
  /** Returns the start of the next window, or undefined at the end of the file. */
  next(): FilePosition | undefined
}

function advance({ offset, line }: FilePosition, segments: Segment[], length: number): FilePosition {
  return {
    offset: offset + bytesOfText(segments, length),
    line: line + countLines(textOf(segments).slice(0, length)),
  }
}

export class SgfFile {
  /** The bytes that were read last are buffered, since a pipe cannot be read twice. */
  private buffered: { offset: number; bytes: Uint8Array }
  private last: { offset: number; entries: SgfEntry[] } | undefined

  /**
   * `start` is the file's first bytes. `readBlock` returns a block from a position, which is empty at the end of the
   * file.
   */
  constructor(
    start: Uint8Array,
    private readonly readBlock: (position: number) => Uint8Array,
    private readonly decoder: FileDecoder,
    private readonly check: CancelCheck = neverCancelled,
  ) {
    this.buffered = { offset: 0, bytes: Buffer.from(start) }
  }

  *entries(): Generator<SgfEntry> {
    for (let place: FilePosition | undefined = { offset: 0, line: 1 }; place; ) {
      const window: Window = this.windowAt(place)
      yield* window.entries
      place = window.next()
    }
  }

  entryAt({ offset, length, line }: Span): SgfEntry | undefined {
    if (this.last?.offset !== offset)
      this.last = { offset, entries: this.windowAt({ offset, line: -line }).entries }
    return this.last.entries[length]
  }

  private windowAt(place: FilePosition): Window {
    const { offset, line } = place
    for (let size = WINDOW_BYTES; ; size *= 2) {
      const { segments, isLast } = this.decode(offset, size)
      const canGrow = !isLast && size < MAX_GAME_BYTES
      const games = gamesIn(segments, { line, isCut: !isLast, canGrow, check: this.check })
      if (games.length > 0 || isLast)
        return {
          entries: games.map(({ decoded, read }, length) => ({ offset, length, line: -line, decoded, read })),
          next: () => (isLast ? undefined : advance(place, segments, games[games.length - 1].end)),
        }
      if (canGrow) continue
      return {
        entries: [
          { offset, length: 0, line: -line, decoded: null, read: () => readGameText({ decoded: null, line }) },
        ],
        next: () => this.findGame(advance(place, segments, textOf(segments).length - LOOKAHEAD)),
      }
    }
  }

  /** Skips from the middle of an oversized game to the start of the next game. */
  private findGame(from: FilePosition): FilePosition | undefined {
    for (let place = from; ; ) {
      const { segments, isLast } = this.decode(place.offset, WINDOW_BYTES)
      const text = textOf(segments)
      const start = findSgfRoot(text)
      if (start !== undefined) return advance(place, segments, start)
      if (isLast) return undefined
      place = advance(place, segments, text.length - LOOKAHEAD)
    }
  }

  private decode(offset: number, size: number): { segments: Segment[]; isLast: boolean } {
    this.check()
    const bytes = this.fillBuffer(offset, size + 1)
    const isLast = bytes.length <= size
    // The window ends at a byte below "0", which is never part of a multibyte character. A truncated character would
    // make valid UTF-8 look invalid.
    const whole =
      isLast || this.decoder.fixed ? 0 : bytes.subarray(0, size).findLastIndex((byte) => byte < 48) + 1
    const segments = decodeSegments(bytes.subarray(0, whole > size / 2 ? whole : size), this.decoder)
    return { segments, isLast }
  }

  /** Returns at least `size` bytes from `offset`, unless the file ends first. */
  private fillBuffer(offset: number, size: number): Uint8Array {
    const { buffered } = this
    const parts = offset < buffered.offset ? [] : [buffered.bytes.subarray(offset - buffered.offset)]
    for (let length = parts[0]?.length ?? 0; length < size; ) {
      const block = this.readBlock(offset + length)
      if (block.length === 0) break
      parts.push(Buffer.from(block))
      length += block.length
    }
    this.buffered = { offset, bytes: Buffer.concat(parts) }
    return this.buffered.bytes
  }
}
