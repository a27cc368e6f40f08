// Finds a position's groups, liberties and legal points. This file is AssemblyScript, and `../features.ts` calls it.
//
// The processor cannot predict a branch on a stone's colour, so the loops add comparisons up instead of branching.

/** The arrays have one more slot than the board has points. That slot is the neighbour beyond every edge. */
export const STONES: usize = memory.data(CAPACITY, 16)
/** This is the forest of a union-find. A parent is never higher than its child, so a root is its group's lowest point. */
export const GROUPS: usize = memory.data(2 * CAPACITY, 16)
export const LIBERTIES: usize = memory.data(CAPACITY, 16)
export const LEGAL: usize = memory.data(CAPACITY, 16)

const SIDES: i32 = 6
const NEIGHBOURS: usize = memory.data(2 * SIDES * CAPACITY, 16)
/** Each pair of neighbours is `high << 16 | low`, and the pairs are in the order of their high points. */
const EDGES: usize = memory.data(4 * 3 * CAPACITY, 16)
const JOINING_EDGES: usize = memory.data(4 * 3 * CAPACITY, 16)
const EMPTIES: usize = memory.data(2 * CAPACITY, 16)
const LIBERTY_COUNTS: usize = memory.data(4 * CAPACITY, 16)
/** The last empty point that was counted as a liberty of each group. */
const LAST_LIBERTIES: usize = memory.data(2 * CAPACITY, 16)
/** Whether a new stone beside this point would have a liberty because of it. */
const GIVES_LIBERTY: usize = memory.data(CAPACITY, 16)

let points: i32 = 0
let edgeCount: i32 = 0
let emptyCount: i32 = 0

function linkAlong(axis: i32, point: i32, stride: i32, size: i32): void {
  const at = (point / stride) % size
  store<i16>((SIDES * point + 2 * axis) << 1, at > 0 ? point - stride : points, NEIGHBOURS)
  store<i16>((SIDES * point + 2 * axis + 1) << 1, at < size - 1 ? point + stride : points, NEIGHBOURS)
  if (at > 0) store<i32>(edgeCount++ << 2, (point << 16) | (point - stride), EDGES)
}

export function setShape(x: i32, y: i32, z: i32): void {
  points = x * y * z
  edgeCount = 0
  for (let point = 0; point < points; point++) {
    linkAlong(0, point, y * z, x)
    linkAlong(1, point, z, y)
    linkAlong(2, point, 1, z)
  }
  store<u8>(points, 0, GIVES_LIBERTY)
}

function stoneAt(point: i32): i32 {
  return load<u8>(point, STONES)
}

function parentOf(point: i32): i32 {
  return load<i16>(point << 1, GROUPS)
}

function setParent(point: i32, parent: i32): void {
  store<i16>(point << 1, parent, GROUPS)
}

function neighbourOf(point: i32, side: i32): i32 {
  return load<i16>((SIDES * point + side) << 1, NEIGHBOURS)
}

function joinGroups(): void {
  for (let point = 0; point <= points; point++) setParent(point, point)
  let count = 0
  for (let i = 0; i < edgeCount; i++) {
    const edge = load<i32>(i << 2, EDGES)
    store<i32>(count << 2, edge, JOINING_EDGES)
    count += i32(stoneAt(edge >> 16) === stoneAt(edge & 0xffff))
  }
  for (let i = 0; i < count; i++) {
    const edge = load<i32>(i << 2, JOINING_EDGES)
    let lowRoot = parentOf(parentOf(edge & 0xffff))
    while (parentOf(lowRoot) !== lowRoot) lowRoot = parentOf(lowRoot)
    // The edges of one high point are consecutive, so its parent is still a root.
    const highRoot = parentOf(edge >> 16)
    const lowest = min(lowRoot, highRoot)
    setParent(lowRoot, lowest)
    setParent(highRoot, lowest)
    setParent(edge >> 16, lowest)
  }
}

export function findGroups(): void {
  joinGroups()
  let empties = 0
  for (let point = 0; point < points; point++) {
    setParent(point, parentOf(parentOf(point)))
    store<i32>(point << 2, 0, LIBERTY_COUNTS)
    store<i16>(point << 1, -1, LAST_LIBERTIES)
    store<i16>(empties << 1, point, EMPTIES)
    empties += i32(stoneAt(point) === 0)
  }
  emptyCount = empties
  for (let i = 0; i < empties; i++) {
    const point = i32(load<i16>(i << 1, EMPTIES))
    for (let side = 0; side < SIDES; side++) {
      const group = parentOf(neighbourOf(point, side))
      const isNew = i32(load<i16>(group << 1, LAST_LIBERTIES)) !== point
      store<i32>(group << 2, load<i32>(group << 2, LIBERTY_COUNTS) + i32(isNew), LIBERTY_COUNTS)
      store<i16>(group << 1, point, LAST_LIBERTIES)
    }
  }
  for (let point = 0; point < points; point++) {
    const count = min(255, load<i32>(parentOf(point) << 2, LIBERTY_COUNTS))
    store<u8>(point, count * i32(stoneAt(point) !== 0), LIBERTIES)
  }
}

/**
 * Marks the empty points that are not suicide, after `findGroups`. Such a point lies beside another empty point, a
 * friendly group with a second liberty, or an enemy group with only this one.
 */
export function findLegal(player: i32): void {
  for (let point = 0; point < points; point++) {
    const stone = stoneAt(point)
    const hasSecondLiberty = load<u8>(point, LIBERTIES) > 1
    store<u8>(point, i32(stone === 0) | i32((stone === player) === hasSecondLiberty), GIVES_LIBERTY)
    store<u8>(point, 0, LEGAL)
  }
  for (let i = 0; i < emptyCount; i++) {
    const point = i32(load<i16>(i << 1, EMPTIES))
    let isLegal = 0
    for (let side = 0; side < SIDES; side++) isLegal |= load<u8>(neighbourOf(point, side), GIVES_LIBERTY)
    store<u8>(point, isLegal, LEGAL)
  }
}
