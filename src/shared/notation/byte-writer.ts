import { MAX_MOVES, type Move } from '../rules/moves'
import { packShape, perShape, type Shape } from '../rules/shape'
import { instantiate, PAGE_BYTES } from '../wasm'
import { coordinateLength, pointLabels } from './coordinates'

interface Exports {
  memory: WebAssembly.Memory
  LABELS: WebAssembly.Global
  MOVES: WebAssembly.Global
  TEXT: WebAssembly.Global
  HASH: WebAssembly.Global
  writeBody(offset: number, count: number, width: number, score: number, salt: number): number
}

/** The longest that a move can be with its number and spaces. */
const MOVE_BYTES = 16

const labelsOf = perShape((shape) =>
  new TextEncoder().encode(
    pointLabels(shape)
      .map((label) => label.padEnd(4))
      .join(''),
  ),
)

/**
 * Writes plain games as the same text as `makeTgn`, straight to bytes, with no string or object a move.
 * Each writer is a WebAssembly instance, so keep one and reset its `length`.
 */
export class ByteWriter {
  length = 0
  private readonly wasm = instantiate<Exports>('text')
  private views = this.createViews()
  private labels: Uint8Array | undefined

  /** A view of all that has been written, which holds until the next write. */
  written(): Uint8Array {
    return this.views.text.subarray(0, this.length)
  }

  /** Two numbers that tell the last body's game from any other, for a `FingerprintSet`. Not for storing. */
  get hash(): Int32Array {
    return this.views.hash
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    this.views.text.set(bytes, this.length)
    this.length += bytes.length
  }

  /** The moves and the score line. */
  appendBody(shape: Shape, moves: ArrayLike<Move>, score: number): void {
    this.reserve((moves.length + 1) * MOVE_BYTES)
    const labels = labelsOf(shape)
    if (labels !== this.labels) this.views.labels.set(labels)
    this.labels = labels
    this.views.moves.set(moves)
    this.length = this.wasm.writeBody(
      this.length,
      moves.length,
      coordinateLength(shape) + 1,
      score,
      packShape(shape),
    )
  }

  private createViews(): { labels: Uint8Array; moves: Int16Array; text: Uint8Array; hash: Int32Array } {
    const { memory, LABELS, MOVES, TEXT, HASH } = this.wasm
    return {
      labels: new Uint8Array(memory.buffer, LABELS.value),
      moves: new Int16Array(memory.buffer, MOVES.value, MAX_MOVES + 1),
      text: new Uint8Array(memory.buffer, TEXT.value),
      hash: new Int32Array(memory.buffer, HASH.value, 2),
    }
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.views.text.length) return
    this.wasm.memory.grow(Math.ceil((this.length + extra) / PAGE_BYTES))
    this.views = this.createViews()
  }
}
