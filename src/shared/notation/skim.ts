// The fast path for reading many generated games. It has no grammar of its own: it accepts a header only if `readGame`
// has already accepted the same text, it accepts moves only exactly as we write them, and it leaves everything else to
// `readGame`.

import type { CancelCheck } from '../errors'
import {
  BLACK_CAPTURES,
  FACT_COUNT,
  FINAL_PASSES,
  STATED_SCORE,
  TEXT_BYTES,
  WHITE_CAPTURES,
} from '../playout/assembly/layout'
import { type Engine, engineFor, Kernel, type KernelExports } from '../playout/kernel'
import type { BoardState } from '../rules/board'
import { BLACK, type Colour, type Move, playerAfter } from '../rules/moves'
import type { Shape } from '../rules/shape'
import { scoreOf } from '../rules/territory'
import { lineOf } from '../rules/tree'
import { coordinateLength, offsetsOf } from './coordinates'
import { readGame } from './read'
import type { GameRecord, Reading } from './record'

interface Exports extends KernelExports {
  TEXT: WebAssembly.Global
  OFFSETS: WebAssembly.Global
  FACTS: WebAssembly.Global
  replayText(length: number, width: number): number
  listStones(): void
}

const encoder = new TextEncoder()

/**
 * Replays games that are written exactly as we write them, in the WebAssembly kernel. The object is also the final
 * position of the last game, which is valid until the thread's kernel is next used.
 */
class Replayer extends Kernel<Exports> implements BoardState {
  shape: Shape = [1, 1, 1]
  player: Colour = BLACK
  passes = 0
  readonly resigned = false
  readonly captures: BoardState['captures'] = [0, 0, 0]
  statedScore = 0
  private readonly text = new Uint8Array(this.heap.buffer, this.wasm.TEXT.value, TEXT_BYTES)
  private readonly facts = new Int32Array(this.heap.buffer, this.wasm.FACTS.value, FACT_COUNT)

  get stones(): Uint8Array {
    this.wasm.listStones()
    return this.pointBuffer()
  }

  /**
   * Replays `body`, which is the numbered moves and the score line. Returns undefined if it is written in any other
   * way, or breaks a rule.
   */
  replay(shape: Shape, body: string): Move[] | undefined {
    this.setShape(shape)
    if (shape !== this.shape) {
      this.shape = shape
      new Int32Array(this.heap.buffer, this.wasm.OFFSETS.value).set(offsetsOf(shape))
    }
    const { written } = encoder.encodeInto(body, this.text)
    if (written !== body.length || written === TEXT_BYTES) return undefined
    this.text[written] = 0
    const count = this.wasm.replayText(written, coordinateLength(shape))
    if (count < 0) return undefined
    const moves: Move[] = Array(count)
    for (let ply = 0; ply < count; ply++) moves[ply] = this.moveBuffer[ply]
    this.player = playerAfter(count)
    this.passes = this.facts[FINAL_PASSES]
    this.captures[1] = this.facts[BLACK_CAPTURES]
    this.captures[2] = this.facts[WHITE_CAPTURES]
    this.statedScore = this.facts[STATED_SCORE]
    return moves
  }
}

/** A reading whose board is valid only until the thread skims or plays another game. */
export type Skim = Reading<BoardState>

const BODY_START = '\n\n1. '
/** The cache of headers is bounded, since each key is a slice that keeps the whole text of its game in memory. */
const MAX_HEADERS = 256

const headers = new Map<string, Pick<GameRecord, 'shape' | 'tags'>>()
const replayers: Partial<Record<Engine, Replayer>> = {}

function skimBody({ shape, tags }: Pick<GameRecord, 'shape' | 'tags'>, body: string): Skim | undefined {
  const engine = engineFor(shape)
  const board = replayers[engine] ?? new Replayer(engine)
  replayers[engine] = board
  const moves = board.replay(shape, body)
  if (!moves) return undefined
  const { statedScore } = board
  const area = board.area()
  if (scoreOf(area) !== statedScore) return undefined
  return { record: { shape, tags, line: lineOf(moves), statedScore, result: null }, board, area, problems: [] }
}

/** Gives the same result as `readGame`, but faster for a generated game. */
export function skimGame(text: string, firstLine = 1, check?: CancelCheck): Skim {
  const read = (): Reading => readGame(text, firstLine, undefined, check)
  const end = text.indexOf(BODY_START)
  if (end < 0) return read()
  const header = text.slice(0, end)
  const known = headers.get(header)
  if (known) return skimBody(known, text.slice(end + 2)) ?? read()
  const reading = read()
  const { record, problems } = reading
  if (record && problems.length === 0 && !record.setup && isAllTags(header, record)) {
    if (headers.size >= MAX_HEADERS) headers.clear()
    headers.set(header, { shape: record.shape, tags: record.tags })
  }
  return reading
}

/**
 * Whether a header consists of all the game's tags and nothing else. A comment, for example, could extend into the
 * moves.
 */
function isAllTags(header: string, { tags }: GameRecord): boolean {
  const lines = header.split('\n')
  return (
    lines.length === tags.length + 1 && lines.every((line) => /^\[[A-Za-z]+ ("[^"\\\r]*"|[\dx]+)\]$/.test(line))
  )
}
