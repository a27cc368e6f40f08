import {
  BLACK_CAPTURES,
  FACT_COUNT,
  FINAL_PASSES,
  STATED_SCORE,
  TEXT_BYTES,
  WHITE_CAPTURES,
} from '../playout/assembly/layout'
import { Kernel, type KernelExports } from '../playout/kernel'
import type { BoardState } from '../rules/board'
import { BLACK, type Colour, type Move, playerAfter } from '../rules/moves'
import type { Shape } from '../rules/shape'
import { coordinateLength, offsetsOf } from './coordinates'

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
export class Replayer extends Kernel<Exports> implements BoardState {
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
