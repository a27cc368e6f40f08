// Computes the Zobrist keys of a game's positions with SIMD. This file is AssemblyScript, and `../position-keys.ts`
// calls it.

/** The Zobrist hash of the current position under each of up to 48 symmetries. */
const HASHES: usize = memory.data(48 * 4, 16)

function sumOf(lanes: v128): i32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  )
}

/** Writes a key of two sums over the hashes. A symmetry only reorders the terms, so it does not change the key. */
function writeKey(at: usize, bytes: i32, salt: i32): void {
  let low = i32x4.splat(0)
  let high = low
  for (let i = 0; i < bytes; i += 16) {
    const hash = v128.xor(v128.load(i, HASHES), i32x4.splat(salt))
    const first = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 16)), i32x4.splat(0x21f0aaad))
    const second = i32x4.mul(v128.xor(first, i32x4.shr_u(first, 15)), i32x4.splat(0x735a2d97))
    low = i32x4.add(low, v128.xor(first, i32x4.shr_u(first, 14)))
    high = i32x4.add(high, v128.xor(second, i32x4.shr_u(second, 15)))
  }
  // A symmetric position has equal hashes, which make the sums even. A set indexes by the low bits, so those are
  // rotated away.
  store<i32>(at, rotr<i32>(sumOf(low), 6))
  store<i32>(at, sumOf(high) || 1, 4)
}

/**
 * Processes a list of events, and writes the keys starting at `keys`. An event of 0 or more adds or removes a stone: it
 * is the index of that stone's row in `table`, where a row has `bytes` bytes. A negative event writes a key, and is its
 * salt.
 */
export function hashEvents(table: usize, bytes: i32, events: usize, count: i32, keys: usize): void {
  memory.fill(HASHES, 0, bytes)
  let at = keys
  for (let event = 0; event < count; event++) {
    const stone = load<i32>(events + (event << 2))
    if (stone < 0) {
      writeKey(at, bytes, stone)
      at += 8
    } else {
      const row = table + stone * bytes
      for (let i = 0; i < bytes; i += 16)
        v128.store(i, v128.xor(v128.load(i, HASHES), v128.load(row + i)), HASHES)
    }
  }
}
