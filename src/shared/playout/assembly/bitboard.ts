// The engine for boards of up to 128 points, on bitboards. It does not track groups. A stone is known to be alive if it
// touches an empty point, or if it belongs to its colour's main group and that group touches one. That settles most
// moves. For the rest, a flood fill spreads from the stones with liberties until it reaches those next to the move.

import {
  around,
  bitOf,
  buildMasks,
  countBits,
  dilate,
  firstPoint,
  intersects,
  neighboursOf,
  unreached,
} from './bits'
import { addEmpty, points, setEmptyCount, setKo } from './grid'
// biome-ignore lint/style/useImportType: AssemblyScript has no type imports.
import { and, highHalf, isAny, lowHalf, none, onlyIf, or, Word, without, xor } from './word'

const STATE_BYTES: i32 = 12 * 16
const STATE: usize = memory.data(STATE_BYTES, 16)
/** Three sets, indexed by colour: the empty points, Black's stones and White's stones. */
const STONES: usize = STATE
/**
 * For each colour, a set of stones that are known to be connected. On a 3D board it soon holds most of them. Flat
 * boards do not use it.
 */
const MAIN_GROUPS: usize = STATE + 3 * 16
/** The number of empty neighbours of each point, as a bit-sliced counter of three words: the ones, twos and fours. */
const EMPTY_NEIGHBOURS: usize = STATE + 6 * 16

/** For each colour, a set that holds every empty point next to its stones. */
const ADJACENT: usize = STATE + 9 * 16

const CLEARED: usize = memory.data(STATE_BYTES, 16)
const SAVED: usize = memory.data(STATE_BYTES, 16)
const AREAS: usize = memory.data(3 * 16, 16)

function stonesOf(colour: i32): Word {
  return load<Word>(colour << 4, STONES)
}

function mainGroupOf(colour: i32): Word {
  return FLAT ? none() : load<Word>(colour << 4, MAIN_GROUPS)
}

function adjacentTo(colour: i32): Word {
  return load<Word>(colour << 4, ADJACENT)
}

/** Makes points empty, in ascending order, and adds one to the count of each of their neighbours. */
function makeEmpty(set: Word): void {
  let ones = load<Word>(EMPTY_NEIGHBOURS)
  let twos = load<Word>(EMPTY_NEIGHBOURS, 16)
  let fours = load<Word>(EMPTY_NEIGHBOURS, 32)
  // One loop serves both halves of the word, because each loop's exit is a mispredicted branch.
  for (let low = lowHalf(set), high = highHalf(set); low | high; low &= low - 1) {
    const isHigh = u64(low === 0)
    const point = i32(ctz(low) + (ctz(high) & -isHigh))
    high &= high - isHigh
    addEmpty(point)
    const carry = and(ones, neighboursOf(point))
    ones = xor(ones, neighboursOf(point))
    fours = xor(fours, and(twos, carry))
    twos = xor(twos, carry)
  }
  store<Word>(EMPTY_NEIGHBOURS, ones)
  store<Word>(EMPTY_NEIGHBOURS, twos, 16)
  store<Word>(EMPTY_NEIGHBOURS, fours, 32)
  store<Word>(STONES, or(stonesOf(0), set))
}

/**
 * Returns a colour's stones that have no liberty, provided that one of the `suspects` is among them. It also grows the
 * colour's main group, or restarts it from a suspect if it has stayed small.
 */
function findDead(colour: i32, nextToEmpty: Word, suspects: Word): Word {
  const stones = stonesOf(colour)
  if (FLAT) {
    // A lone stone is judged without a flood fill, which for a dead stone could not stop early.
    const joined = and(suspects, inline.always(around(stones)))
    return or(xor(suspects, joined), inline.always(unreached(nextToEmpty, stones, joined)))
  }
  let mainGroup = and(inline.always(dilate(mainGroupOf(colour))), stones)
  if (countBits(mainGroup) * 4 < countBits(stones) && !isAny(xor(mainGroup, mainGroupOf(colour)))) {
    mainGroup = and(inline.always(dilate(bitOf(firstPoint(suspects)))), stones)
  }
  store<Word>(colour << 4, mainGroup, MAIN_GROUPS)
  return inline.always(
    unreached(intersects(mainGroup, nextToEmpty) ? or(mainGroup, nextToEmpty) : nextToEmpty, stones, suspects),
  )
}

function capture(dead: Word, victim: i32): void {
  store<Word>(victim << 4, xor(stonesOf(victim), dead), STONES)
  store<Word>(victim << 4, without(mainGroupOf(victim), dead), MAIN_GROUPS)
  store<Word>(victim << 4, inline.always(dilate(stonesOf(victim))), ADJACENT)
  inline.always(makeEmpty(dead))
}

export function setShape(sizeY: i32, sizeZ: i32): void {
  buildMasks(sizeY, sizeZ)
  memory.fill(STATE, 0, STATE_BYTES)
  setEmptyCount(0)
  for (let point = 0; point < points; point++) makeEmpty(bitOf(point))
  memory.copy(CLEARED, STATE, STATE_BYTES)
}

