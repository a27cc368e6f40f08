// The kernel's game loop: whose turn it is, the choice of random moves, and when a game ends. ../kernel.ts documents
// the exports.

import { hasAtari } from './atari'
import * as engine from './engine'
import {
  addEmpty,
  buildGrid,
  EMPTIES,
  emptyAt,
  emptyCount,
  indexOfEmpty,
  ko,
  points,
  removeEmptyAt,
  setEmptyAt,
  setEmptyCount,
  setKo,
} from './grid'
import { AT_LIMIT, FINISHED, MOVE_SLOTS, PLAYING, UNTIL_PASSES, UNTIL_QUIET } from './layout'

export const PASS: i32 = -1

/** A buffer with one byte for each point, through which the host passes stones in and reads owners out. */
export const POINTS: usize = memory.data(CAPACITY, 16)
export const LEGAL: usize = memory.data(CAPACITY * 2, 16)
const SAVED_EMPTIES: usize = memory.data(CAPACITY * 2, 16)
export const MOVES: usize = memory.data(2 * MOVE_SLOTS, 16)

let random: u64 = 0
export let player: i32 = 1
export let passes: i32 = 0
let length: i32 = 0
/**
 * The board is tested for being settled once it has this many empty points or fewer, and after every move from then on.
 */
let settledCheckAt: i32 = 0

let until: i32 = 0
let limit: i32 = 0
let passChance: f64 = 0
let tidyColours: i32 = 0

let savedPlayer: i32 = 1
let savedPasses: i32 = 0
let savedKo: i32 = -1
let savedEmptyCount: i32 = 0

/** A 64-bit linear congruential generator, with Knuth's MMIX constants. Only the high half is used. */
function nextState(state: u64): u64 {
  // biome-ignore lint/correctness/noPrecisionLoss: in AssemblyScript these are exact 64-bit integers.
  return state * 6364136223846793005 + 1442695040888963407
}

export function nextBits(): u64 {
  random = nextState(random)
  return random >> 32
}

export function seed(high: u32, low: u32): void {
  random = (u64(high) << 32) | u64(low)
}

export function setShape(sizeX: i32, sizeY: i32, sizeZ: i32): void {
  buildGrid(sizeX, sizeY, sizeZ)
  engine.setShape(sizeY, sizeZ)
}

export function setRules(newUntil: i32, newLimit: i32, newPassChance: f64, newTidyColours: i32): void {
  until = newUntil
  limit = newLimit
  passChance = newPassChance
  tidyColours = newTidyColours
}

function begin(): void {
  length = 0
  // The first test comes when stones cover nine tenths of the board.
  settledCheckAt = points - (points * 9) / 10
}

export function clear(): void {
  engine.clear()
  for (let point = 0; point < points; point++) setEmptyAt(point, point)
  setEmptyCount(points)
  setKo(-1)
  player = 1
  passes = 0
  begin()
}

export function setRoot(toPlay: i32, koPoint: i32, passesSoFar: i32): void {
  engine.clear()
  setEmptyCount(0)
  for (let point = 0; point < points; point++) {
    const stone = load<u8>(point, POINTS)
    if (stone === 0) addEmpty(point)
    else engine.tryPlace(point, stone, true)
  }
  engine.save()
  memory.copy(SAVED_EMPTIES, EMPTIES, emptyCount << 1)
  savedEmptyCount = emptyCount
  savedPlayer = toPlay
  savedKo = koPoint
  savedPasses = passesSoFar
}

export function returnToRoot(): void {
  engine.restore()
  memory.copy(EMPTIES, SAVED_EMPTIES, savedEmptyCount << 1)
  setEmptyCount(savedEmptyCount)
  setKo(savedKo)
  player = savedPlayer
  passes = savedPasses
  begin()
}

function statusAfter(move: i32, count: i32): i32 {
  if (move === PASS) {
    setKo(-1)
    if (++passes === 2) return FINISHED
  } else passes = 0
  if (emptyCount <= settledCheckAt && until !== UNTIL_PASSES) {
    settledCheckAt = points
    if (inline.always(engine.isSettled()) && !(until === UNTIL_QUIET && hasAtari())) return FINISHED
  }
  return count >= limit ? AT_LIMIT : PLAYING
}

export function play(move: i32): i32 {
  if (move !== PASS) {
    const index = indexOfEmpty(move)
    engine.tryPlace(move, player, true)
    removeEmptyAt(index)
  }
  store<i16>(length++ << 1, move, MOVES)
  player = 3 - player
  return statusAfter(move, length)
}

/**
 * Plays until the game ends or has `stopAt` moves. A move is drawn from the empty points without replacement until
 * one is legal, which is uniform over the legal points. The state is held in locals, since globals are slower.
 */
function playAtRandom(stopAt: i32, tidy: i32, passBelow: u64): i32 {
  let state = random
  let mover = player
  let count = length
  let status = PLAYING
  while (status === PLAYING && count !== stopAt) {
    let move = PASS
    let left = emptyCount
    if (passBelow) {
      state = nextState(state)
      if (state >> 32 < passBelow) left = 0
    }
    for (; left > 0; left--) {
      state = nextState(state)
      const index = i32(((state >> 32) * u64(left)) >> 32)
      const point = emptyAt(index)
      const isCandidate = point !== ko && !((tidy & mover) !== 0 && inline.always(engine.isEye(point, mover)))
      if (isCandidate && inline.always(engine.tryPlace(point, mover, true))) {
        removeEmptyAt(index)
        move = point
        break
      }
      setEmptyAt(index, emptyAt(left - 1))
      setEmptyAt(left - 1, point)
    }
    store<i16>(count++ << 1, move, MOVES)
    mover = 3 - mover
    status = inline.always(statusAfter(move, count))
  }
  random = state
  player = mover
  length = count
  return status
}

export function playRandom(): i32 {
  return playAtRandom(length + 1, 0, 0)
}

export function playOut(): i32 {
  return playAtRandom(-1, tidyColours, u64(ceil(passChance * 4294967296.0)))
}

export function moveCount(): i32 {
  return length
}

export function listLegal(): i32 {
  let count = 0
  for (let index = 0; index < emptyCount; index++) {
    const point = emptyAt(index)
    if (point === ko || !engine.tryPlace(point, player, false)) continue
    store<i16>(count++ << 1, engine.isEye(point, player) ? ~point : point, LEGAL)
  }
  return count
}

export function listOwners(): void {
  for (let point = 0; point < points; point++) store<u8>(point, engine.ownerAt(point), POINTS)
}
