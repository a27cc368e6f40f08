// The fast path of scanning. It parses and replays a game's moves, provided that they are written exactly as
// notation/assembly/body.ts writes them.

import * as engine from './engine'
import { MOVES, PASS, POINTS } from './game'
import { emptyCount, ko, points, setEmptyCount, setKo } from './grid'
import { BLACK_CAPTURES, FACT_COUNT, FINAL_PASSES, STATED_SCORE, TEXT_BYTES } from './layout'

/** The text must end in a zero byte. The buffer is padded so that it can be read a word at a time. */
export const TEXT: usize = memory.data(TEXT_BYTES + 16, 16)
/**
 * For each axis and ASCII code, this holds what the label adds to a point's number, or a large negative number if it is
 * no label.
 */
export const OFFSETS: usize = memory.data(3 * 128 * 4, 16)
export const FACTS: usize = memory.data(4 * FACT_COUNT, 16)

const LINE_BREAK: i32 = 10
const SPACE: i32 = 32
/** The following constants are ASCII text, read as little-endian words. */
const PASS_WORD: u32 = 0x73736150
const DOT_SPACE: u16 = 0x202e
const SEMICOLON_SPACE: u16 = 0x203b

let cursor: usize = 0

/** Returns −1 unless a number without leading zeros stands at the cursor. */
function readNumber(): i32 {
  const start = cursor
  let at = start
  let number = 0
  for (; u32(load<u8>(at)) - 48 < 10 && at - start < 6; at++) number = number * 10 + i32(load<u8>(at)) - 48
  cursor = at
  return at === start || (load<u8>(start) === 48 && at - start > 1) ? -1 : number
}

function offsetOf(word: u32, axis: i32): i32 {
  return load<i32>(((axis << 7) + ((word >> (axis << 3)) & 127)) << 2, OFFSETS)
}

function readScore(): bool {
  if (load<u16>(cursor) !== SEMICOLON_SPACE) return false
  const sign = i32(load<u8>(cursor, 2) === 43) - i32(load<u8>(cursor, 2) === 45)
  cursor += 2 + (sign & 1)
  const size = readNumber()
  store<i32>(FACTS, sign * size, 4 * STATED_SCORE)
  while (load<u8>(cursor) === LINE_BREAK) cursor++
  return size >= 0 && (size === 0) === (sign === 0)
}

/** Returns the number of moves, or −1 for any other text or an illegal move. `width` is a coordinate's length. */
export function replayText(length: i32, width: i32): i32 {
  engine.clear()
  setKo(-1)
  v128.store(FACTS, i64x2(0, 0))
  cursor = TEXT
  let passes = 0
  let count = 0
  for (let isLineOver = true; !isLineOver || load<u8>(cursor) !== 59; count++) {
    const player = 1 + (count & 1)
    if (isLineOver) {
      if (player === 2 || inline.always(readNumber()) !== (count >> 1) + 1 || load<u16>(cursor) !== DOT_SPACE)
        return -1
      cursor += 2
    }
    if (passes === 2) return -1
    const word = load<u32>(cursor)
    let move = PASS
    if (word === PASS_WORD) {
      cursor += 4
      passes++
      setKo(-1)
    } else {
      move = offsetOf(word, 0) + (width > 1 ? offsetOf(word, 1) : 0) + (width > 2 ? offsetOf(word, 2) : 0)
      if (move < 0 || word & 0x808080 || move === ko || !inline.always(engine.isEmpty(move))) return -1
      // Replaying keeps no list of empty points. The list is reset here so that its length counts the captured stones.
      setEmptyCount(0)
      if (!inline.always(engine.tryPlace(move, player, true))) return -1
      const captures = (BLACK_CAPTURES + player - 1) << 2
      store<i32>(captures, load<i32>(captures, FACTS) + emptyCount, FACTS)
      cursor += width
      passes = 0
    }
    store<i16>(count << 1, move, MOVES)
    const next = i32(load<u8>(cursor++))
    isLineOver = next === LINE_BREAK
    if (!isLineOver && (next !== SPACE || player === 2)) return -1
  }
  store<i32>(FACTS, passes, 4 * FINAL_PASSES)
  return readScore() && cursor === TEXT + length ? count : -1
}

export function listStones(): void {
  for (let point = 0; point < points; point++) store<u8>(point, engine.stoneAt(point), POINTS)
}
