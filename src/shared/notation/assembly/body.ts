// Writes a game's moves and score as TGN, for `../byte-writer.ts`. This file is AssemblyScript.

import { MOVE_SLOTS } from '../../playout/assembly/layout'
import { HEADER_BYTES, LABEL_BYTES } from './layout'

/** Each point's coordinate and the space after it, as one little-endian word, so that a move is one store. */
export const LABELS: usize = memory.data(LABEL_BYTES * 19_683, 16)
export const MOVES: usize = memory.data(2 * MOVE_SLOTS, 16)
/**
 * A copy of the last header is kept here, since JavaScript copies into shared memory far more slowly than WebAssembly
 * does.
 */
export const HEADER: usize = memory.data(HEADER_BYTES, 16)
/**
 * A 63-bit hash of the last body's moves, which is nearly free to compute while writing them. The top bit is always
 * set.
 */
const HASH: usize = memory.data(8, 8)

/** The number of move numbers whose text is precomputed. */
const CACHED_MOVE_NUMBERS: i32 = 1000
/** Eight bytes for each move number: its digits, a dot and a space, and their length in the last byte. */
const ROUNDS: usize = memory.data(8 * CACHED_MOVE_NUMBERS, 8)

const PASS: i32 = -1
const LINE_BREAK: u8 = 10

function mix(bits: u64): u64 {
  const product = bits * ((u64(0x9e3779b9) << 32) | 0x7f4a7c15)
  return product ^ (product >> 32)
}

function writeNumber(at: usize, value: u32): usize {
  if (value < 10) {
    store<u8>(at, 48 + value)
    return at + 1
  }
  if (value < 100) {
    store<u16>(at, 0x3030 + value / 10 + ((value % 10) << 8))
    return at + 2
  }
  const end = writeNumber(at, value / 100)
  store<u16>(end, 0x3030 + ((value / 10) % 10) + ((value % 10) << 8))
  return end + 2
}

function writeText(at: usize, text: string): usize {
  for (let i = 0; i < text.length; i++) store<u8>(at + i, text.charCodeAt(i))
  return at + text.length
}

function writeRound(at: usize, round: i32): usize {
  const end = writeNumber(at, round + 1)
  // These two bytes are a dot and a space.
  store<u16>(end, 0x202e)
  return end + 2
}

for (let round = 0; round < CACHED_MOVE_NUMBERS; round++) {
  const at = ROUNDS + (round << 3)
  store<u8>(at, u8(writeRound(at, round) - at), 7)
}

function writeMove(at: usize, from: usize, width: i32): usize {
  const move = i32(load<i16>(from))
  if (move < 0) return writeText(at, move === PASS ? 'Pass ' : 'Resign ')
  store<u32>(at, load<u32>(move << 2, LABELS))
  return at + width
}

export function hashWord(word: usize): i32 {
  return load<i32>(word << 2, HASH)
}

/** Copies the cached header to `at`. It may write up to 15 bytes past the header's end. */
export function writeHeader(at: usize, length: usize): void {
  for (let i: usize = 0; i < length; i += 16) v128.store(at + i, v128.load(i, HEADER))
}

/** Returns the length of what it wrote. `width` is the length of a label with its space. */
export function writeBody(start: usize, moves: usize, count: i32, width: i32, score: i32, salt: u32): usize {
  let at = start
  let hash = mix((u64(salt) << 32) | u64(count))
  for (let i = 0; i < count; i += 2) {
    const pair = moves + (i << 1)
    hash = mix(hash ^ u64(i + 1 < count ? load<u32>(pair) : u32(load<u16>(pair))))
    if (i < 2 * CACHED_MOVE_NUMBERS) {
      store<u64>(at, load<u64>(i << 2, ROUNDS))
      at += load<u8>(i << 2, ROUNDS + 7)
    } else at = writeRound(at, i >> 1)
    at = inline.always(writeMove(at, pair, width))
    if (i + 1 < count) at = inline.always(writeMove(at, pair + 2, width))
    store<u8>(at - 1, LINE_BREAK)
  }
  at = writeNumber(writeText(at, score > 0 ? '; +' : score < 0 ? '; -' : '; '), abs(score))
  store<u8>(at, LINE_BREAK)
  store<u64>(HASH, mix(hash) | (u64(1) << 63))
  return at + 1 - start
}
