// What each point shows the network, from the mover's side: `features` of examples/training/network.py.

import { degree, EDGE, neighbour, points } from '../../playout/assembly/grid'
import { FEATURE_SHEETS, WHOLE_ROW } from './layout'
import { GROUP_ROW, padRows, rows } from './sheets'

/** What stands for 1. The largest feature is under 5. */
export const ONE: f32 = 1024
const UNSEEN: i32 = 0xffff

export const STONES: usize = memory.data(CAPACITY, 16)
/** By group, where an empty region counts as one: 1 / √size. */
export const GROUP_SCALES: usize = memory.data(CAPACITY * 4 + 16, 16)
const GROUP_SIZES: usize = memory.data(CAPACITY * 2, 16)
const GROUP_LIBERTIES: usize = memory.data(CAPACITY * 2, 16)
/** Half the logarithm of each number from 1 on, as a feature. */
const LOGARITHMS: usize = memory.data(CAPACITY * 2 + 16, 16)
const MEMBERS: usize = memory.data(CAPACITY * 2, 16)
/** The group that last counted each point as a liberty. */
const COUNTED_BY: usize = memory.data(CAPACITY * 2, 16)
/** The first two rows of a point, but for their last channel, are those of its whole group. */
const SHARED: usize = memory.data(2 * WHOLE_ROW, 16)

export let groupCount: i32 = 0
let logarithmCount: i32 = 0
let size: i32 = 0
let liberties: i32 = 0
/** The colours beside the group, as a mask. */
let touched: i32 = 0

function flood(first: i32, group: i32): void {
  const colour = load<u8>(first, STONES)
  let count = 1
  let breaths = 0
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
      breaths += i32(stone === 0) & i32(load<u16>(other << 1, COUNTED_BY) !== group)
      store<u16>(other << 1, group, COUNTED_BY)
      colours |= stone
    }
  }
  size = count
  liberties = min(breaths, 255)
  touched = colours
}

function whole(value: f32): i32 {
  return i32(value * ONE + 0.5)
}

/** No count exceeds the board's points, or the liberties of six groups. */
function prepareLogarithms(): void {
  for (const end = max(points, 6 * 255) + 2; logarithmCount < end; logarithmCount++)
    store<i16>(logarithmCount << 1, whole(Mathf.log(f32(max(1, logarithmCount))) / 2), LOGARITHMS)
}

function logarithm(count: i32): i32 {
  return load<i16>(count << 1, LOGARITHMS)
}

function share(channel: i32, value: i32): void {
  store<i16>(channel << 1, value, SHARED)
}

/** Returns what the group adds to the mover's lead. */
function describeGroup(colour: i32, mover: i32): i32 {
  memory.fill(SHARED, 0, 2 * WHOLE_ROW)
  share(13, logarithm(size))
  share(14, whole(1 / f32(size)))
  if (colour === 0) {
    const isMine = i32((touched & mover) !== 0)
    const isTheirs = i32((touched & (3 - mover)) !== 0)
    share(2, whole(1))
    share(11, whole(f32(isMine)))
    share(12, whole(f32(isTheirs)))
    return size * (isMine - isTheirs)
  }
  const isTheirs = i32(colour !== mover)
  share(isTheirs, whole(1))
  if (liberties <= 3) share(2 + 4 * isTheirs + liberties, whole(1))
  share(6 + 4 * isTheirs, logarithm(liberties + 1))
  return size * (1 - 2 * isTheirs)
}

function thirds(count: i32): i32 {
  return (count * i32(ONE) + 1) / 3
}

/** What a stone at a point would join or cut of one colour, as four features from `at` on. */
function describeJunction(point: i32, colour: i32, at: usize): void {
  let count = 0
  let sizes = 0
  let largest = 0
  let breaths = 0
  let most = 0
  let seen = i16x8.splat(-1)
  for (let side = 0; side < degree; side++) {
    const other = neighbour(point, side)
    const group = load<u16>(other << 1, GROUP_ROW)
    const lanes = i16x8.splat(i16(group))
    const isCounted = -(i32(load<u8>(other, STONES) === colour) & i32(!v128.any_true(i16x8.eq(seen, lanes))))
    seen = v128.shuffle<u16>(seen, v128.or(lanes, i16x8.splat(i16(~isCounted))), 1, 2, 3, 4, 5, 6, 7, 8)
    const stones = load<u16>(group << 1, GROUP_SIZES) & isCounted
    const room = load<u16>(group << 1, GROUP_LIBERTIES) & isCounted
    count -= isCounted
    sizes += stones
    largest = max(largest, stones)
    breaths += room
    most = max(most, room)
  }
  store<i16>(at, max(0, count - 1) * i32(ONE))
  store<i16>(at, logarithm(1 + sizes - largest), 2)
  store<i16>(at, logarithm(1 + breaths - most), 4)
  store<i16>(at, logarithm(1 + breaths), 6)
}

/** Fills four sheets from `STONES`, and returns the mover's lead as the board stands. */
export function describe(sheets: usize, mover: i32, ko: i32, passed: f32, bonus: f32): i32 {
  const second = sheets + rows * WHOLE_ROW
  const third = second + rows * WHOLE_ROW
  const state = i16x8(0, 0, 0, i16(passed * ONE), i16(nearest(bonus * ONE)), 0, 0, 0)
  const fourth = third + rows * WHOLE_ROW
  prepareLogarithms()
  memory.fill(sheets, 0, FEATURE_SHEETS * rows * WHOLE_ROW)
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
    lead += describeGroup(load<u8>(first, STONES), mover)
    for (let index = 0; index < size; index++) {
      const point = i32(load<u16>(index << 1, MEMBERS))
      // A count of each kind of neighbour, in four bits.
      let near = 0
      for (let side = 0; side < degree; side++) near += 1 << (load<u8>(neighbour(point, side), STONES) << 2)
      const at = point * WHOLE_ROW
      v128.store(sheets + at, v128.load(SHARED))
      v128.store(second + at, v128.load(SHARED, WHOLE_ROW))
      v128.store(third + at, state)
      store<i16>(second + at, thirds((near >> (mover << 2)) & 15), 14)
      store<i16>(third + at, thirds((near >> ((3 - mover) << 2)) & 15))
      store<i16>(third + at, thirds(degree - (near >> 16)), 2)
    }
  }
  for (let point = 0; point < points; point++) {
    describeJunction(point, mover, SHARED)
    describeJunction(point, 3 - mover, SHARED + 8)
    // These eight follow the third sheet's five.
    const row = point * WHOLE_ROW
    const junction = v128.load(SHARED)
    v128.store(third + row, v128.shuffle<u16>(v128.load(third + row), junction, 0, 1, 2, 3, 4, 8, 9, 10))
    v128.store(fourth + row, v128.shuffle<u16>(junction, i16x8.splat(0), 3, 4, 5, 6, 7, 8, 8, 8))
  }
  if (ko >= 0) store<i16>(third + ko * WHOLE_ROW, i32(ONE), 4)
  return lead
}

export function groupRows(): i32 {
  return padRows(groupCount)
}
