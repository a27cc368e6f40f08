// The playouts of the tree search. Unlike `tidy`, they fill a false eye, so that a ko ends, and stop at a rout.

import * as engine from './engine'
import { nextBits } from './game'
import { emptyAt, emptyCount, ko, points, removeEmptyAt, setEmptyAt, setKo } from './grid'

/** Who first took each point, or 0. It has room for the pass, and for being read four at a time. */
export const FIRST_MOVERS: usize = memory.data(CAPACITY + 16, 16)

function placeAtRandom(player: i32): bool {
  for (let left = emptyCount; left > 0; left--) {
    const index = i32((nextBits() * u64(left)) >> 32)
    const point = emptyAt(index)
    const isCandidate = point !== ko && !inline.always(isTrueEye(point, player))
    if (isCandidate && inline.always(engine.tryPlace(point, player, true))) {
      removeEmptyAt(index)
      const first = load<u8>(point, FIRST_MOVERS)
      store<u8>(point, select(first, u8(player), first !== 0), FIRST_MOVERS)
      return true
    }
    setEmptyAt(index, emptyAt(left - 1))
    setEmptyAt(left - 1, point)
  }
  return false
}

export function isTrueEye(point: i32, player: i32): bool {
  return inline.always(engine.isEye(point, player)) && !engine.isLastLiberty(point, player)
}

/**
 * Plays to two passes, and returns 0. If `mercyCapture` stones or more are taken at once, and the taker then has two thirds
 * of the board, it stops there and returns the taker.
 */
export function rollOut(first: i32, passesSoFar: i32, mercyCapture: i32): i32 {
  let player = first
  let passes = passesSoFar
  for (let left = 3 * points + 30; left > 0 && passes < 2; left--) {
    const before = emptyCount
    if (inline.always(placeAtRandom(player))) passes = 0
    else {
      passes++
      setKo(-1)
    }
    if (emptyCount - before >= mercyCapture) {
      engine.measure()
      if (3 * engine.areaOf(player) > 2 * points) return player
    }
    player = 3 - player
  }
  return 0
}
