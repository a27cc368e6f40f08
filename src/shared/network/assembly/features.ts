// Computes the network's input features for each point, from the side of the player to move. It must match `features`
// in examples/training/network.py.

import { degree, EDGE, neighbour, points } from '../../playout/assembly/grid'
import { FEATURE_TILES, INT_ROW_BYTES } from './layout'
import { GROUP_ROW, padRows, rows } from './tiles'

/** Features are 16-bit fixed-point numbers, in which this value stands for 1. The largest feature is under 5. */
export const ONE: f32 = 1024
const UNSEEN: i32 = 0xffff

export const STONES: usize = memory.data(CAPACITY, 16)
/** This holds 1 / √size for each group. An empty region counts as a group. */
export const GROUP_SCALES: usize = memory.data(CAPACITY * 4 + 16, 16)
const GROUP_SIZES: usize = memory.data(CAPACITY * 2, 16)
const GROUP_LIBERTIES: usize = memory.data(CAPACITY * 2, 16)
/** A lookup table of ln(n) / 2, in fixed point. */
const LOGARITHMS: usize = memory.data(CAPACITY * 2 + 16, 16)
const MEMBERS: usize = memory.data(CAPACITY * 2, 16)
/** The group that last counted each point as a liberty. */
const COUNTED_BY: usize = memory.data(CAPACITY * 2, 16)
/**
 * The features of the first two tiles, except for the last channel, are the same for a whole group. They are built
 * here.
 */
const GROUP_FEATURES: usize = memory.data(2 * INT_ROW_BYTES, 16)

export let groupCount: i32 = 0
let logarithmCount: i32 = 0
let size: i32 = 0
let liberties: i32 = 0
/** The colours beside the group, as a bit mask. */
let touched: i32 = 0

function flood(first: i32, group: i32): void {
  const colour = load<u8>(first, STONES)
  let count = 1
  let libertyCount = 0
  let colours = 0
  store<u16>(0, first, MEMBERS)
  store<u16>(first << 1, group, GROUP_ROW)
  for (let index = 0; index < count; index++) {
    const point = load<u16>(index << 1, MEMBERS)
    for (let side = 0; side < degree; side++) {
      const other = neighbour(point, side)
      const stone = load<u8>(other, STONES)
      const known = load<u16>(other << 1, GROUP_ROW)
      const isNew = i32(stone === colour) & i32(known === UNSEEN)
      store<u16>(count << 1, other, MEMBERS)
      store<u16>(other << 1, select(u16(group), known, isNew), GROUP_ROW)
      count += isNew
      libertyCount += i32(stone === 0) & i32(load<u16>(other << 1, COUNTED_BY) !== group)
      store<u16>(other << 1, group, COUNTED_BY)
      colours |= stone
    }
  }
  size = count
  liberties = min(libertyCount, 255)
  touched = colours
}

function toFixedPoint(value: f32): i32 {
  return i32(value * ONE + 0.5)
}

/** Extends the lookup table. No count exceeds the number of points, or the liberties of six groups. */
function prepareLogarithms(): void {
  for (const end = max(points, 6 * 255) + 2; logarithmCount < end; logarithmCount++)
    store<i16>(logarithmCount << 1, toFixedPoint(Mathf.log(f32(max(1, logarithmCount))) / 2), LOGARITHMS)
}

function logarithm(count: i32): i32 {
  return load<i16>(count << 1, LOGARITHMS)
}

function setGroupFeature(channel: i32, value: i32): void {
  store<i16>(channel << 1, value, GROUP_FEATURES)
}

/** Returns what the group adds to the mover's lead. */
function encodeGroup(colour: i32, mover: i32): i32 {
  memory.fill(GROUP_FEATURES, 0, 2 * INT_ROW_BYTES)
  setGroupFeature(13, logarithm(size))
  setGroupFeature(14, toFixedPoint(1 / f32(size)))
  if (colour === 0) {
    const isMine = i32((touched & mover) !== 0)
    const isTheirs = i32((touched & (3 - mover)) !== 0)
    setGroupFeature(2, toFixedPoint(1))
    setGroupFeature(11, toFixedPoint(f32(isMine)))
    setGroupFeature(12, toFixedPoint(f32(isTheirs)))
    return size * (isMine - isTheirs)
  }
  const isTheirs = i32(colour !== mover)
  setGroupFeature(isTheirs, toFixedPoint(1))
  if (liberties <= 3) setGroupFeature(2 + 4 * isTheirs + liberties, toFixedPoint(1))
  setGroupFeature(6 + 4 * isTheirs, logarithm(liberties + 1))
  return size * (1 - 2 * isTheirs)
}

