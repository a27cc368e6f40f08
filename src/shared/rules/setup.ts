import { BLACK, type Colour, EMPTY, type Move, WHITE } from './moves'
import { gridOf, type Point, pointCount, type Shape } from './shape'

/** The position before the first move. A game that starts on an empty board with Black to play has no setup. */
export interface Setup {
  /** Both lists of stones are in ascending order. */
  readonly black: readonly Point[]
  readonly white: readonly Point[]
  readonly player: Colour
}

/** The data that identifies a game. Its file name, its fingerprint and its symmetric forms depend on nothing else. */
export interface Game {
  readonly shape: Shape
  readonly setup?: Setup
  readonly moves: readonly Move[]
}

export function setupOf({ stones, player }: { stones: Uint8Array; player: Colour }): Setup | undefined {
  const points = [...stones.keys()]
  const black = points.filter((point) => stones[point] === BLACK)
  const white = points.filter((point) => stones[point] === WHITE)
  return black.length + white.length === 0 && player === BLACK ? undefined : { black, white, player }
}

/** Flattens a setup into one list of numbers, for comparing or hashing. */
export function flattenSetup({ black, white, player }: Setup): number[] {
  return [player, black.length, ...black, ...white]
}

function isSameList(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((each, i) => each === b[i])
}

export function isSameGame(a: Game, b: Game): boolean {
  if (!isSameList(a.moves, b.moves) || !isSameList(a.shape, b.shape)) return false
  return a.setup && b.setup ? isSameList(flattenSetup(a.setup), flattenSetup(b.setup)) : a.setup === b.setup
}

/** Finds a point that makes a setup invalid: one that is off the board, listed twice, or in a group with no liberty. */
export function findSetupError(
  shape: Shape,
  { black, white }: Setup,
): { point: Point; reason: 'outside' | 'twice' | 'dead' } | undefined {
  const stones = new Uint8Array(pointCount(shape))
  for (const [colour, points] of [[BLACK, black] as const, [WHITE, white] as const]) {
    for (const point of points) {
      if (stones[point] !== EMPTY) return { point, reason: point in stones ? 'twice' : 'outside' }
      stones[point] = colour
    }
  }
  // A flood fill from the empty points reaches every stone whose group has a liberty.
  const { starts, neighbours } = gridOf(shape)
  const reached = new Set([...stones.keys()].filter((point) => stones[point] === EMPTY))
  for (const point of reached)
    for (const next of neighbours.subarray(starts[point], starts[point + 1]))
      if (stones[point] === EMPTY || stones[point] === stones[next]) reached.add(next)
  const point = stones.findIndex((_, each) => !reached.has(each))
  return point < 0 ? undefined : { point, reason: 'dead' }
}
