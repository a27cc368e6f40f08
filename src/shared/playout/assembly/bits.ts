// Operations on bitboards, which hold a set of points in one word, with one bit for each point.

import { EDGE, neighbour, points } from './grid'
// biome-ignore lint/style/useImportType: AssemblyScript has no type imports.
import {
  and,
  highHalf,
  isAny,
  lowHalf,
  none,
  or,
  shiftBothWays,
  shiftDown,
  shiftUp,
  Word,
  without,
  xor,
} from './word'

const BITS: usize = memory.data(128 * 16, 16)
const NEIGHBOUR_MASKS: usize = memory.data(128 * 16, 16)
/** For each side, in the order of `neighbour`, this holds the set of points that have a neighbour on that side. */
const HAS_SIDE: usize = memory.data(6 * 16, 16)

let strideX: i32 = 0
let strideY: i32 = 0

export function buildMasks(sizeY: i32, sizeZ: i32): void {
  strideX = sizeY * sizeZ
  strideY = sizeZ
  memory.fill(HAS_SIDE, 0, 6 * 16)
  for (let point = 0; point < points; point++)
    store<u8>((point << 4) + (point >> 3), u8(1) << u8(point & 7), BITS)
  for (let point = 0; point < points; point++) {
    let near = none()
    for (let side = 0; side < 6; side++) {
      const other = neighbour(point, side)
      if (other === EDGE) continue
      near = or(near, bitOf(other))
      store<Word>(side << 4, or(load<Word>(side << 4, HAS_SIDE), bitOf(point)), HAS_SIDE)
    }
    store<Word>(point << 4, near, NEIGHBOUR_MASKS)
  }
}

export function bitOf(point: i32): Word {
  return load<Word>(point << 4, BITS)
}

export function neighboursOf(point: i32): Word {
  return load<Word>(point << 4, NEIGHBOUR_MASKS)
}

export function intersects(first: Word, second: Word): bool {
  return isAny(and(first, second))
}

export function countBits(set: Word): i32 {
  return i32(popcnt(lowHalf(set)) + popcnt(highHalf(set)))
}

export function firstPoint(set: Word): i32 {
  const low = lowHalf(set)
  return i32(select(ctz(low), 64 + ctz(highHalf(set)), low !== 0))
}

function along(set: Word, stride: i32, side: i32): Word {
  const raised = and(inline.always(shiftUp(set, stride)), load<Word>(side << 4, HAS_SIDE))
  return or(raised, and(inline.always(shiftDown(set, stride)), load<Word>(side << 4, HAS_SIDE + 16)))
}

/** Returns the points next to any point of a set. Bits past the board's end may be set, so callers must mask them. */
export function around(set: Word): Word {
  const inLayer = or(
    inline.always(shiftBothWays(set, strideX)),
    inline.always(along(set, FLAT ? 1 : strideY, 2)),
  )
  return FLAT ? inLayer : or(inLayer, inline.always(along(set, 1, 4)))
}

export function dilate(set: Word): Word {
  return or(set, inline.always(around(set)))
}

/**
 * Flood-fills `within` from `start`, and returns the points that are not reached. It returns the empty set as soon as
 * all of `goal` is reached.
 */
export function unreached(start: Word, within: Word, goal: Word): Word {
  let reached = and(start, within)
  while (true) {
    // Groups on a flat board are long and thin, and an extra step costs less than a mispredicted loop exit.
    if (FLAT) reached = and(inline.always(dilate(reached)), within)
    if (FLAT) reached = and(inline.always(dilate(reached)), within)
    const further = and(inline.always(dilate(reached)), within)
    if (!isAny(without(goal, further))) return none()
    if (!isAny(xor(further, reached))) return without(within, reached)
    reached = further
  }
}
