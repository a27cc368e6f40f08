// The arithmetic of the network. ../workspace.ts documents the exports. The matrix products are exact integer sums, and
// WebAssembly specifies every bit of the float operations, so the results are the same on every machine.

import { neighbour, points } from '../../playout/assembly/grid'
import { GROUP_SCALES, groupCount } from './features'
import { FLOAT_ROW_BYTES, INT_ROW_BYTES, ROWS_PER_STEP, WEIGHT_BLOCK_BYTES } from './layout'
import { GROUP_ROW, largestLane, padRows, rows } from './tiles'

/** Adding this number, 1.5 × 2²³, rounds a float to an integer, which is then in the sum's low bits. */
const ROUNDER: f32 = 12582912

export function quantize(from: usize, to: usize, tiles: i32, count: i32, factor: f32): void {
  const factors = f32x4.splat(factor)
  const rounder = f32x4.splat(ROUNDER)
  for (let tile = 0; tile < tiles; tile++) {
    let source = from + tile * rows * FLOAT_ROW_BYTES
    let target = to + tile * rows * INT_ROW_BYTES
    for (
      const end = target + count * INT_ROW_BYTES;
      target < end;
      target += INT_ROW_BYTES, source += FLOAT_ROW_BYTES
    ) {
      const low = f32x4.add(f32x4.mul(v128.load(source), factors), rounder)
      const high = f32x4.add(f32x4.mul(v128.load(source, 16), factors), rounder)
      v128.store(target, i16x8.narrow_i32x4_s(i32x4.sub(low, rounder), i32x4.sub(high, rounder)))
    }
  }
}

function rowBeside(point: i32, side: i32): i32 {
  return min(neighbour(point, side), points) * INT_ROW_BYTES
}

export function sumNeighbours(from: usize, tiles: i32): void {
  const tileBytes = rows * INT_ROW_BYTES
  const end = from + tiles * tileBytes
  for (let tile = from; tile < end; tile += tileBytes) {
    memory.fill(tile + points * INT_ROW_BYTES, 0, (rows - points) * INT_ROW_BYTES)
    memory.fill(tile + tiles * tileBytes + points * INT_ROW_BYTES, 0, (rows - points) * INT_ROW_BYTES)
  }
  for (let point = 0; point < points; point++) {
    const a = rowBeside(point, 0)
    const b = rowBeside(point, 1)
    const c = rowBeside(point, 2)
    const d = rowBeside(point, 3)
    const e = rowBeside(point, 4)
    const f = rowBeside(point, 5)
    const target = tiles * tileBytes + point * INT_ROW_BYTES
    for (let tile = from; tile < end; tile += tileBytes) {
      const x = i16x8.add(v128.load(tile + a), v128.load(tile + b))
      const y = i16x8.add(v128.load(tile + c), v128.load(tile + d))
      const z = i16x8.add(v128.load(tile + e), v128.load(tile + f))
      v128.store(tile + target, i16x8.add(i16x8.add(x, y), z))
    }
  }
}

function plusDot(sum: v128, pair: v128, weights: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(pair, weights))
}

/** Dequantizes and stores one row of a product, and returns the largest absolute value in each SIMD lane. */
function finishRow(target: usize, low: v128, high: v128, scale: v128, addend: usize, floor: v128): v128 {
  const first = f32x4.pmax(f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(low), scale), v128.load(addend)), floor)
  const last = f32x4.pmax(
    f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(high), scale), v128.load(addend, 16)),
    floor,
  )
  v128.store(target, first)
  v128.store(target, last, 16)
  return f32x4.pmax(f32x4.abs(first), f32x4.abs(last))
}

