// The keys of a game's positions. This file is AssemblyScript, for `../position-keys.ts`.

/** Zobrist's hash of the position in each of up to 48 images. */
const HASHES: usize = memory.data(48 * 4, 16)

function sumOf(lanes: v128): i32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  )
}

/** A key is two sums over the images, in which a symmetry only changes the order of the terms. */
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
  // Equal images make the sums even, and a set finds its slot by the lowest bits.
  store<i32>(at, rotr<i32>(sumOf(low), 6))
  store<i32>(at, sumOf(high) || 1, 4)
}

/**
 * An event from 0 up is a stone that comes or goes, whose words are the row of that number, of `bytes`, in `table`.
 * One below 0 asks for a key, and salts it. The keys are written from `keys` on.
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