function thirds(count: i32): i32 {
  return (count * i32(ONE) + 1) / 3
}

/**
 * Writes four features at `at`, which describe the groups of one colour that a stone on the point would join or cut.
 */
function encodeJunction(point: i32, colour: i32, at: usize): void {
  let count = 0
  let sizes = 0
  let largest = 0
  let libertyCount = 0
  let maxLiberties = 0
  let seen = i16x8.splat(-1)
  for (let side = 0; side < degree; side++) {
    const other = neighbour(point, side)
    const group = load<u16>(other << 1, GROUP_ROW)
    const lanes = i16x8.splat(i16(group))
    const isCounted = -(i32(load<u8>(other, STONES) === colour) & i32(!v128.any_true(i16x8.eq(seen, lanes))))
    seen = v128.shuffle<u16>(seen, v128.or(lanes, i16x8.splat(i16(~isCounted))), 1, 2, 3, 4, 5, 6, 7, 8)
    const stones = load<u16>(group << 1, GROUP_SIZES) & isCounted
    const groupLiberties = load<u16>(group << 1, GROUP_LIBERTIES) & isCounted
    count -= isCounted
    sizes += stones
    largest = max(largest, stones)
    libertyCount += groupLiberties
    maxLiberties = max(maxLiberties, groupLiberties)
  }
  store<i16>(at, max(0, count - 1) * i32(ONE))
  store<i16>(at, logarithm(1 + sizes - largest), 2)
  store<i16>(at, logarithm(1 + libertyCount - maxLiberties), 4)
  store<i16>(at, logarithm(1 + libertyCount), 6)
}

/** Fills the feature tiles from `STONES`, and returns the mover's lead as the board stands. */
export function encodeFeatures(tiles: usize, mover: i32, ko: i32, passed: f32, moverKomi: f32): i32 {
  const second = tiles + rows * INT_ROW_BYTES
  const third = second + rows * INT_ROW_BYTES
  const state = i16x8(0, 0, 0, i16(passed * ONE), i16(nearest(moverKomi * ONE)), 0, 0, 0)
  const fourth = third + rows * INT_ROW_BYTES
  prepareLogarithms()
  memory.fill(tiles, 0, FEATURE_TILES * rows * INT_ROW_BYTES)
  memory.fill(GROUP_ROW, 0xff, points << 1)
  memory.fill(COUNTED_BY, 0xff, points << 1)
  store<u8>(EDGE, 4, STONES)
  groupCount = 0
  let lead = 0
  for (let first = 0; first < points; first++) {
    if (load<u16>(first << 1, GROUP_ROW) !== UNSEEN) continue
    flood(first, groupCount)
    store<u16>(groupCount << 1, size, GROUP_SIZES)
    store<u16>(groupCount << 1, liberties, GROUP_LIBERTIES)
    store<f32>(groupCount++ << 2, 1 / sqrt(f32(size)), GROUP_SCALES)
    lead += encodeGroup(load<u8>(first, STONES), mover)
    for (let index = 0; index < size; index++) {
      const point = i32(load<u16>(index << 1, MEMBERS))
      // This packs the number of neighbours of each kind into four bits each.
      let near = 0
      for (let side = 0; side < degree; side++) near += 1 << (load<u8>(neighbour(point, side), STONES) << 2)
      const at = point * INT_ROW_BYTES
      v128.store(tiles + at, v128.load(GROUP_FEATURES))
      v128.store(second + at, v128.load(GROUP_FEATURES, INT_ROW_BYTES))
      v128.store(third + at, state)
      store<i16>(second + at, thirds((near >> (mover << 2)) & 15), 14)
      store<i16>(third + at, thirds((near >> ((3 - mover) << 2)) & 15))
      store<i16>(third + at, thirds(degree - (near >> 16)), 2)
    }
  }
  for (let point = 0; point < points; point++) {
    encodeJunction(point, mover, GROUP_FEATURES)
    encodeJunction(point, 3 - mover, GROUP_FEATURES + 8)
    // The eight junction features follow the five channels that the third tile already has.
    const row = point * INT_ROW_BYTES
    const junction = v128.load(GROUP_FEATURES)
    v128.store(third + row, v128.shuffle<u16>(v128.load(third + row), junction, 0, 1, 2, 3, 4, 8, 9, 10))
    v128.store(fourth + row, v128.shuffle<u16>(junction, i16x8.splat(0), 3, 4, 5, 6, 7, 8, 8, 8))
  }
  if (ko >= 0) store<i16>(third + ko * INT_ROW_BYTES, i32(ONE), 4)
  return lead
}

export function groupRows(): i32 {
  return padRows(groupCount)
}
