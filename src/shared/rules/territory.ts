// Area scoring as in the Tromp-Taylor rules: every stone on the board counts as alive.
import { BLACK, EMPTY, WHITE } from './moves'
import { gridOf, MAX_AXIS, type Shape } from './shape'

export interface Position {
  readonly shape: Shape
  readonly stones: Uint8Array
}

/** The number of points that each colour owns: its stones, and the empty regions that touch only that colour. */
export interface Area {
  black: number
  white: number
  neutral: number
}

/** The owner of an empty point that touches both colours, or neither. */
export const NEUTRAL = 3

const region = new Int16Array(MAX_AXIS ** 3)
const scratch = new Uint8Array(MAX_AXIS ** 3)

/** Counts the area by flood fill, and writes `BLACK`, `WHITE` or `NEUTRAL` for each point to `owners`. */
export function measureArea({ shape, stones }: Position, owners: Uint8Array = scratch): Area {
  const { starts, neighbours } = gridOf(shape)
  const totals = [0, 0, 0, 0]
  owners.set(stones)
  for (let point = 0; point < stones.length; point++) {
    if (owners[point] === EMPTY) {
      let touched = 0
      let size = 1
      region[0] = point
      owners[point] = NEUTRAL
      for (let visited = 0; visited < size; visited++) {
        for (let i = starts[region[visited]], end = starts[region[visited] + 1]; i < end; i++) {
          const neighbour = neighbours[i]
          touched |= stones[neighbour]
          if (owners[neighbour] !== EMPTY) continue
          owners[neighbour] = NEUTRAL
          region[size++] = neighbour
        }
      }
      if (touched === BLACK || touched === WHITE) for (let i = 0; i < size; i++) owners[region[i]] = touched
    }
    totals[owners[point]]++
  }
  return { black: totals[BLACK], white: totals[WHITE], neutral: totals[NEUTRAL] }
}

/** Returns White's area minus Black's. */
export function scoreOf(area: Area): number {
  return area.white - area.black
}

/** Whether one colour has stones on the board and the other has none. */
export function isWipeOut({ black, white, neutral }: Area): boolean {
  return neutral === 0 && (black === 0 || white === 0)
}

/** Returns 1 for White, −1 for Black and 0 for neutral, so that the values of all points add up to the score. */
export function signOfOwner(owner: number): number {
  return Number(owner === WHITE) - Number(owner === BLACK)
}
