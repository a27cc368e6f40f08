// Estimates which groups are dead, for GTP's `final_status_list`. Trigo's own scoring never uses it.
//
// The estimate is Monte Carlo ownership: a group is dead if the opponent owns its points at the end of most random
// playouts. It proves nothing, unlike Benson's algorithm for unconditional life.

import { Random } from '../random'
import { Board } from '../rules/board'
import { groupAt } from '../rules/groups'
import { BLACK, type Colour, EMPTY, opponentOf, WHITE } from '../rules/moves'
import { setupOf } from '../rules/setup'
import type { Point } from '../rules/shape'
import type { Position } from '../rules/territory'
import { playoutKernel } from './playouts'

export const GROUP_STATUSES = ['alive', 'dead', 'seki'] as const
export type GroupStatus = (typeof GROUP_STATUSES)[number]

/** Each colour moves first in this many playouts. A large board gets only as many as fill `PLAYOUT_POINTS` points. */
const MAX_PLAYOUTS = 500
const PLAYOUT_POINTS = 200_000
/** A group is dead if the opponent ends up with this share of its points. */
const DEAD_SHARE = 0.6
/** A self-atari of fewer stones than this can be a sacrifice that kills, so it does not make a seki. */
const MIN_SEKI_STONES = 4

/** Returns for each stone's point the share of playouts that give it to the opponent. */
function lossRates({ shape, stones }: Position): Float64Array {
  const rates = new Float64Array(stones.length)
  const playouts = Math.min(MAX_PLAYOUTS, Math.ceil(PLAYOUT_POINTS / stones.length))
  // The seed is fixed, so that the lists of one position agree with each other.
  const random = new Random(0)
  for (const player of [BLACK, WHITE] as const) {
    const board = Board.after(shape, [], setupOf({ stones, player }))
    const kernel = playoutKernel({ board, moves: [], komi: 0 }, random)
    for (let i = 0; i < playouts; i++) {
      kernel.returnToRoot()
      kernel.playOut()
      kernel.area()
      kernel.owners().forEach((owner, point) => {
        if (owner === opponentOf(stones[point] as Colour)) rates[point] += 0.5 / playouts
      })
    }
  }
  return rates
}

/** Returns true if both colours would put a large group of their own in atari by playing on this empty point. */
function isUnplayable({ shape, stones }: Position, point: Point): boolean {
  return [BLACK, WHITE].every((colour) => {
    const group = groupAt({ shape, stones: stones.with(point, colour) }, point)
    return group.liberties.length === 1 && group.stones.length >= MIN_SEKI_STONES
  })
}

/**
 * Returns the stones of each group, by status. A seki is recognised by its shape, since random playouts fill the shared
 * liberties.
 */
export function groupsByStatus(position: Position): Record<GroupStatus, Point[][]> {
  const found: Record<GroupStatus, Point[][]> = { alive: [], dead: [], seki: [] }
  const rates = lossRates(position)
  const seen = new Uint8Array(rates.length)
  for (const [point, stone] of position.stones.entries()) {
    if (stone === EMPTY || seen[point]) continue
    const { stones, liberties } = groupAt(position, point, seen)
    const isSeki = liberties.length === 2 && liberties.some((liberty) => isUnplayable(position, liberty))
    const lossRate = stones.reduce((sum, each) => sum + rates[each], 0) / stones.length
    found[isSeki ? 'seki' : lossRate >= DEAD_SHARE ? 'dead' : 'alive'].push(stones)
  }
  return found
}
