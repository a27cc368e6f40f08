// The kernel's arithmetic, on sheets of numbers in the thread's memory. assembly/sheets.ts has their layout.

import type { Board } from '../rules/board'
import { packShape, type Shape } from '../rules/shape'
import { type Block, threadSpace } from '../wasm'
import { FLOAT_ROW, ROWS_PER_STEP, SHEET } from './assembly/layout'
import { type Layer, RANGE } from './weights'

export type Position = Pick<Board, 'shape' | 'stones' | 'player' | 'ko' | 'passes'>

interface Exports {
  ONE: WebAssembly.Global
  STONES: WebAssembly.Global
  FIRST_ROW: WebAssembly.Global
  SAME_ROW: WebAssembly.Global
  GROUP_ROW: WebAssembly.Global
  setShape(x: number, y: number, z: number): number
  describe(to: number, mover: number, ko: number, passed: number, bonus: number): number
  groupRows(): number
  quantise(from: number, to: number, sheets: number, count: number, factor: number): void
  sumNeighbours(from: number, sheets: number): void
  sumGroups(from: number, to: number, sheets: number): number
  average(from: number, to: number, sheets: number): number
  /** To row i it adds the row of `addends` that `choices` names, and raises all to `floor`. Returns the largest size. */
  multiply(
    from: number,
    to: number,
    count: number,
    weights: number,
    depth: number,
    width: number,
    scale: number,
    addends: number,
    addendRows: number,
    choices: number,
    floor: number,
  ): number
}

/** Floats, with a row for each point, for each group, or for the whole board. */
export interface Sheets {
  address: number
  per: 'point' | 'group' | 'board'
  width: number
  /** The size of the largest. */
  bound: number
}

/** A layer that has been copied to the memory. */
export type Placed = Layer & { weightsAt: number; biasAt: number }

/** How many sets of sheets are in use at once. */
const SLOTS = 4

/**
 * One for each thread. It holds the input of the next product: `describe` or `round` sets that, and `multiply` uses it.
 * Whatever gives sheets is told the slot to put them in.
 */
class Workspace {
  private readonly space = threadSpace()
  private readonly wasm = this.space.instanceOf<Exports>('network').wasm
  private readonly stonesAt: number = this.wasm.STONES.value
  private readonly one: number = this.wasm.ONE.value
  private readonly choices: Record<Sheets['per'], number> = {
    point: this.wasm.SAME_ROW.value,
    group: this.wasm.GROUP_ROW.value,
    board: this.wasm.FIRST_ROW.value,
  }
  private block: Block = { address: 0, bytes: 0 }
  private shapeCode = -1
  private rows = 0
  private slotBytes = 0
  private inputUnit = 0
  private inputPer: Sheets['per'] = 'point'

  /** Comes first, for a network whose layers are up to `width` sheets wide. */
  prepare(shape: Shape, width: number): void {
    if (packShape(shape) !== this.shapeCode) this.rows = this.wasm.setShape(...shape)
    this.shapeCode = packShape(shape)
    this.slotBytes = width * this.rows * FLOAT_ROW
    const bytes = (1 + SLOTS) * this.slotBytes
    if (bytes <= this.block.bytes) return
    const larger = this.space.borrow(bytes)
    this.space.giveBack(this.block)
    this.block = larger
  }

  /** Makes the position's features the input. Returns the mover's lead as the board stands. */
  describe({ stones, player, ko, passes }: Position, bonus: number): number {
    new Uint8Array(this.space.buffer, this.stonesAt, stones.length).set(stones)
    this.inputUnit = 1 / this.one
    this.inputPer = 'point'
    return this.wasm.describe(this.block.address, player, ko, Number(passes > 0), bonus)
  }

  /** Makes these the input, as whole numbers. */
  round({ address, per, width, bound }: Sheets): void {
    this.inputUnit = Math.max(bound, 1e-20) / RANGE
    this.inputPer = per
    this.wasm.quantise(address, this.block.address, width, this.countOf(per), 1 / this.inputUnit)
  }

  /** Follows the input with the sum over each point's neighbours. */
  addNeighbourSums(width: number): void {
    this.wasm.sumNeighbours(this.block.address, width)
  }

  /** The layer's product with the input, plus `addends` or else its bias, and no less than `floor`. */
  multiply(layer: Placed, slot: number, floor: number, addends?: Sheets): Sheets {
    const address = this.addressOf(slot)
    const per = this.inputPer
    const bound = this.wasm.multiply(
      this.block.address,
      address,
      this.countOf(per),
      layer.weightsAt,
      layer.depth,
      layer.width,
      layer.unit * this.inputUnit,
      addends?.address ?? layer.biasAt,
      addends ? this.rows : 1,
      this.choices[addends?.per ?? 'board'],
      floor,
    )
    return { address, per, width: layer.width, bound }
  }

  /** Of sheets with no negative number: the sum over each group, divided by the root of its size. */
  sumGroups({ address: from, width }: Sheets, slot: number): Sheets {
    const address = this.addressOf(slot)
    return { address, per: 'group', width, bound: this.wasm.sumGroups(from, address, width) }
  }

  /** Of sheets with no negative number: the mean over the points. */
  average({ address: from, width }: Sheets, slot: number): Sheets {
    const address = this.addressOf(slot)
    return { address, per: 'board', width, bound: this.wasm.average(from, address, width) }
  }

  /** A view of one sheet, with eight numbers a row. */
  read({ address }: Sheets, sheet = 0): Float32Array {
    return new Float32Array(this.space.buffer, address + sheet * this.rows * FLOAT_ROW, this.rows * SHEET)
  }

  private addressOf(slot: number): number {
    return this.block.address + (1 + slot) * this.slotBytes
  }

  private countOf(per: Sheets['per']): number {
    return per === 'point' ? this.rows : per === 'group' ? this.wasm.groupRows() : ROWS_PER_STEP
  }
}

let own: Workspace | undefined

export function threadWorkspace(): Workspace {
  own ??= new Workspace()
  return own
}
