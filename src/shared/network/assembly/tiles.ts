// The part of the tiles' layout that depends on the board. layout.ts explains tiles.

import { buildGrid, points } from '../../playout/assembly/grid'
import { ROWS_PER_STEP } from './layout'

/**
 * Each of these three lists holds 16-bit row numbers, and says which row of the addends goes with each row of a
 * product: always the first, the same row, or that of the point's group.
 */
export const FIRST_ROW: usize = memory.data(CAPACITY * 2 + 16, 16)
export const SAME_ROW: usize = memory.data(CAPACITY * 2 + 16, 16)
export const GROUP_ROW: usize = memory.data(CAPACITY * 2 + 16, 16)

/** The number of rows in a tile, with padding. The row after the last point stands for the board's edge. */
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
