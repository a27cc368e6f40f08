// Coordinates ("vertices") and fixed handicaps in the Go Text Protocol (GTP), version 2.

import { type Move, PASS, RESIGN } from '../rules/moves'
import type { Point } from '../rules/shape'
import { coordinatesOf, pointAt, type Shape } from '../rules/shape'
import { makePlainMove, readMove } from './coordinates'

/** GTP's columns skip the letter I, which limits a board to 25. */
const COLUMNS = 'ABCDEFGHJKLMNOPQRSTUVWXYZ'
const MAX_GTP_SIZE: number = COLUMNS.length

/** Whether standard vertices can name every point of a board. */
export function fitsVertices([x, y, z]: Shape): boolean {
  return z === 1 && Math.max(x, y) <= MAX_GTP_SIZE
}

/** Whether GTP itself can describe a board. Any other needs an extension. */
export function isGtpShape(shape: Shape): boolean {
  return fitsVertices(shape) && shape[0] === shape[1]
}

/**
 * Writes a standard vertex such as `D4`, whose rows count up from the bottom. If `isStandard` is false, it writes a TGN
 * coordinate.
 */
export function makeVertex(shape: Shape, move: Move, isStandard: boolean = isGtpShape(shape)): string {
  if (move < 0 || !isStandard) return makePlainMove(shape, move)
  const [x, y] = coordinatesOf(shape, move)
  return `${COLUMNS[x]}${shape[1] - y}`
}

export function readVertex(
  shape: Shape,
  text: string,
  isStandard: boolean = isGtpShape(shape),
): Move | undefined {
  if (!isStandard) return readMove(shape, text).move
  const vertex = text.toUpperCase()
  if (vertex === 'PASS') return PASS
  if (vertex === 'RESIGN') return RESIGN
  const x = COLUMNS.indexOf(vertex[0])
  const y = shape[1] - Number(vertex.slice(1))
  return /^[A-Z]\d+$/.test(vertex) && x >= 0 && x < shape[0] && y >= 0 && y < shape[1]
    ? pointAt(shape, [x, y, 0])
    : undefined
}

function starLines(size: number): number[] {
  const near = size < 13 ? 2 : 3
  return [near, (size - 1) / 2, size - 1 - near]
}

/** The points of a fixed handicap, as GTP places them. There are fewer than `count` if the board has no more. */
export function fixedHandicap(shape: Shape, count: number): Point[] {
  const [width, height] = shape
  if (!fitsVertices(shape) || Math.min(width, height) < 7) return []
  const stones = Math.min(count, [width, height].every((size) => size > 7 && size % 2 === 1) ? 9 : 4)
  const [left, centre, right] = starLines(width)
  const [top, middle, bottom] = starLines(height)
  const ring = [
    [left, bottom],
    [right, top],
    [left, top],
    [right, bottom],
    [left, middle],
    [right, middle],
    [centre, bottom],
    [centre, top],
  ]
  const places =
    stones > 4 && stones % 2 === 1 ? [...ring.slice(0, stones - 1), [centre, middle]] : ring.slice(0, stones)
  return places.map(([x, y]) => pointAt(shape, [x, y, 0]))
}
