// Estimates which groups are dead, as a Go program is asked at the end of a game. Trigo's own scoring never uses it.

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

/** Playouts for each colour to move first: the most, and on a large board as many as fill this many points. */
const MAX_PLAYOUTS = 500
const PLAYOUT_POINTS = 200_000
/** A group is dead if the opponent ends up with this share of its points. */
const DEAD_SHARE = 0.6
/** Giving up fewer stones than this is a sacrifice that can kill. */
const MIN_SEKI_STONES = 4

/** For each point, the share of playouts that give it to the opponent of the stone on it. */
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

/** Whether either colour would put a large group of its own in atari by playing on an empty point. */
function isUnplayable({ shape, stones }: Position, point: Point): boolean {
  return [BLACK, WHITE].every((colour) => {
    const group = groupAt({ shape, stones: stones.with(point, colour) }, point)
    return group.liberties.length === 1 && group.stones.length >= MIN_SEKI_STONES
  })
}

/** The stones of each group. Seki is told by its shape, since random playouts fill the shared liberties. */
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