/** Computes four rows by eight channels at a time, which with their inputs just fit the processor's registers. */
export function multiply(
  from: usize,
  to: usize,
  count: i32,
  weights: usize,
  inputTiles: i32,
  outputTiles: i32,
  scale: f32,
  addends: usize,
  addendRows: i32,
  addendIndexes: usize,
  floor: f32,
): f32 {
  const tileBytes = rows * INT_ROW_BYTES
  let largest = f32x4.splat(0)
  for (let tile = 0; tile < outputTiles; tile++) {
    const added = addends + tile * addendRows * FLOAT_ROW_BYTES
    for (let row = 0; row < count; row += ROWS_PER_STEP) {
      let a0 = i32x4.splat(0)
      let a1 = a0
      let b0 = a0
      let b1 = a0
      let c0 = a0
      let c1 = a0
      let d0 = a0
      let d1 = a0
      let at = weights + tile * inputTiles * WEIGHT_BLOCK_BYTES
      let source = from + row * INT_ROW_BYTES
      for (const end = at + inputTiles * WEIGHT_BLOCK_BYTES; at < end; source += tileBytes - 16) {
        for (const stop = at + WEIGHT_BLOCK_BYTES; at < stop; at += 32, source += 4) {
          const low = v128.load(at)
          const high = v128.load(at, 16)
          const a = v128.load32_splat(source)
          a0 = plusDot(a0, a, low)
          a1 = plusDot(a1, a, high)
          const b = v128.load32_splat(source, 16)
          b0 = plusDot(b0, b, low)
          b1 = plusDot(b1, b, high)
          const c = v128.load32_splat(source, 32)
          c0 = plusDot(c0, c, low)
          c1 = plusDot(c1, c, high)
          const d = v128.load32_splat(source, 48)
          d0 = plusDot(d0, d, low)
          d1 = plusDot(d1, d, high)
        }
      }
      const target = to + (tile * rows + row) * FLOAT_ROW_BYTES
      const addendIndex = addendIndexes + (row << 1)
      const scales = f32x4.splat(scale)
      const floors = f32x4.splat(floor)
      const a = inline.always(
        finishRow(target, a0, a1, scales, added + load<u16>(addendIndex) * FLOAT_ROW_BYTES, floors),
      )
      const b = inline.always(
        finishRow(target + 32, b0, b1, scales, added + load<u16>(addendIndex, 2) * FLOAT_ROW_BYTES, floors),
      )
      const c = inline.always(
        finishRow(target + 64, c0, c1, scales, added + load<u16>(addendIndex, 4) * FLOAT_ROW_BYTES, floors),
      )
      const d = inline.always(
        finishRow(target + 96, d0, d1, scales, added + load<u16>(addendIndex, 6) * FLOAT_ROW_BYTES, floors),
      )
      largest = f32x4.pmax(largest, f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d)))
    }
  }
  return largestLane(largest)
}

export function sumGroups(from: usize, to: usize, tiles: i32): f32 {
  let largest = f32x4.splat(0)
  for (let tile = 0; tile < tiles; tile++) {
    const source = from + tile * rows * FLOAT_ROW_BYTES
    const target = to + tile * rows * FLOAT_ROW_BYTES
    memory.fill(target, 0, padRows(groupCount) * FLOAT_ROW_BYTES)
    for (let point = 0; point < points; point++) {
      const at = source + point * FLOAT_ROW_BYTES
      const sum = target + load<u16>(point << 1, GROUP_ROW) * FLOAT_ROW_BYTES
      v128.store(sum, f32x4.add(v128.load(sum), v128.load(at)))
      v128.store(sum, f32x4.add(v128.load(sum, 16), v128.load(at, 16)), 16)
    }
    for (let half = 0; half < 2 * groupCount; half++) {
      const at = target + (half << 4)
      const scaled = f32x4.mul(v128.load(at), v128.load32_splat((half >> 1) << 2, GROUP_SCALES))
      v128.store(at, scaled)
      largest = f32x4.pmax(largest, scaled)
    }
  }
  return largestLane(largest)
}

export function average(from: usize, to: usize, tiles: i32): f32 {
  const share = f32x4.splat(1 / f32(points))
  let largest = f32x4.splat(0)
  for (let tile = 0; tile < tiles; tile++) {
    let low = f32x4.splat(0)
    let high = low
    let at = from + tile * rows * FLOAT_ROW_BYTES
    for (const end = at + points * FLOAT_ROW_BYTES; at < end; at += FLOAT_ROW_BYTES) {
      low = f32x4.add(low, v128.load(at))
      high = f32x4.add(high, v128.load(at, 16))
    }
    const target = to + tile * rows * FLOAT_ROW_BYTES
    memory.fill(target, 0, ROWS_PER_STEP * FLOAT_ROW_BYTES)
    v128.store(target, f32x4.mul(low, share))
    v128.store(target, f32x4.mul(high, share), 16)
    largest = f32x4.pmax(largest, f32x4.mul(f32x4.pmax(low, high), share))
  }
  return largestLane(largest)
}
