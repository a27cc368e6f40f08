import { AXES, type Axis, type Coordinates, longAxes, type Point, pointAt, type Shape } from '../rules/shape'

/** How a board is cut into flat layers. In a layer, `across` runs left to right and `down` top to bottom. */
export interface Slicing {
  axis: Axis
  across: Axis
  down: Axis
}

/**
 * The default axis to slice along. It is z, unless the board is flat along another axis, which then gives a single
 * slice.
 */
export function naturalAxis(shape: Shape): Axis {
  if (longAxes(shape).length === 3) return 2
  return AXES.findLast((axis) => shape[axis] === 1) as Axis
}

export function slicingOf(axis: Axis): Slicing {
  const [across, down] = AXES.filter((other) => other !== axis)
  return { axis, across, down }
}

export function pointInSlice(
  shape: Shape,
  slicing: Slicing,
  layer: number,
  column: number,
  row: number,
): Point {
  const at: Coordinates = [0, 0, 0]
  at[slicing.axis] = layer
  at[slicing.across] = column
  at[slicing.down] = row
  return pointAt(shape, at)
}
