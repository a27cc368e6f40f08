// The state that both engines share: the neighbours of each point, the list of empty points and the ko ban.
//
// This folder is AssemblyScript, in which a `memory.data` constant is the address of a static array.

// scripts/build-wasm.mjs defines `CAPACITY`, `BITBOARD`, `FLAT` and `STATIC_SLOT_BYTES` at compile time.

/** The last slot of every array stands for the board's edge. */
export const EDGE: i32 = CAPACITY - 1

/**
 * Each point has eight 16-bit slots. The first `degree` hold its neighbours, with `EDGE` for a missing one, and slot
 * `SELF` holds the point itself.
 */
const NEIGHBOURS: usize = memory.data(CAPACITY * 16, 16)
export const EMPTIES: usize = memory.data(CAPACITY * 2, 16)

export const SELF: i32 = 6
export const degree: i32 = FLAT ? 4 : 6

export let points: i32 = 0
export let emptyCount: i32 = 0
export let ko: i32 = -1

export function neighbour(point: i32, side: i32): i32 {
  return load<u16>((point << 4) + (side << 1), NEIGHBOURS)
}

function link(point: i32, side: i32, index: i32, size: i32, stride: i32): void {
  store<u16>((point << 4) + (side << 1), index > 0 ? point - stride : EDGE, NEIGHBOURS)
  store<u16>((point << 4) + (side << 1), index < size - 1 ? point + stride : EDGE, NEIGHBOURS + 2)
}

/** Builds the table of neighbours. Axes of size 1 must come last. */
export function buildGrid(sizeX: i32, sizeY: i32, sizeZ: i32): void {
  points = 0
  for (let x = 0; x < sizeX; x++) {
    for (let y = 0; y < sizeY; y++) {
      for (let z = 0; z < sizeZ; z++) {
        link(points, 0, x, sizeX, sizeY * sizeZ)
        link(points, 2, y, sizeY, sizeZ)
        link(points, 4, z, sizeZ, 1)
        store<u16>((points << 4) + (SELF << 1), points, NEIGHBOURS)
        points++
      }
    }
  }
}

export function emptyAt(index: i32): i32 {
  return load<u16>(index << 1, EMPTIES)
}

/** Returns the index of a point that must be in the list of empty points. It compares eight at a time. */
export function indexOfEmpty(point: i32): i32 {
  let index = 0
  while (true) {
    const found = i16x8.bitmask(i16x8.eq(v128.load(index << 1, EMPTIES), i16x8.splat(i16(point))))
    if (found) return index + ctz(found)
    index += 8
  }
}

export function setEmptyAt(index: i32, point: i32): void {
  store<u16>(index << 1, point, EMPTIES)
}

export function addEmpty(point: i32): void {
  setEmptyAt(emptyCount++, point)
}

export function removeEmptyAt(index: i32): void {
  setEmptyAt(index, emptyAt(--emptyCount))
}

export function setEmptyCount(count: i32): void {
  emptyCount = count
}

export function setKo(point: i32): void {
  ko = point
}
