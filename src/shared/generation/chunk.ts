// A chunk is the unit in which workers return generated games: their TGN text, and a row of integers for each game.
import { rulingTags } from '../arena/referee'
import { ByteWriter } from '../notation/byte-writer'
import { komiTags } from '../notation/outcome'
import type { Tag } from '../notation/record'
import { makeHeader } from '../notation/write'
import { PLAYER_KINDS } from '../players/kinds'
import type { PlayerSpec } from '../players/names'
import { PRODUCT, VERSION } from '../product'
import { WINNERS, winnerOf } from '../rules/result'
import { packShape, perShape, type Shape } from '../rules/shape'
import { isWipeOut, scoreOf } from '../rules/territory'
import type { PlayedGame } from './generator'
import type { BatchOptions } from './options'

/** The columns of the row of integers that a chunk keeps for each game. */
export const CHUNK_COLUMN = {
  low: 0,
  high: 1,
  body: 2,
  end: 3,
  shape: 4,
  moves: 5,
  score: 6,
  winner: 7,
  wipeOut: 8,
  dropped: 9,
}
/** The number of integers in a row. */
export const CHUNK_ROW_SIZE = 10

/** Consecutive games of a batch, already written as TGN. `first` is the index of the first one. */
export interface Chunk {
  first: number
  /**
   * One row per game, laid out by `CHUNK_COLUMN`. `body` and `end` are offsets in `text`, and `low` and `high` are the
   * game's hash.
   */
  facts: Int32Array
  /** Each game is preceded by a line break, so any range of games can be copied straight into a file of many games. */
  text: Uint8Array
  /** The game's line for a search file. It is set only if the chunk is a single game with recorded searches. */
  searchLine?: string
}

export function gameCount(chunk: Chunk): number {
  return chunk.facts.length / CHUNK_ROW_SIZE
}

/** Returns the offset of the line break before a game. The index after the last game gives the end of the text. */
export function gameStart(chunk: Chunk, game: number): number {
  return game === 0 ? 0 : chunk.facts[(game - 1) * CHUNK_ROW_SIZE + CHUNK_COLUMN.end]
}

function fullTags(shape: Shape, { black, white }: BatchOptions, date: string): Tag[] {
  const nameOf = (spec: PlayerSpec, colour: 'Black' | 'White'): string =>
    PLAYER_KINDS[spec.kind].tagName?.(colour) ?? spec.name
  return [
    ['Event', 'Random Generated Game'],
    ['Site', 'Batch Generator'],
    ['Date', date],
    ['Black', nameOf(black, 'Black')],
    ['White', nameOf(white, 'White')],
    ['Rules', 'Chinese'],
    ['Application', `${PRODUCT} v${VERSION} (${shape.join('×')})`],
  ]
}

let threadText: ByteWriter | undefined

/**
 * Turns played games into chunks. One writer serves a whole batch, so that it can cache the headers. All the writers of
 * a thread share one buffer, so a chunk must be finished before another begins.
 */
export class ChunkWriter {
  private readonly text: ByteWriter
  /** The encoded headers, cached by komi and then by shape. */
  private readonly plainHeaders = new Map<number, (shape: Shape) => Uint8Array>()
  private facts = new Int32Array(0)
  private at = 0
  private drained = 0

  constructor(
    private readonly options: BatchOptions,
    private readonly date: string,
  ) {
    threadText ??= new ByteWriter()
    this.text = threadText
  }

  begin(games: number): void {
    this.facts = new Int32Array(games * CHUNK_ROW_SIZE)
    this.text.length = 0
    this.drained = 0
    this.at = 0
  }

  add({ shape, moves, movesAt, area, komi, dropped, ruling }: PlayedGame): void {
    const { facts, at, text } = this
    const score = scoreOf(area)
    const winner = ruling?.winner ?? winnerOf(score + komi)
    // The moves do not show a forfeit, so its tags are written even in the compact style.
    text.append(
      ruling?.reason === 'forfeit'
        ? this.header(shape, komi, rulingTags(ruling))
        : this.plainHeader(shape, komi),
    )
    facts[at + CHUNK_COLUMN.body] = this.drained + text.length
    text.appendBody(shape, moves, score, movesAt)
    facts[at + CHUNK_COLUMN.end] = this.drained + text.length
    facts[at + CHUNK_COLUMN.low] = text.hashWord(0)
    facts[at + CHUNK_COLUMN.high] = text.hashWord(1)
    facts[at + CHUNK_COLUMN.shape] = packShape(shape)
    facts[at + CHUNK_COLUMN.moves] = moves.length
    facts[at + CHUNK_COLUMN.score] = score
    facts[at + CHUNK_COLUMN.winner] = WINNERS.indexOf(winner)
    facts[at + CHUNK_COLUMN.wipeOut] = Number(isWipeOut(area))
    facts[at + CHUNK_COLUMN.dropped] = dropped
    this.at += CHUNK_ROW_SIZE
  }

  /** Passes the buffered text to `take` and drops it from the chunk, if it has at least `least` bytes. */
  drain(least: number, take: (bytes: Uint8Array, offset: number) => void): void {
    if (this.text.length < least) return
    take(this.text.written(), this.drained)
    this.drained += this.text.length
    this.text.length = 0
  }

  /** Returns the chunk. Its text is a view of the shared buffer, which the next chunk overwrites. */
  finish(first: number): Chunk {
    return { first, facts: this.facts, text: this.text.written() }
  }

  private plainHeader(shape: Shape, komi: number): Uint8Array {
    const headerOf = this.plainHeaders.get(komi)
    if (headerOf) return headerOf(shape)
    this.plainHeaders.set(
      komi,
      perShape((each) => this.header(each, komi, [])),
    )
    return this.plainHeader(shape, komi)
  }

  private header(shape: Shape, komi: number, extra: Tag[]): Uint8Array {
    const tags = this.options.style === 'full' ? fullTags(shape, this.options, this.date) : []
    return new TextEncoder().encode(`\n${makeHeader(shape, [...tags, ...komiTags(komi), ...extra])}`)
  }
}
