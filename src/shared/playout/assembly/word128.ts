// A set of up to 128 points, as a SIMD word with one bit for each point. The build substitutes this file or word64.ts
// for `./word`.

export type Word = v128

export function none(): Word {
  return i64x2(0, 0)
}

export function and(first: Word, second: Word): Word {
  return v128.and(first, second)
}

export function or(first: Word, second: Word): Word {
  return v128.or(first, second)
}

export function xor(first: Word, second: Word): Word {
  return v128.xor(first, second)
}

export function without(first: Word, second: Word): Word {
  return v128.andnot(first, second)
}

export function isAny(set: Word): bool {
  return v128.any_true(set)
}

export function onlyIf(set: Word, condition: bool): Word {
  return v128.and(set, i32x4.splat(-i32(condition)))
}

export function lowHalf(set: Word): u64 {
  return i64x2.extract_lane(set, 0)
}

export function highHalf(set: Word): u64 {
  return i64x2.extract_lane(set, 1)
}

/** Shifts all 128 bits by 1 to 63 places. */
export function shiftUp(set: Word, places: i32): Word {
  return v128.or(i64x2.shl(set, places), i64x2.shr_u(v128.shuffle<u64>(none(), set, 0, 2), 64 - places))
}

export function shiftDown(set: Word, places: i32): Word {
  return v128.or(i64x2.shr_u(set, places), i64x2.shl(v128.shuffle<u64>(set, none(), 1, 2), 64 - places))
}

/** Returns the union of both shifts. It allows 64 places by shifting twice, since a single shift by 64 does nothing. */
export function shiftBothWays(set: Word, places: i32): Word {
  const within = v128.or(i64x2.shl(i64x2.shl(set, 1), places - 1), i64x2.shr_u(i64x2.shr_u(set, 1), places - 1))
  const raised = i64x2.shr_u(v128.shuffle<u64>(none(), set, 0, 2), 64 - places)
  return v128.or(within, v128.or(raised, i64x2.shl(v128.shuffle<u64>(set, none(), 1, 2), 64 - places)))
}
