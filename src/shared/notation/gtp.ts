import { type Move, PASS, RESIGN } from '../rules/moves'
import type { Point } from '../rules/shape'
import { coordinatesOf, pointAt, type Shape } from '../rules/shape'
import { makePlainMove, readMove } from './coordinates'

/** GTP's columns skip the letter I, which limits a board to 25. */
const COLUMNS = 'ABCDEFGHJKLMNOPQRSTUVWXYZ'
export const MAX_GTP_SIZE: number = COLUMNS.length

/** Whether GTP itself can describe a board. Any other needs the `trigo-shape` extension. */
export function isGtpShape([x, y, z]: Shape): boolean {
  return z === 1 && x === y && x <= MAX_GTP_SIZE
}

/** A standard vertex such as `D4`, whose rows count up from the bottom; or else a TGN coordinate. */
export function makeVertex(shape: Shape, move: Move): string {
  if (move < 0 || !isGtpShape(shape)) return makePlainMove(shape, move)
  const [x, y] = coordinatesOf(shape, move)
  return `${COLUMNS[x]}${shape[1] - y}`
}

export function readVertex(shape: Shape, text: string): Move | undefined {
  if (!isGtpShape(shape)) return readMove(shape, text).move
  const vertex = text.toUpperCase()
  if (vertex === 'PASS') return PASS
  if (vertex === 'RESIGN') return RESIGN
  const [x, y] = [COLUMNS.indexOf(vertex[0]), shape[1] - Number(vertex.slice(1))]
  return /^[A-Z]\d+$/.test(vertex) && x >= 0 && x < shape[0] && y >= 0 && y < shape[1]
    ? pointAt(shape, [x, y, 0])
    : undefined
}

/** The points of a fixed handicap, as GTP places them. There are fewer than `count` if the board has no more. */
export function fixedHandicap(shape: Shape, count: number): Point[] {
  const [size] = shape
  if (!isGtpShape(shape) || size < 7) return []
  const stones = Math.min(count, size > 7 && size % 2 === 1 ? 9 : 4)
  const near = size < 13 ? 2 : 3
  const [far, middle] = [size - 1 - near, (size - 1) / 2]
  const ring = [
    [near, far],
    [far, near],
    [near, near],
    [far, far],
    [near, middle],
    [far, middle],
    [middle, far],
    [middle, near],
  ]
  const places =
    stones > 4 && stones % 2 === 1 ? [...ring.slice(0, stones - 1), [middle, middle]] : ring.slice(0, stones)
  return places.map(([x, y]) => pointAt(shape, [x, y, 0]))
}
