import type { Stats } from 'node:fs'
import type { CancelCheck } from '../../shared/errors'
import { msg, type Translatable } from '../../shared/messages'
import { isSgfSpan, MAX_GAME_BYTES, type Reading, type Span, unreadable } from '../../shared/notation/record'
import type { Skim } from '../../shared/notation/skim'
import { explainCompression } from '../archives/compression'
import { FileDecoder, HEAD_BYTES } from '../encodings/decoder'
import { withIoErrors } from '../files/io-errors'
import type { FileContent } from './content'
import { openFileContent } from './content'
import { isSgf, SgfFile } from './sgf-file'
import { GameSplitter, type GameText, readGameText, skimGameText } from './splitter'

/** A game in a file. It is parsed only when `read` is called. */
export interface GameEntry extends GameText {
  read(): Reading
}

/**
 * Reads a game by the fast path where possible. Use this to scan many games, since the resulting board cannot be played
 * on.
 */
export function skimEntry(entry: GameEntry, check: CancelCheck): Skim {
  return isSgfSpan(entry) ? entry.read() : skimGameText(entry, check)
}

/** A block is small enough for its text to stay in the processor's cache, and out of V8's large-object space. */
const BLOCK_BYTES = 1 << 16
/** All files on a thread share this buffer, so a block must be consumed before the next read. */
const block = Buffer.allocUnsafe(BLOCK_BYTES)

function errorEntry(message: Translatable): GameEntry {
  return { offset: 0, length: 0, line: 0, decoded: null, read: () => unreadable(message) }
}

function tgnEntry(piece: GameText, check?: CancelCheck): GameEntry {
  const { offset, length, line, decoded } = piece
  return { offset, length, line, decoded, read: () => readGameText(piece, check) }
}

/** An open TGN or SGF file. */
export class GameFile {
  private readonly content: FileContent
  private decoder: FileDecoder | undefined
  private sgf: SgfFile | undefined

  /** `encoding` overrides the stated or guessed encoding. `check` can cancel the reading of any game. */
  constructor(
    readonly path: string,
    readonly encoding?: string,
    private readonly check?: CancelCheck,
  ) {
    this.content = withIoErrors('read', path, () => openFileContent(path))
  }

  get stats(): Stats {
    return this.content.stats
  }

  get isPacked(): boolean {
    return this.content.isPacked
  }

  get size(): number {
    return this.content.size
  }

  /** Opens the file, runs `work`, and closes the file. */
  static use<T>(
    path: string,
    encoding: string | undefined,
    work: (file: GameFile) => T,
    check?: CancelCheck,
  ): T {
    const file = new GameFile(path, encoding, check)
    try {
      return work(file)
    } finally {
      file.close()
    }
  }

  close(): void {
    this.content.close()
  }

  /** Streams the games. There is always at least one entry, if only to carry an error. */
  *entries(): Generator<GameEntry> {
    let bytes = this.readBlock(0)
    const compression = explainCompression(bytes)
    if (compression) return yield errorEntry(compression)
    const decoder = this.decoderOfGames(bytes)
    if (isSgf(this.path, bytes, decoder)) return yield* this.sgfEntries(bytes)
    const splitter = new GameSplitter(decoder)
    for (let position = bytes.length; ; position += bytes.length) {
      const isLast = bytes.length === 0 || (this.stats.isFile() && position >= this.size)
      for (const piece of splitter.push(bytes, isLast)) yield tgnEntry(piece, this.check)
      if (isLast) return
      bytes = this.readBlock(position)
    }
  }

  /** Reads one game again, from the span that `entries` gave it. */
  entryAt(span: Span): GameEntry {
    const { offset, length, line } = span
    // Line 0 marks the error entry of a file that could not be read at all.
    if (line === 0) return this.entries().next().value
    if (isSgfSpan(span)) {
      this.sgf ??= this.sgfFile(this.readBlock(0))
      return this.sgf.entryAt(span) ?? errorEntry(msg('file.gameGone', 'The file no longer holds this game.'))
    }
    if (length > MAX_GAME_BYTES) return tgnEntry({ offset, length, line, decoded: null })
    const bytes = this.readBytes(offset, length)
    const decoder = this.decoderOfGames(offset === 0 && length >= 64 ? bytes : undefined)
    return tgnEntry({ offset, length, line, decoded: decoder.decode(bytes) }, this.check)
  }

  readBytes(offset: number, length: number): Uint8Array {
    return this.fill(Buffer.allocUnsafe(length), offset)
  }

  /** The decoder for the file's TGN games. `start` is the file's first bytes, if the caller has already read them. */
  decoderOfGames(start?: Uint8Array): FileDecoder {
    const readHead = this.stats.isFile() ? () => this.readBytes(0, HEAD_BYTES) : undefined
    this.decoder ??= new FileDecoder(start ?? this.readBytes(0, 64), this.encoding, readHead)
    return this.decoder
  }

  private sgfFile(start: Uint8Array): SgfFile {
    // SGF is decoded many games at a time, so a guess has enough text without the file's head.
    const decoder = new FileDecoder(start, this.encoding)
    return new SgfFile(start, (position) => this.readBlock(position), decoder, this.check)
  }

  private *sgfEntries(start: Uint8Array): Generator<GameEntry> {
    const isEmpty = start.length === 0
    let hasGames = false
    for (const entry of this.sgfFile(start).entries()) {
      hasGames = true
      yield entry
    }
    if (!hasGames)
      yield errorEntry(
        isEmpty
          ? msg('file.emptySgf', 'The file is empty. A game starts like this: (;GM[1]SZ[9];B[ee])')
          : msg('file.noSgfGame', 'No SGF game was found. A game starts like this: (;GM[1]SZ[9];B[ee])'),
      )
  }

  private readBlock(position: number): Uint8Array {
    return this.fill(block, position)
  }

  private fill(buffer: Buffer, position: number): Uint8Array {
    const length = withIoErrors('read', this.path, () => this.content.read(buffer, position))
    return new Uint8Array(buffer.buffer, buffer.byteOffset, length)
  }
}