export function clear(): void {
  memory.copy(STATE, CLEARED, STATE_BYTES)
}

export function save(): void {
  memory.copy(SAVED, STATE, STATE_BYTES)
}

export function restore(): void {
  memory.copy(STATE, SAVED, STATE_BYTES)
}

export function stoneAt(point: i32): i32 {
  return i32(intersects(bitOf(point), stonesOf(1))) | (i32(intersects(bitOf(point), stonesOf(2))) << 1)
}

export function isEmpty(point: i32): bool {
  return intersects(bitOf(point), stonesOf(0))
}

export function isEye(point: i32, player: i32): bool {
  return !isAny(without(neighboursOf(point), stonesOf(player)))
}

export function isLastLiberty(point: i32, player: i32): bool {
  const near = neighboursOf(point)
  const nextToEmpty = or(
    without(load<Word>(EMPTY_NEIGHBOURS), near),
    or(load<Word>(EMPTY_NEIGHBOURS, 16), load<Word>(EMPTY_NEIGHBOURS, 32)),
  )
  const alive = intersects(mainGroupOf(player), nextToEmpty)
    ? or(mainGroupOf(player), nextToEmpty)
    : nextToEmpty
  return isAny(without(near, alive)) && intersects(near, unreached(alive, stonesOf(player), near))
}

export function tryPlace(point: i32, player: i32, commit: bool): bool {
  const near = neighboursOf(point)
  const ones = xor(load<Word>(EMPTY_NEIGHBOURS), near)
  const borrow = and(ones, near)
  const twos = xor(load<Word>(EMPTY_NEIGHBOURS, 16), borrow)
  const fours = xor(load<Word>(EMPTY_NEIGHBOURS, 32), and(twos, borrow))
  const nextToEmpty = or(or(ones, twos), fours)

  const enemy = stonesOf(3 - player)
  let suspects = without(and(near, enemy), nextToEmpty)
  if (!FLAT && intersects(mainGroupOf(3 - player), nextToEmpty))
    suspects = without(suspects, mainGroupOf(3 - player))
  let dead = none()
  if (isAny(suspects)) dead = inline.always(findDead(3 - player, nextToEmpty, suspects))

  const friends = and(near, stonesOf(player))
  let libertySources = or(and(friends, nextToEmpty), or(dead, stonesOf(0)))
  if (!FLAT && intersects(mainGroupOf(player), nextToEmpty))
    libertySources = or(libertySources, mainGroupOf(player))
  if (!intersects(near, libertySources)) {
    if (!isAny(friends)) return false
    const own = or(stonesOf(player), bitOf(point))
    if (isAny(inline.always(unreached(nextToEmpty, own, bitOf(point))))) return false
  }
  if (!commit) return true

  store<Word>(EMPTY_NEIGHBOURS, ones)
  store<Word>(EMPTY_NEIGHBOURS, twos, 16)
  store<Word>(EMPTY_NEIGHBOURS, fours, 32)
  store<Word>(STONES, xor(stonesOf(0), bitOf(point)))
  store<Word>(player << 4, or(stonesOf(player), bitOf(point)), STONES)
  store<Word>(player << 4, or(adjacentTo(player), near), ADJACENT)
  const joined = onlyIf(or(friends, bitOf(point)), intersects(near, mainGroupOf(player)))
  if (!FLAT) store<Word>(player << 4, or(mainGroupOf(player), joined), MAIN_GROUPS)
  setKo(-1)
  if (isAny(dead)) {
    if (countBits(dead) === 1 && !isAny(without(near, enemy))) setKo(firstPoint(dead))
    inline.always(capture(dead, 3 - player))
  }
  return true
}

function isAnyRegionNeutral(): bool {
  const nearWhite = and(adjacentTo(2), stonesOf(0))
  return isAny(without(nearWhite, unreached(adjacentTo(1), stonesOf(0), stonesOf(0))))
}

export function isSettled(): bool {
  return !intersects(and(adjacentTo(1), adjacentTo(2)), stonesOf(0)) && !isAnyRegionNeutral()
}

export function measure(): void {
  const empty = stonesOf(0)
  const farFromBlack = unreached(adjacentTo(1), empty, empty)
  const farFromWhite = unreached(adjacentTo(2), empty, empty)
  store<Word>(AREAS, or(stonesOf(1), without(farFromWhite, farFromBlack)), 16)
  store<Word>(AREAS, or(stonesOf(2), without(farFromBlack, farFromWhite)), 32)
}

export function areaOf(colour: i32): i32 {
  return countBits(load<Word>(colour << 4, AREAS))
}

export function ownerAt(point: i32): i32 {
  return (
    i32(intersects(bitOf(point), load<Word>(AREAS, 16))) |
    (i32(intersects(bitOf(point), load<Word>(AREAS, 32))) << 1)
  )
}
