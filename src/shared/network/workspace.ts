// The layer operations of the network's kernel, on activations in the thread's heap. assembly/layout.ts describes how
// those are stored. Activations are quantized dynamically: each layer's input is scaled by its largest absolute value.

import type { Board } from '../rules/board'
import { packShape, type Shape } from '../rules/shape'
import { type Block, threadHeap } from '../wasm'
import { FLOAT_ROW_BYTES, ROWS_PER_STEP, TILE_CHANNELS } from './assembly/layout'
import { type Layer, MAX_ACTIVATION } from './weights'

export type NetworkPosition = Pick<Board, 'shape' | 'stones' | 'player' | 'ko' | 'passes'>

interface Exports {
  ONE: WebAssembly.Global
  STONES: WebAssembly.Global
  FIRST_ROW: WebAssembly.Global
  SAME_ROW: WebAssembly.Global
  GROUP_ROW: WebAssembly.Global
  setShape(x: number, y: number, z: number): number
  encodeFeatures(to: number, mover: number, ko: number, passed: number, moverKomi: number): number
  groupRows(): number
  quantize(from: number, to: number, tiles: number, count: number, factor: number): void
  sumNeighbours(from: number, tiles: number): void
  sumGroups(from: number, to: number, tiles: number): number
  average(from: number, to: number, tiles: number): number
  /**
   * Computes a matrix product. To row i it adds the row of `addends` that `addendIndexes[i]` names, and then clamps the
   * result from below at `floor`. Returns the largest absolute value of the result.
   */
  multiply(
    from: number,
    to: number,
    count: number,
    weights: number,
    inputTiles: number,
    outputTiles: number,
    scale: number,
    addends: number,
    addendRows: number,
    addendIndexes: number,
    floor: number,
  ): number
}

/** A layer's output, as floats, with one row for each point, one for each group, or one for the whole board. */
export interface Activations {
  address: number
  per: 'point' | 'group' | 'board'
  tiles: number
  /** The largest absolute value, which sets the scale for quantizing them. */
  maxAbs: number
}

/** A layer that has been copied to the memory. */
export type UploadedLayer = Layer & { weightsAt: number; biasAt: number }

/** The number of layer outputs that are in use at once. */
const SLOTS = 4

/**
 * The buffers for inference, of which each thread has one set. `encodeFeatures` and `quantize` set the input of the
 * next `multiply`. Each method that returns activations is told the slot to write them to.
 */
class Workspace {
  private readonly heap = threadHeap()
  private readonly wasm = this.heap.instanceOf<Exports>('network').wasm
  private readonly stonesAt: number = this.wasm.STONES.value
  private readonly one: number = this.wasm.ONE.value
  private readonly addendIndexes: Record<Activations['per'], number> = {
    point: this.wasm.SAME_ROW.value,
    group: this.wasm.GROUP_ROW.value,
    board: this.wasm.FIRST_ROW.value,
  }
  private block: Block = { address: 0, bytes: 0 }
  private shapeCode = -1
  private rows = 0
  private slotBytes = 0
  private inputScale = 0
  private inputPer: Activations['per'] = 'point'

  /** Must be called before each run of a network, whose layers are up to `tiles` tiles wide. */
  prepare(shape: Shape, tiles: number): void {
    if (packShape(shape) !== this.shapeCode) this.rows = this.wasm.setShape(...shape)
    this.shapeCode = packShape(shape)
    this.slotBytes = tiles * this.rows * FLOAT_ROW_BYTES
    const bytes = (1 + SLOTS) * this.slotBytes
    if (bytes <= this.block.bytes) return
    const larger = this.heap.allocate(bytes)
    this.heap.free(this.block)
    this.block = larger
  }

  /** Sets the input to the position's features. Returns the mover's lead as the board stands, without komi. */
  encodeFeatures({ stones, player, ko, passes }: NetworkPosition, moverKomi: number): number {
    new Uint8Array(this.heap.buffer, this.stonesAt, stones.length).set(stones)
    this.inputScale = 1 / this.one
    this.inputPer = 'point'
    return this.wasm.encodeFeatures(this.block.address, player, ko, Number(passes > 0), moverKomi)
  }

  /** Sets the input to these activations, quantized to 16 bits. */
  quantize({ address, per, tiles, maxAbs }: Activations): void {
    this.inputScale = Math.max(maxAbs, 1e-20) / MAX_ACTIVATION
    this.inputPer = per
    this.wasm.quantize(address, this.block.address, tiles, this.countOf(per), 1 / this.inputScale)
  }

  /** Appends further channels to the input, which hold its sum over each point's neighbours. */
  addNeighbourSums(tiles: number): void {
    this.wasm.sumNeighbours(this.block.address, tiles)
  }

  /** Multiplies the input by the layer, adds `addends` or else the layer's bias, and clamps from below at `floor`. */
  multiply(layer: UploadedLayer, slot: number, floor: number, addends?: Activations): Activations {
    const address = this.addressOf(slot)
    const per = this.inputPer
    const maxAbs = this.wasm.multiply(
      this.block.address,
      address,
      this.countOf(per),
      layer.weightsAt,
      layer.inputTiles,
      layer.outputTiles,
      layer.weightScale * this.inputScale,
      addends?.address ?? layer.biasAt,
      addends ? this.rows : 1,
      this.addendIndexes[addends?.per ?? 'board'],
      floor,
    )
    return { address, per, tiles: layer.outputTiles, maxAbs }
  }

  /** Sums over each group, and divides by the square root of its size. The activations must not be negative. */
  sumGroups({ address: from, tiles }: Activations, slot: number): Activations {
    const address = this.addressOf(slot)
    return { address, per: 'group', tiles, maxAbs: this.wasm.sumGroups(from, address, tiles) }
  }

  /** Takes the mean over all points. The activations must not be negative. */
  average({ address: from, tiles }: Activations, slot: number): Activations {
    const address = this.addressOf(slot)
    return { address, per: 'board', tiles, maxAbs: this.wasm.average(from, address, tiles) }
  }

  /** Returns a view of one tile, with eight numbers in each row. */
  read({ address }: Activations, tile = 0): Float32Array {
    return new Float32Array(
      this.heap.buffer,
      address + tile * this.rows * FLOAT_ROW_BYTES,
      this.rows * TILE_CHANNELS,
    )
  }

  private addressOf(slot: number): number {
    return this.block.address + (1 + slot) * this.slotBytes
  }

  private countOf(per: Activations['per']): number {
    return per === 'point' ? this.rows : per === 'group' ? this.wasm.groupRows() : ROWS_PER_STEP
  }
}

let workspace: Workspace | undefined

export function threadWorkspace(): Workspace {
  workspace ??= new Workspace()
  return workspace
}
