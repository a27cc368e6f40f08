// The kernel's arithmetic, on sheets of numbers in the thread's memory. assembly/sheets.ts has their layout.

import type { Board } from '../rules/board'
import { packShape, type Shape } from '../rules/shape'
import { type Block, threadHeap } from '../wasm'
import { FLOAT_ROW_BYTES, ROWS_PER_STEP, TILE_CHANNELS } from './assembly/layout'
import { type Layer, MAX_ACTIVATION } from './weights'

export type Position = Pick<Board, 'shape' | 'stones' | 'player' | 'ko' | 'passes'>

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
  /** To row i it adds the row of `addends` that `addendIndexes` names, and raises all to `floor`. Returns the largest size. */
  multiply(
    from: number,
    to: number,
    count: number,
    weights: number,
    inputTiles: number,
    width: number,
    scale: number,
    addends: number,
    addendRows: number,
    addendIndexes: number,
    floor: number,
  ): number
}

/** Floats, with a row for each point, for each group, or for the whole board. */
export interface Activations {
  address: number
  per: 'point' | 'group' | 'board'
  width: number
  /** The size of the largest. */
  maxAbs: number
}

/** A layer that has been copied to the memory. */
export type UploadedLayer = Layer & { weightsAt: number; biasAt: number }

/** How many sets of sheets are in use at once. */
const SLOTS = 4

/**
 * One for each thread. It holds the input of the next product: `encodeFeatures` or `round` sets that, and `multiply` uses it.
 * Whatever gives sheets is told the slot to put them in.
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

  /** Comes first, for a network whose layers are up to `width` sheets wide. */
  prepare(shape: Shape, width: number): void {
    if (packShape(shape) !== this.shapeCode) this.rows = this.wasm.setShape(...shape)
    this.shapeCode = packShape(shape)
    this.slotBytes = width * this.rows * FLOAT_ROW_BYTES
    const bytes = (1 + SLOTS) * this.slotBytes
    if (bytes <= this.block.bytes) return
    const larger = this.heap.allocate(bytes)
    this.heap.free(this.block)
    this.block = larger
  }

  /** Makes the position's features the input. Returns the mover's lead as the board stands. */
  encodeFeatures({ stones, player, ko, passes }: Position, moverKomi: number): number {
    new Uint8Array(this.heap.buffer, this.stonesAt, stones.length).set(stones)
    this.inputScale = 1 / this.one
    this.inputPer = 'point'
    return this.wasm.encodeFeatures(this.block.address, player, ko, Number(passes > 0), moverKomi)
  }

  /** Makes these the input, as whole numbers. */
  quantize({ address, per, width, maxAbs }: Activations): void {
    this.inputScale = Math.max(maxAbs, 1e-20) / MAX_ACTIVATION
    this.inputPer = per
    this.wasm.quantize(address, this.block.address, width, this.countOf(per), 1 / this.inputScale)
  }

  /** Follows the input with the sum over each point's neighbours. */
  addNeighbourSums(width: number): void {
    this.wasm.sumNeighbours(this.block.address, width)
  }

  /** The layer's product with the input, plus `addends` or else its bias, and no less than `floor`. */
  multiply(layer: UploadedLayer, slot: number, floor: number, addends?: Activations): Activations {
    const address = this.addressOf(slot)
    const per = this.inputPer
    const maxAbs = this.wasm.multiply(
      this.block.address,
      address,
      this.countOf(per),
      layer.weightsAt,
      layer.inputTiles,
      layer.width,
      layer.weightScale * this.inputScale,
      addends?.address ?? layer.biasAt,
      addends ? this.rows : 1,
      this.addendIndexes[addends?.per ?? 'board'],
      floor,
    )
    return { address, per, width: layer.width, maxAbs }
  }

  /** Of sheets with no negative number: the sum over each group, divided by the root of its size. */
  sumGroups({ address: from, width }: Activations, slot: number): Activations {
    const address = this.addressOf(slot)
    return { address, per: 'group', width, maxAbs: this.wasm.sumGroups(from, address, width) }
  }

  /** Of sheets with no negative number: the mean over the points. */
  average({ address: from, width }: Activations, slot: number): Activations {
    const address = this.addressOf(slot)
    return { address, per: 'board', width, maxAbs: this.wasm.average(from, address, width) }
  }

  /** A view of one sheet, with eight numbers a row. */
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
