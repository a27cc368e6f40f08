// How the network's numbers lie in memory. A sheet holds eight channels of every point, a row a point, and a layer's
// sheets follow each other. Rows have 16-bit integers on their way into a product, and 32-bit floats after it.

import { buildGrid, points } from '../../playout/assembly/grid'
import { ROWS_PER_STEP } from './layout'

/** Lists of 16-bit row numbers, which say what is added to each row of a product. */
export const FIRST_ROW: usize = memory.data(CAPACITY * 2 + 16, 16)
export const SAME_ROW: usize = memory.data(CAPACITY * 2 + 16, 16)
export const GROUP_ROW: usize = memory.data(CAPACITY * 2 + 16, 16)

/** Of a sheet. Products go by four rows, and the row after the last point stands for the board's edge. */
export let rows: i32 = 0

export function padRows(count: i32): i32 {
  return (count + ROWS_PER_STEP - 1) & -ROWS_PER_STEP
}

/** Returns the number of rows in a tile. */
export function setShape(sizeX: i32, sizeY: i32, sizeZ: i32): i32 {
  buildGrid(sizeX, sizeY, sizeZ)
  rows = padRows(points + 1)
  for (let row = 0; row < rows; row++) {
    store<u16>(row << 1, row, SAME_ROW)
    store<u16>(row << 1, 0, GROUP_ROW)
  }
  return rows
}

export function largestLane(lanes: v128): f32 {
  const halves = f32x4.pmax(lanes, v128.shuffle<u32>(lanes, lanes, 2, 3, 0, 1))
  return max(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1))
}
