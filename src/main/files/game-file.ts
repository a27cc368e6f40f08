import type { Stats } from 'node:fs'
import { t } from '../../shared/messages'
import { MAX_GAME_BYTES, type Reading, type Span, unreadable } from '../../shared/notation/record'
import type { Skim } from '../../shared/notation/skim'
import { explainCompression } from './compression'
import type { FileContent } from './content'
import { openContent } from './content'
import { FileDecoder, HEAD_BYTES } from './decoder'
import { attempt } from './faults'
import { isSgf, splitSgfFile } from './sgf-file'
import { GameSplitter, type Piece, readPiece, skimPiece } from './splitter'

/** A game of a file. It is parsed only when asked for. An SGF game has line 0, and its index as offset. */
export interface Entry extends Piece {
  read(): Reading
}

/** For going through many games, where no board is played on. */
export function skimEntry(entry: Entry): Skim {
  return entry.line === 0 ? entry.read() : skimPiece(entry)
}

/** Small enough for its text to stay in the core's cache, and out of the heap's space for large objects. */
const BLOCK_BYTES = 1 << 16
/** Shared by all the files of a thread: a block is used up before the next read. */
const block = Buffer.allocUnsafe(BLOCK_BYTES)

function refusal(message: string): Entry {
  return { offset: 0, length: 0, line: 0, decoded: null, read: () => unreadable(message) }
}

function tgnEntry(piece: Piece): Entry {
  const { offset, length, line, decoded } = piece
  return { offset, length, line, decoded, read: () => readPiece(piece) }
}

/** An open TGN or SGF file. */
export class GameFile {
  private readonly content: FileContent
  private decoder: FileDecoder | undefined
  /** The games of an SGF file, which have no spans to be found by. */
  private listed: Entry[] | undefined

  /** `encoding` overrules what the file states or seems to be. */
  constructor(
    readonly path: string,
    readonly encoding?: string,
  ) {
    this.content = attempt('read', path, () => openContent(path))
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

  /** Opens the file for the length of `work`. */
  static use<T>(path: string, encoding: string | undefined, work: (file: GameFile) => T): T {
    const file = new GameFile(path, encoding)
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
  *entries(): Generator<Entry> {
    let bytes = this.readBlock(0)
    const compression = explainCompression(bytes)
    if (compression) return yield refusal(compression)
    const decoder = this.decoderOfGames(bytes)
    if (isSgf(this.path, bytes, decoder)) return yield* this.sgfEntries(bytes)
    const splitter = new GameSplitter(decoder)
    for (let position = bytes.length; ; position += bytes.length) {
      const isLast = bytes.length === 0 || (this.stats.isFile() && position >= this.size)
      for (const piece of splitter.push(bytes, isLast)) yield tgnEntry(piece)
      if (isLast) return
      bytes = this.readBlock(position)
    }
  }

  /** Finds one game again, by the span that `entries` gave it. */
  entryAt({ offset, length, line }: Span): Entry {
    if (line === 0) {
      this.listed ??= [...this.entries()]
      return this.listed[offset] ?? refusal(t('The file no longer holds this game.'))
    }
    if (length > MAX_GAME_BYTES) return tgnEntry({ offset, length, line, decoded: null })
    const bytes = this.readBytes(offset, length)
    const decoder = this.decoderOfGames(offset === 0 && length >= 64 ? bytes : undefined)
    return tgnEntry({ offset, length, line, decoded: decoder.decode(bytes) })
  }

  readBytes(offset: number, length: number): Uint8Array {
    return this.fill(Buffer.allocUnsafe(length), offset)
  }

  /** `start` is the file's first bytes, if they are at hand. */
  decoderOfGames(start?: Uint8Array): FileDecoder {
    const readHead = this.stats.isFile() ? () => this.readBytes(0, HEAD_BYTES) : undefined
    this.decoder ??= new FileDecoder(start ?? this.readBytes(0, 64), this.encoding, readHead)
    return this.decoder
  }

  private *sgfEntries(start: Uint8Array): Generator<Entry> {
    const parts = [Buffer.from(start)]
    let size = start.length
    while (size <= MAX_GAME_BYTES && parts[parts.length - 1].length > 0) {
      parts.push(Buffer.from(this.readBlock(size)))
      size += parts[parts.length - 1].length
    }
    if (size > MAX_GAME_BYTES)
      return yield refusal(
        t('An SGF file may have at most {maxGameBytes} MB.', { maxGameBytes: MAX_GAME_BYTES / 2 ** 20 }),
      )
    let offset = 0
    for (const game of splitSgfFile(Buffer.concat(parts), this.encoding))
      yield { offset: offset++, length: 0, line: 0, ...game }
    if (offset === 0)
      yield refusal(
        size === 0
          ? t('The file is empty. A game starts like this: (;GM[1]SZ[9];B[ee])')
          : t('No SGF game was found. A game starts like this: (;GM[1]SZ[9];B[ee])'),
      )
  }

  private readBlock(position: number): Uint8Array {
    return this.fill(block, position)
  }

  private fill(buffer: Buffer, position: number): Uint8Array {
    const length = attempt('read', this.path, () => this.content.read(buffer, position))
    return new Uint8Array(buffer.buffer, buffer.byteOffset, length)
  }
}
