// Deflate (RFC 1951) for an array in which each row is nearly the one before it. It looks for matches at that one
// distance only, and uses the fixed codes. This file is AssemblyScript, for `../deflate-rows.ts`.

const LONGEST_MATCH: i32 = 258
const END_OF_BLOCK: i32 = 256

let output: usize = 0
let pending: u64 = 0
let pendingBits: i32 = 0

function put(bits: u32, count: i32): void {
  pending |= u64(bits) << u64(pendingBits)
  pendingBits += count
  store<u64>(output, pending)
  output += pendingBits >> 3
  pending >>= u64(pendingBits & ~7)
  pendingBits &= 7
}

/** Huffman codes, unlike all else in the format, go from their highest bit down. */
function reversed(code: u32, count: i32): u32 {
  let bits = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555)
  bits = ((bits & 0x3333) << 2) | ((bits >> 2) & 0x3333)
  bits = ((bits & 0x0f0f) << 4) | ((bits >> 4) & 0x0f0f)
  return (((bits & 0xff) << 8) | (bits >> 8)) >> (16 - count)
}

function putSymbol(symbol: i32): void {
  if (symbol < 144) put(reversed(0x30 + symbol, 8), 8)
  else if (symbol < 256) put(reversed(0x190 + symbol - 144, 9), 9)
  else if (symbol < 280) put(reversed(symbol - 256, 7), 7)
  else put(reversed(0xc0 + symbol - 280, 8), 8)
}

function putMatch(length: i32, distance: i32): void {
  const size = length - 3
  const sizeBits = max(0, 29 - clz(size))
  if (length === LONGEST_MATCH) putSymbol(285)
  else {
    putSymbol(257 + 4 * sizeBits + (size >> sizeBits))
    put(size & ((1 << sizeBits) - 1), sizeBits)
  }
  const reach = distance - 1
  const reachBits = max(0, 30 - clz(reach))
  put(
    reversed(2 * reachBits + (reach >> reachBits), 5) | ((reach & ((1 << reachBits) - 1)) << 5),
    5 + reachBits,
  )
}

function matchLength(at: usize, row: i32, most: i32): i32 {
  for (let length = 0; length < most; length += 16) {
    const differs = i8x16.bitmask(i8x16.ne(v128.load(at + length), v128.load(at + length - row)))
    if (differs) return min(most, length + ctz(differs))
  }
  return most
}

/** The output follows the input, and may be a quarter longer. Returns its length. */
export function deflate(input: usize, length: i32, row: i32): i32 {
  const end = input + length
  output = end
  pending = 0
  pendingBits = 0
  // The last block, with fixed codes.
  put(3, 3)
  for (let at = input; at < end; ) {
    const match =
      at < input + usize(row) ? 0 : inline.always(matchLength(at, row, min(LONGEST_MATCH, i32(end - at))))
    if (match >= 3) putMatch(match, row)
    else putSymbol(load<u8>(at))
    const step = match >= 3 ? match : 1
    at += step
  }
  putSymbol(END_OF_BLOCK)
  return i32(output - end) + i32(pendingBits > 0)
}
