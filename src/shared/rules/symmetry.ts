// The rotations and reflections of a board, and the canonical form of a game under them. They serve to find duplicate
// games and to augment datasets. The result of applying a symmetry is called an image.
import type { Board } from './board'
import { type Move, NOWHERE } from './moves'
import { flattenSetup, type Game, isSameGame, type Setup } from './setup'
import {
  type Axis,
  type Coordinates,
  coordinatesOf,
  type Point,
  perShape,
  pointAt,
  pointCount,
  type Shape,
} from './shape'

/** A rotation or reflection, as the point to which it maps each point. */
export type Symmetry = Int16Array

export interface Image extends Game {
  map?: Symmetry
}

const AXIS_ORDERS: Axis[][] = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
]

/** Lists every distinct rotation or reflection that maps one shape onto another. */
export function mapsBetween(from: Shape, to: Shape): Symmetry[] {
  const maps = new Map<string, Symmetry>()
  for (const order of AXIS_ORDERS) {
    if (order.some((source, axis) => from[source] !== to[axis])) continue
    for (let flips = 0; flips < 8; flips++) {
      const steps = order
        .map((source, axis) => (to[axis] === 1 ? '' : `${source}${(flips >> axis) & 1}`))
        .join()
      if (maps.has(steps)) continue
      const map = new Int16Array(pointCount(from)).map((_, point) => {
        const at = coordinatesOf(from, point)
        const image = order.map((source, axis) =>
          (flips >> axis) & 1 ? to[axis] - 1 - at[source] : at[source],
        )
        return pointAt(to, image as Coordinates)
      })
      maps.set(steps, map)
    }
  }
  return [...maps.values()]
}

/** The board's own symmetries, the identity first: 48 for a cube, 8 for a square. */
export const symmetriesOf: (shape: Shape) => Symmetry[] = perShape((shape) => mapsBetween(shape, shape))

/** Lists the symmetries that leave a position as it is, with its ko ban. */
export function symmetriesOfPosition({ shape, stones, ko }: Board): Symmetry[] {
  return symmetriesOf(shape).filter(
    (map) => (ko === NOWHERE || map[ko] === ko) && stones.every((stone, point) => stones[map[point]] === stone),
  )
}

/**
 * Groups the legal points that the position's own symmetries map onto each other, and which are therefore equally good.
 * Each group is in ascending order. A point with no equivalent is left out.
 */
export function equivalentPoints(board: Board): Point[][] {
  const symmetries = symmetriesOfPosition(board)
  if (symmetries.length === 1) return []
  return board.legalPoints().flatMap((point) => {
    const group = [...new Set(symmetries.map((map) => map[point]))].sort((a, b) => a - b)
    return group.length > 1 && group[0] === point ? [group] : []
  })
}

/** Sorts a shape's axes from longest to shortest, so that 3×5 and 5×3 have the same canonical form. */
export const canonicalShape: (shape: Shape) => Shape = perShape((shape) => {
  const [x, y, z] = [...shape].sort((a, b) => b - a)
  return [x, y, z]
})

export const mapsToCanonical: (shape: Shape) => Symmetry[] = perShape((shape) =>
  mapsBetween(shape, canonicalShape(shape)),
)

export function mapMoves(symmetry: Symmetry, moves: readonly Move[]): Move[] {
  return moves.map((move) => (move < 0 ? move : symmetry[move]))
}

function mapSetup(symmetry: Symmetry, { black, white, player }: Setup): Setup {
  const map = (points: Setup['black']): Move[] => mapMoves(symmetry, points).sort((a, b) => a - b)
  return { black: map(black), white: map(white), player }
}

/** Keeps the symmetries under which the setup's image sorts first. */
function narrowBySetup(maps: Symmetry[], setup: Setup): Symmetry[] {
  const images = maps.map((map) => String.fromCharCode(...flattenSetup(mapSetup(map, setup))))
  const [least] = [...images].sort()
  return maps.filter((_, i) => images[i] === least)
}

/**
 * Returns the image of a game on its canonical shape that sorts first, by setup and then by moves. All rotations and
 * reflections of a game have the same canonical form, and the canonical form of an opening is a prefix of the whole
 * game's.
 */
export function canonicalGame({ shape, setup, moves }: Game): Game {
  let candidates = setup ? narrowBySetup(mapsToCanonical(shape), setup) : mapsToCanonical(shape)
  for (let i = 0; i < moves.length && candidates.length > 1; i++) {
    const move = moves[i]
    if (move < 0) continue
    let least = Number.MAX_SAFE_INTEGER
    for (const map of candidates) least = Math.min(least, map[move])
    candidates = candidates.filter((map) => map[move] === least)
  }
  const [map] = candidates
  return { shape: canonicalShape(shape), setup: setup && mapSetup(map, setup), moves: mapMoves(map, moves) }
}

/** Lists the distinct images of a game, each with its symmetry. The first is the game itself. */
export function distinctImages({ shape, setup, moves }: Game): Image[] {
  const images: Image[] = []
  for (const map of symmetriesOf(shape)) {
    const image = { shape, setup: setup && mapSetup(map, setup), moves: mapMoves(map, moves), map }
    if (!images.some((other) => isSameGame(other, image))) images.push(image)
  }
  return images
}
