// Computes a network's input features, in the layout of an npz export.

import type { Board } from '../rules/board'
import { BLACK, EMPTY, NOWHERE, WHITE } from '../rules/moves'
import { gridOf, MAX_AXIS } from '../rules/shape'
import type { Position } from '../rules/territory'

const members = new Int16Array(MAX_AXIS ** 3)
/** The group that last counted each point as a liberty. */
const countedBy = new Int16Array(MAX_AXIS ** 3)

/** Writes three planes starting at `at`: Black's stones, White's stones, and the ko point. */
export function writePlanes(
  { stones, ko }: Pick<Board, 'stones' | 'ko'>,
  planes: Uint8Array,
  at: number,
): void {
  const points = stones.length
  for (let point = 0; point < points; point++) {
    planes[at + point] = stones[point] & BLACK
    planes[at + points + point] = (stones[point] & WHITE) >> 1
    planes[at + 2 * points + point] = 0
  }
  if (ko !== NOWHERE) planes[at + 2 * points + ko] = 1
}

/**
 * Writes two values for each point, starting at `at`: the id of its group or empty region, which is the lowest point in
 * it, and that group's number of liberties, capped at 255.
 */
export function writeGroups(
  { shape, stones }: Position,
  groups: Int16Array,
  liberties: Uint8Array,
  at: number,
): void {
  const { starts, neighbours } = gridOf(shape)
  groups.fill(-1, at, at + stones.length)
  countedBy.fill(-1, 0, stones.length)
  for (let least = 0; least < stones.length; least++) {
    if (groups[at + least] >= 0) continue
    let size = 1
    let count = 0
    members[0] = least
    groups[at + least] = least
    for (let visited = 0; visited < size; visited++) {
      for (let i = starts[members[visited]], end = starts[members[visited] + 1]; i < end; i++) {
        const other = neighbours[i]
        if (stones[other] === stones[least]) {
          if (groups[at + other] < 0) members[size++] = other
          groups[at + other] = least
        } else if (stones[other] === EMPTY && countedBy[other] !== least) {
          countedBy[other] = least
          count++
        }
      }
    }
    for (let i = 0; i < size; i++) liberties[at + members[i]] = Math.min(255, count)
  }
}
