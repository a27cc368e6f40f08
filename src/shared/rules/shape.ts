import { UsageError } from '../errors'
import { excerpt } from '../format'
import { msg } from '../messages'

/** The number of points along x, y and z. */
export type Shape = readonly [x: number, y: number, z: number]
export type Coordinates = [x: number, y: number, z: number]
export type Axis = 0 | 1 | 2
/** An index into a board, with z changing fastest, then y, then x. */
export type Point = number

export const MAX_AXIS = 27
export const AXES: readonly Axis[] = [0, 1, 2]
export const AXIS_NAMES = ['x', 'y', 'z'] as const

export const NAMED_SHAPES: readonly Shape[] = [
  [3, 3, 3],
  [5, 5, 5],
  [7, 7, 7],
  [9, 9, 2],
  [9, 9, 1],
  [13, 13, 1],
  [19, 19, 1],
]

/** The ways people write the sign between two sizes. */
export const TIMES = /\s*[x*×✕✖]\s*/i

/** Reads `5x5x5`, `5*5*5`, `5 × 5 × 5` or `9x9`. Throws a `UsageError` that says what is wrong. */
export function parseShape(text: string): Shape {
  const sizes = text.length > 100 ? [] : text.normalize('NFKC').trim().split(TIMES)
  if (sizes.length < 2 || sizes.length > 3 || !sizes.every((size) => /^\d+$/.test(size)))
    throw new UsageError(
      msg('board.malformed', '"{text}" is not a board. Write it as 5*5*5, 5x5x5 or 9x9.', {
        text: excerpt(text),
      }),
    )
  const [x, y, z = 1] = sizes.map(Number)
  return checkShape([x, y, z])
}

export function checkShape(shape: Shape): Shape {
  if (shape.some((size) => !Number.isInteger(size) || size < 1 || size > MAX_AXIS))
    throw new UsageError(
      msg('board.axisTooLong', '{shape} is not a board: an axis has 1 to {maxAxis} points, as in 5x5x5.', {
        shape: shape.join('x'),
        maxAxis: MAX_AXIS,
      }),
    )
  if (pointCount(shape) < 2)
    throw new UsageError(msg('board.tooSmall', '1x1x1 is not a board: it needs at least 2 points, as in 2x1.'))
  return shape
}

/** Writes a shape as compact TGN does: `5x5x5`, or `9x9` when z is 1. */
export function makeShape([x, y, z]: Shape): string {
  return z === 1 ? `${x}x${y}` : `${x}x${y}x${z}`
}

/** Formats a shape for people, as in `5×5×5`. */
export function showShape(shape: Shape): string {
  return showBoardText(makeShape(shape))
}

/** Formats boards for people from the text that was typed, which may have lists and ranges. */
export function showBoardText(text: string): string {
  return text.replace(/[x*]/gi, '×')
}

/** Encodes a shape as a small integer, which sorts by x, then y, then z. */
export function packShape(shape: Shape): number {
  return (shape[0] << 10) | (shape[1] << 5) | shape[2]
}

/** An exclusive upper bound on the codes that `packShape` returns. */
export const SHAPE_CODES: number = 1 << 15

export function unpackShape(code: number): Shape {
  return [code >> 10, (code >> 5) & 31, code & 31]
}

export function pointCount(shape: Shape): number {
  return shape[0] * shape[1] * shape[2]
}

/** The axes longer than one point: three for a box, two for ordinary Go, one for a line. */
export function longAxes(shape: Shape): Axis[] {
  return AXES.filter((axis) => shape[axis] > 1)
}

export function pointAt(shape: Shape, [x, y, z]: Coordinates): Point {
  return (x * shape[1] + y) * shape[2] + z
}

export function coordinatesOf(shape: Shape, point: Point): Coordinates {
  return [Math.floor(point / (shape[1] * shape[2])), Math.floor(point / shape[2]) % shape[1], point % shape[2]]
}

/**
 * Memoizes `build` by shape. The cache is emptied when it reaches `capacity`, since a folder may hold thousands of
 * shapes. `release` is called for each value that is evicted.
 */
export function perShape<T>(
  build: (shape: Shape) => T,
  capacity = 256,
  release?: (table: T) => void,
): (shape: Shape) => T {
  const cache = new Map<number, T>()
  let last: { code: number; value: T } | undefined
  return (shape) => {
    const code = packShape(shape)
    if (last?.code === code) return last.value
    let value = cache.get(code)
    if (value === undefined) {
      if (cache.size >= capacity) {
        for (const table of cache.values()) release?.(table)
        cache.clear()
        last = undefined
      }
      value = build(shape)
      cache.set(code, value)
    }
    last = { code, value }
    return value
  }
}

/** The neighbours of point p are `neighbours[starts[p]]` up to, but not including, `neighbours[starts[p + 1]]`. */
export interface Grid {
  readonly starts: Int32Array
  readonly neighbours: Int16Array
}

export const gridOf: (shape: Shape) => Grid = perShape((shape) => {
  const points = pointCount(shape)
  const strides = [shape[1] * shape[2], shape[2], 1]
  const starts = new Int32Array(points + 1)
  const neighbours: Point[] = []
  for (let point = 0; point < points; point++) {
    const at = coordinatesOf(shape, point)
    for (const axis of AXES) {
      if (at[axis] > 0) neighbours.push(point - strides[axis])
      if (at[axis] < shape[axis] - 1) neighbours.push(point + strides[axis])
    }
    starts[point + 1] = neighbours.length
  }
  return { starts, neighbours: Int16Array.from(neighbours) }
})
