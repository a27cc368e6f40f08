// The playouts of the tree search. Unlike those of the `tidy` player, they fill a false eye, so that a ko can end, and
// they have a mercy rule.

import * as engine from './engine'
import { nextBits } from './game'
import { emptyAt, emptyCount, ko, points, removeEmptyAt, setEmptyAt, setKo } from './grid'

/**
 * The colour that first played on each point, or 0, for RAVE. It has room for the pass, and for reads of four at a
 * time.
 */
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

/** Returns true for an eye that is not the last liberty of a group beside it. */
export function isTrueEye(point: i32, player: i32): bool {
  return inline.always(engine.isEye(point, player)) && !engine.isLastLiberty(point, player)
}

/**
 * Plays until two passes or a move limit, and returns 0. Under the mercy rule, if a player captures `mercyCapture`
 * stones or more at once and then has over two thirds of the board, it stops there and returns that player.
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
