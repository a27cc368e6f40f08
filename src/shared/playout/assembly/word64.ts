// The operations of word128.ts for up to 64 points. A branch on a plain integer is resolved sooner than one on a SIMD
// word, which saves a fifth of a move's time.

export type Word = u64

export function none(): Word {
  return 0
}

export function and(first: Word, second: Word): Word {
  return first & second
}

export function or(first: Word, second: Word): Word {
  return first | second
}

export function xor(first: Word, second: Word): Word {
  return first ^ second
}

export function without(first: Word, second: Word): Word {
  return first & ~second
}

export function isAny(set: Word): bool {
  return set !== 0
}

export function onlyIf(set: Word, condition: bool): Word {
  return set & u64(-i64(condition))
}

export function lowHalf(set: Word): u64 {
  return set
}

export function highHalf(_set: Word): u64 {
  return 0
}

export function shiftUp(set: Word, places: i32): Word {
  return set << places
}

export function shiftDown(set: Word, places: i32): Word {
  return set >> places
}

export function shiftBothWays(set: Word, places: i32): Word {
  return (set << places) | (set >> places)
}
