// The engine for boards of over 128 points. Each group is a circular linked list with a count of pseudo-liberties, in
// which an empty point counts once for each adjacent stone. That count is cheap to update, and is zero exactly when the
// group is dead.
//
// A move's neighbours are sorted into bit masks without a branch, because in random play one mispredicted branch costs
// more than all the arithmetic of the move.

import { addEmpty, degree, EDGE, emptyAt, emptyCount, neighbour, points, SELF, setKo } from './grid'

/**
 * Each point has a node of 16 bytes. Its cell holds the offset of its group's head, with the colour in the low bits. An
 * empty point is its own head, so updating it does no harm. Pseudo-liberties and size are valid only at a head.
 */
const NODES: usize = memory.data(CAPACITY * 16, 16)
const CELL: usize = NODES
const PSEUDO_LIBERTIES: usize = NODES + 4
const NEXT: usize = NODES + 8
const SIZE: usize = NODES + 12
const SAVED: usize = memory.data(CAPACITY * 16, 16)

const OWNERS: usize = memory.data(CAPACITY, 16)
const REGION: usize = memory.data(CAPACITY * 2, 16)
const EMPTY_POINTS: usize = memory.data(CAPACITY * 2, 16)
const VISITED: usize = memory.data(CAPACITY * 8, 16)
const AREAS: usize = memory.data(16, 16)

let visitMark: i64 = 0
let regionSize: i32 = 0
/** The last point that was found to be neutral. It most likely still is, so it is tested first. */
let lastNeutral: i32 = 0

function cellAt(point: i32): i32 {
  return load<i32>(point << 4, CELL)
}

function addLiberties(cell: i32, change: i32): void {
  store<i32>(cell & ~3, load<i32>(cell & ~3, PSEUDO_LIBERTIES) + change, PSEUDO_LIBERTIES)
}

/** Reads all cells before it writes any count, because a read that follows a write may have to wait for it. */
function addNeighbourLiberties(point: i32, change: i32): void {
  const a = cellAt(neighbour(point, 0))
  const b = cellAt(neighbour(point, 1))
  const c = cellAt(neighbour(point, 2))
  const d = cellAt(neighbour(point, 3))
  const e = FLAT ? 0 : cellAt(neighbour(point, 4))
  const f = FLAT ? 0 : cellAt(neighbour(point, 5))
  addLiberties(a, change)
  addLiberties(b, change)
  addLiberties(c, change)
  addLiberties(d, change)
  if (FLAT) return
  addLiberties(e, change)
  addLiberties(f, change)
}

function libertiesOf(cell: i32): i32 {
  return load<i32>(cell & ~3, PSEUDO_LIBERTIES)
}

/** Returns a bit for each side whose lane equals `value`. */
function sidesWith(low: v128, high: v128, value: i32): i32 {
  const sides = i32x4.bitmask(i32x4.eq(low, i32x4.splat(value)))
  return FLAT ? sides : sides | (i32x4.bitmask(i32x4.eq(high, i32x4.splat(value))) << 4)
}

/** Returns a mask of what lies next to a point, with one bit each for empty, Black, White and the edge. */
function kindsAround(point: i32): i32 {
  let kinds = (1 << stoneAt(neighbour(point, 0))) | (1 << stoneAt(neighbour(point, 1)))
  kinds |= (1 << stoneAt(neighbour(point, 2))) | (1 << stoneAt(neighbour(point, 3)))
  return degree === 4
    ? kinds
    : kinds | (1 << stoneAt(neighbour(point, 4))) | (1 << stoneAt(neighbour(point, 5)))
}

function join(first: i32, second: i32): i32 {
  const large = select(first, second, load<i32>(first, SIZE) > load<i32>(second, SIZE))
  const small = first ^ second ^ large
  const cell = load<i32>(large, CELL)
  let node = small
  do {
    store<i32>(node, cell, CELL)
    node = load<i32>(node, NEXT)
  } while (node !== small)
  const after = load<i32>(small, NEXT)
  store<i32>(small, load<i32>(large, NEXT), NEXT)
  store<i32>(large, after, NEXT)
  store<i32>(large, load<i32>(large, SIZE) + load<i32>(small, SIZE), SIZE)
  addLiberties(large, load<i32>(small, PSEUDO_LIBERTIES))
  return large
}

function remove(head: i32): void {
  let node = head
  do {
    store<i32>(node, node, CELL)
    addEmpty(node >> 4)
    inline.always(addNeighbourLiberties(node >> 4, 1))
    node = load<i32>(node, NEXT)
  } while (node !== head)
}

export function clear(): void {
  for (let point = 0; point < points; point++) store<i32>(point << 4, point << 4, CELL)
  store<i32>(EDGE << 4, (EDGE << 4) | 3, CELL)
  lastNeutral = 0
}

export function save(): void {
  memory.copy(SAVED, NODES, points << 4)
}

export function restore(): void {
  memory.copy(NODES, SAVED, points << 4)
}

export function stoneAt(point: i32): i32 {
  return cellAt(point) & 3
}

export function isEye(point: i32, player: i32): bool {
  return (inline.always(kindsAround(point)) & ~(8 | (1 << player))) === 0
}

export function isLastLiberty(point: i32): bool {
  addNeighbourLiberties(point, -1)
  let isLast = false
  for (let side = 0; side < degree; side++) {
    const other = neighbour(point, side)
    if (other !== EDGE && load<i32>(cellAt(other) & ~3, PSEUDO_LIBERTIES) === 0) isLast = true
  }
  addNeighbourLiberties(point, 1)
  return isLast
}

