// Extracts the surface of each colour's area as a voxel mesh. Each owned point is a block, and the gap between two
// adjacent blocks of one owner is filled. That leaves a gap between the colours, and between points that touch only
// diagonally.
//
// Each row of points is stored as a bit mask, so one XOR of adjacent rows finds all the faces between them. Runs of
// set bits are merged into single rectangles and edges, as in binary greedy meshing, but along one axis only.

import { BLACK, WHITE } from '../../shared/rules/moves'
import { AXES, type Axis, type Shape } from '../../shared/rules/shape'

/**
 * Receives one face or edge. Coordinates are in steps along each axis: step 2p is the low side of the block around
 * point p, and step 2p + 1 is its high side. The arrays are reused for the next call.
 */
export type SurfaceCallback = (from: Int32Array, to: Int32Array, owner: number) => void

/** Returns the index of the lowest set bit. If no bit is set, it returns 64, which is past the end of any row. */
function lowestBit(bits: number): number {
  return bits === 0 ? 64 : 31 - Math.clz32(bits & -bits)
}

/** The rows of one colour along one axis, with a bit for each point of a row. */
class Rows {
  private readonly wide: Axis
  private readonly normal: Axis
  private readonly width: number
  /**
   * The rows, at twice the board's resolution. Odd rows run through blocks and even rows through the gaps between
   * them. The outermost rows are empty.
   */
  private readonly bits: Int32Array
  private readonly from = new Int32Array(3)
  private readonly to = new Int32Array(3)

  constructor(
    shape: Shape,
    owners: Uint8Array,
    private readonly owner: number,
    private readonly along: Axis,
    private readonly splitAxis?: Axis,
  ) {
    const wide = ((along + 1) % 3) as Axis
    const normal = ((along + 2) % 3) as Axis
    const strides = [shape[1] * shape[2], shape[2], 1]
    const width = 2 * shape[wide] + 1
    const length = shape[along]
    const step = strides[along]
    const bits = new Int32Array(width * (2 * shape[normal] + 1))
    for (let i = 0; i < shape[normal]; i++) {
      for (let j = 0; j < shape[wide]; j++) {
        const at = (2 * i + 1) * width + 2 * j + 1
        let row = 0
        for (let k = 0, point = i * strides[normal] + j * strides[wide]; k < length; k++, point += step)
          row |= Number(owners[point] === owner) << k
        bits[at] = row
        if (j > 0 && wide !== splitAxis) bits[at - 1] = row & bits[at - 2]
      }
      if (i > 0 && normal !== splitAxis)
        for (let at = 2 * i * width; at < (2 * i + 1) * width; at++)
          bits[at] = bits[at - width] & bits[at + width]
    }
    this.wide = wide
    this.normal = normal
    this.width = width
    this.bits = bits
  }

  /**
   * Emits faces or edges. A face lies between two cells of which exactly one is filled. An edge lies between four
   * cells of which one or three are filled.
   */
  trace(isEdge: boolean, emit: SurfaceCallback): void {
    const { bits, width, wide, normal, from, to } = this
    const joins = this.along === this.splitAxis ? 0 : -1
    for (let i = 1; i * width < bits.length; i++) {
      from[normal] = to[normal] = i - 1
      for (let j = 1, at = i * width + 1; j < width; j++, at++) {
        const a = bits[at]
        const b = bits[at - width]
        const c = isEdge ? bits[at - 1] : 0
        const d = isEdge ? bits[at - width - 1] : 0
        from[wide] = j - 1
        to[wide] = isEdge ? j - 1 : j
        this.traceRuns(
          a ^ b ^ c ^ d,
          joins & ((a & (a >> 1)) ^ (b & (b >> 1)) ^ (c & (c >> 1)) ^ (d & (d >> 1))),
          emit,
        )
      }
    }
  }

  /** Emits each run of set bits as one piece. Bit k of `gaps` stands for the gap after block k. */
  private traceRuns(blocks: number, gaps: number, emit: SurfaceCallback): void {
    const { from, to, along } = this
    // A run starts or ends at each step that has the surface on one side only.
    let lows = blocks ^ (gaps << 1)
    let highs = blocks ^ gaps
    for (let end = from; (lows | highs) !== 0; end = end === from ? to : from) {
      const low = lowestBit(lows)
      const high = lowestBit(highs)
      end[along] = Math.min(2 * low, 2 * high + 1)
      if (low <= high) lows &= lows - 1
      else highs &= highs - 1
      if (end === to) emit(from, to, this.owner)
    }
  }
}

export class AreaSurface {
  private readonly rows: Rows[]

  /** `owners` is 0 for a point that belongs to no area. Blocks are never joined along `splitAxis`. */
  constructor(shape: Shape, owners: Uint8Array, splitAxis?: Axis) {
    this.rows = [BLACK, WHITE]
      .filter((owner) => owners.includes(owner))
      .flatMap((owner) => AXES.map((along) => new Rows(shape, owners, owner, along, splitAxis)))
  }

  /** Emits each rectangular face, as two opposite corners. */
  faces(emit: SurfaceCallback): void {
    for (const rows of this.rows) rows.trace(false, emit)
  }

  /** Emits each edge at which two faces meet at an angle, as its two ends. */
  edges(emit: SurfaceCallback): void {
    for (const rows of this.rows) rows.trace(true, emit)
  }
}
