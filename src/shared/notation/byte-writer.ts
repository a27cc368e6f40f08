import { MOVE_SLOTS } from '../playout/assembly/layout'
import type { Move } from '../rules/moves'
import { packShape, perShape, type Shape } from '../rules/shape'
import { threadHeap } from '../wasm'
import { HEADER_BYTES, LABEL_BYTES, MOVE_BYTES } from './assembly/layout'
import { coordinateLength, pointLabels } from './coordinates'

interface Exports {
  LABELS: WebAssembly.Global
  MOVES: WebAssembly.Global
  hashWord(word: number): number
  HEADER: WebAssembly.Global
  writeHeader(at: number, length: number): void
  writeBody(start: number, moves: number, count: number, width: number, score: number, salt: number): number
}

const labelsOf = perShape((shape) =>
  new TextEncoder().encode(
    pointLabels(shape)
      .map((label) => label.padEnd(LABEL_BYTES))
      .join(''),
  ),
)

/**
 * The fast path for writing generated games. It produces the same text as `makeTgn`, directly as bytes, without
 * allocating for each move. It never frees its WebAssembly memory, so keep one for the life of the thread, and reset
 * its `length`.
 */
export class ByteWriter {
  length = 0
  private readonly heap = threadHeap()
  /** The thread's shared instance of the module, with the labels and the header that were last copied into it. */
  private readonly instance: { wasm: Exports; labels?: Uint8Array; header?: Uint8Array } =
    this.heap.instanceOf<Exports>('text')
  private block = this.heap.allocate(1)
  private views = this.createViews()

  /** A view of everything that has been written, which is valid until the next write. */
  written(): Uint8Array {
    return this.views.text.subarray(0, this.length)
  }

  /**
   * One of the two words of a hash of the last body's game, for deduplication in a `FingerprintSet`. The hash is not
   * stable, so do not store it.
   */
  hashWord(word: 0 | 1): number {
    return this.instance.wasm.hashWord(word)
  }

  /** Appends a header. It is cached by the array's identity, so the caller must not change the array's bytes. */
  append(bytes: Uint8Array): void {
    const { instance, views } = this
    this.reserve(bytes.length + 16)
    if (bytes.length > HEADER_BYTES) this.views.text.set(bytes, this.length)
    else {
      if (bytes !== instance.header) views.header.set(bytes)
      instance.header = bytes
      instance.wasm.writeHeader(this.block.address + this.length, bytes.length)
    }
    this.length += bytes.length
  }

  /**
   * Appends the moves and the score line. If the moves are already in the thread's WebAssembly memory, `movesAt` is
   * their address, which avoids a copy.
   */
  appendBody(shape: Shape, moves: ArrayLike<Move>, score: number, movesAt?: number): void {
    this.reserve((moves.length + 1) * MOVE_BYTES)
    const labels = labelsOf(shape)
    if (labels !== this.instance.labels) this.views.labels.set(labels)
    this.instance.labels = labels
    if (movesAt === undefined) this.views.moves.set(moves)
    this.length += this.instance.wasm.writeBody(
      this.block.address + this.length,
      movesAt ?? this.views.moves.byteOffset,
      moves.length,
      coordinateLength(shape) + 1,
      score,
      packShape(shape),
    )
  }

  private createViews(): {
    header: Uint8Array
    labels: Uint8Array
    moves: Int16Array
    text: Uint8Array
  } {
    const { buffer } = this.heap
    const { HEADER, LABELS, MOVES } = this.instance.wasm
    return {
      header: new Uint8Array(buffer, HEADER.value, HEADER_BYTES),
      labels: new Uint8Array(buffer, LABELS.value),
      moves: new Int16Array(buffer, MOVES.value, MOVE_SLOTS),
      text: new Uint8Array(buffer, this.block.address, this.block.bytes),
    }
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.block.bytes) return
    const old = this.block
    const text = this.written()
    this.block = this.heap.allocate(2 * (this.length + extra))
    this.views = this.createViews()
    this.views.text.set(text)
    this.heap.free(old)
  }
}