export function tryPlace(point: i32, player: i32, commit: bool): bool {
  const a = cellAt(neighbour(point, 0))
  const b = cellAt(neighbour(point, 1))
  const c = cellAt(neighbour(point, 2))
  const d = cellAt(neighbour(point, 3))
  const e = FLAT ? 0 : cellAt(neighbour(point, 4))
  const f = FLAT ? 0 : cellAt(neighbour(point, 5))
  const low = i32x4(a, b, c, d)
  const high = i32x4(e, f, 3, 3)
  const lowKinds = v128.and(low, i32x4.splat(3))
  const highKinds = v128.and(high, i32x4.splat(3))
  const liberties = inline.always(sidesWith(lowKinds, highKinds, 0))
  const friends = inline.always(sidesWith(lowKinds, highKinds, player))
  const enemies = inline.always(sidesWith(lowKinds, highKinds, 3 - player))
  const joined = cellAt(neighbour(point, ctz(friends | (1 << SELF)))) | player
  addLiberties(a, -1)
  addLiberties(b, -1)
  addLiberties(c, -1)
  addLiberties(d, -1)
  if (!FLAT) {
    addLiberties(e, -1)
    addLiberties(f, -1)
  }
  const dying = inline.always(
    sidesWith(
      i32x4(libertiesOf(a), libertiesOf(b), libertiesOf(c), libertiesOf(d)),
      i32x4(libertiesOf(e), libertiesOf(f), 1, 1),
      0,
    ),
  )
  const victims = enemies & dying
  const isLegal = (liberties | victims | (friends & ~dying)) !== 0
  if (!isLegal || !commit) {
    inline.always(addNeighbourLiberties(point, 1))
    return isLegal
  }
  // The stone joins the first friendly group beside it, or else a new empty group. Only merging a second group costs a
  // branch.
  const node = point << 4
  v128.store(node, i32x4(node | player, 0, node, 0), NODES)
  let head = joined & ~3
  store<i32>(node, joined, CELL)
  store<i32>(node, load<i32>(head, NEXT), NEXT)
  store<i32>(head, node, NEXT)
  store<i32>(head, load<i32>(head, SIZE) + 1, SIZE)
  addLiberties(head, popcnt(liberties))
  for (let rest = friends & ~inline.always(sidesWith(low, high, joined)); rest; rest &= rest - 1) {
    const other = cellAt(neighbour(point, ctz(rest))) & ~3
    if (other !== head) head = inline.always(join(head, other))
  }
  setKo(-1)
  if (victims) {
    const before = emptyCount
    for (let rest = victims; rest; rest &= rest - 1) {
      const cell = cellAt(neighbour(point, ctz(rest)))
      if (cell & 3) remove(cell & ~3)
    }
    if (emptyCount === before + 1 && (friends | liberties) === 0) setKo(emptyAt(before))
  }
  return true
}

/** Flood-fills the empty region around a point into `REGION`, and returns the colours that it touches as a bit mask. */
function floodRegion(start: i32, stopIfNeutral: bool): i32 {
  let touched = 0
  let size = 1
  store<u16>(0, start, REGION)
  store<i64>(start << 3, visitMark, VISITED)
  for (let index = 0; index < size; index++) {
    const point = load<u16>(index << 1, REGION)
    for (let side = 0; side < degree; side++) {
      const other = neighbour(point, side)
      const stone = stoneAt(other)
      touched |= select(0, stone, stone === 3)
      // To avoid a branch, every neighbour is marked and stored, but the size grows only for a new empty one.
      store<u16>(size << 1, other, REGION)
      size += i32(stone === 0) & i32(!isVisited(other))
      store<i64>(other << 3, visitMark, VISITED)
    }
    if (stopIfNeutral && touched === 3) break
  }
  regionSize = size
  return touched
}

function isVisited(point: i32): bool {
  return load<i64>(point << 3, VISITED) === visitMark
}

function touchesBoth(point: i32): bool {
  return ((inline.always(kindsAround(point)) & 6) | (stoneAt(point) << 3)) === 6
}

export function isSettled(): bool {
  return !inline.always(touchesBoth(lastNeutral)) && !findNeutral()
}

function findNeutral(): bool {
  for (let index = emptyCount - 1; index >= 0; index--) {
    lastNeutral = emptyAt(index)
    if (inline.always(touchesBoth(lastNeutral))) return true
  }
  visitMark++
  for (let index = emptyCount - 1; index >= 0; index--) {
    lastNeutral = emptyAt(index)
    if (!isVisited(lastNeutral) && floodRegion(lastNeutral, true) === 3) return true
  }
  return false
}

function setOwner(point: i32, owner: i32): void {
  store<u8>(point, owner, OWNERS)
  store<i32>(owner << 2, load<i32>(owner << 2, AREAS) + 1, AREAS)
}

export function measure(): void {
  visitMark++
  let empties = 0
  let white = 0
  for (let point = 0; point < points; point++) {
    const stone = stoneAt(point)
    store<u8>(point, stone, OWNERS)
    store<u16>(empties << 1, point, EMPTY_POINTS)
    empties += i32(stone === 0)
    white += stone >> 1
  }
  v128.store(AREAS, i32x4(0, points - empties - white, white, 0))
  for (let empty = 0; empty < empties; empty++) {
    const point = load<u16>(empty << 1, EMPTY_POINTS)
    if (isVisited(point)) continue
    const owner = floodRegion(point, false) % 3
    for (let index = 0; index < regionSize; index++) setOwner(load<u16>(index << 1, REGION), owner)
  }
}

export function areaOf(colour: i32): i32 {
  return load<i32>(colour << 2, AREAS)
}

export function ownerAt(point: i32): i32 {
  return load<u8>(point, OWNERS)
}
