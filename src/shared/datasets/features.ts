// Computes a network's input features, in the layout of an npz export.

import type { Board } from '../rules/board'
import { BLACK, NOWHERE, WHITE } from '../rules/moves'
import { gridOf, MAX_AXIS, perShape } from '../rules/shape'
import type { Position } from '../rules/territory'

const MAX_POINTS = MAX_AXIS ** 3
/** The forest of the union-find. A point's parent is never higher than the point, so a root is its group's lowest. */
const parents = new Int16Array(MAX_POINTS)
const libertyCounts = new Int16Array(MAX_POINTS)
/** The last empty point that was counted as a liberty of each group. */
const lastLiberties = new Int16Array(MAX_POINTS)
const emptyPoints = new Int16Array(MAX_POINTS)
const joiningEdges = new Int32Array(3 * MAX_POINTS)

/** Lists each pair of neighbours as `high << 16 | low`, in ascending order. */
const edgesOf = perShape((shape) => {
  const { starts, neighbours } = gridOf(shape)
  const edges: number[] = []
  for (let high = 0; high + 1 < starts.length; high++)
    for (const low of neighbours.subarray(starts[high], starts[high + 1]))
      if (low < high) edges.push((high << 16) | low)
  return Int32Array.from(edges)
})

/** Writes three planes starting at `at`: Black's stones, White's stones, and the ko point. */
export function writePlanes(
  { stones, ko }: Pick<Board, 'stones' | 'ko'>,
  planes: Uint8Array,
  at: number,
): void {
  const points = stones.length
  for (let point = 0; point < points; point++) {
    planes[at + point] = stones[point] & BLACK
    planes[at + points + point] = (stones[point] & WHITE) >> 1
    planes[at + 2 * points + point] = 0
  }
  if (ko !== NOWHERE) planes[at + 2 * points + ko] = 1
}

/** Joins the neighbours of one colour in `parents`. */
function joinGroups({ shape, stones }: Position): void {
  const edges = edgesOf(shape)
  for (let point = 0; point < stones.length; point++) parents[point] = point
  let count = 0
  for (let i = 0; i < edges.length; i++) {
    joiningEdges[count] = edges[i]
    count += ((stones[edges[i] >> 16] ^ stones[edges[i] & 0xffff]) - 1) >>> 31
  }
  for (let i = 0; i < count; i++) {
    const high = joiningEdges[i] >> 16
    let lowRoot = parents[parents[joiningEdges[i] & 0xffff]]
    while (parents[lowRoot] !== lowRoot) lowRoot = parents[lowRoot]
    // The edges of one high point are consecutive, so its parent is still a root.
    const highRoot = parents[high]
    const difference = lowRoot - highRoot
    const lowest = highRoot + (difference & (difference >> 31))
    parents[lowRoot] = lowest
    parents[highRoot] = lowest
    parents[high] = lowest
  }
}

/**
 * Writes two values for each point, starting at `at`: the id of its group or empty region, which is the lowest point in
 * it, and that group's number of liberties, capped at 255.
 *
 * The processor cannot predict a branch on a stone's colour, so these loops use sign bits instead: `n >>> 31` is 1 for a
 * negative n, and `n >> 31` is a mask of ones. That is nearly twice as fast as a flood fill.
 */
export function writeGroups(position: Position, groups: Int16Array, liberties: Uint8Array, at: number): void {
  const { shape, stones } = position
  const { starts, neighbours } = gridOf(shape)
  joinGroups(position)
  let empties = 0
  for (let point = 0; point < stones.length; point++) {
    const root = parents[parents[point]]
    parents[point] = root
    groups[at + point] = root
    libertyCounts[point] = 0
    lastLiberties[point] = NOWHERE
    emptyPoints[empties] = point
    empties += (stones[point] - 1) >>> 31
  }
  for (let index = 0; index < empties; index++) {
    const point = emptyPoints[index]
    for (let i = starts[point], end = starts[point + 1]; i < end; i++) {
      const group = parents[neighbours[i]]
      libertyCounts[group] += (lastLiberties[group] - point) >>> 31
      lastLiberties[group] = point
    }
  }
  for (let point = 0; point < stones.length; point++)
    liberties[at + point] = Math.min(255, libertyCounts[parents[point]] & (-stones[point] >> 31))
}
