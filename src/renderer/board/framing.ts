// The camera's preset directions, and the distance at which the board fits the view.

import { Vector3 } from 'three'
import type { Size } from '../ui/use-size'
import { cameraRotation, cornersOf, type Layout } from './layout'
import type { CameraPreset } from './view'

/** The vertical field of view, in degrees. */
export const FIELD_OF_VIEW = 18
/** Half the height of the view frustum at a distance of 1 from the camera. */
export const TAN_HALF_FOV: number = Math.tan((FIELD_OF_VIEW * Math.PI) / 360)

/**
 * The direction from the board toward the camera for each preset. The top view is tilted very slightly, because
 * `lookAt` is degenerate when it looks along the up vector.
 */
const DIRECTIONS: Record<CameraPreset, Vector3> = {
  corner: new Vector3(0.45, 0.5, 0.85).normalize(),
  0: new Vector3(1, 0, 0),
  1: new Vector3(0, 0, 1),
  2: new Vector3(0, 1, 0.0001),
}
/** Spread layers are seen more nearly face on, so that their stones do not hide each other. */
const SPREAD_DIRECTIONS = [new Vector3(1, 0.3, 0.45), new Vector3(0.45, 0.3, 1), new Vector3(0.16, 1, 0.7)]

/** The smallest half-height of the view, in grid units. It keeps the stones of a tiny board from looking huge. */
const MIN_HALF_VIEW = 2.6
/** The space that is reserved for labels at each side of the view, in pixels. */
const LABEL_PADDING = 26

export function directionOf(preset: CameraPreset, spreadAxis?: number): Vector3 {
  return preset === 'corner' && spreadAxis !== undefined
    ? SPREAD_DIRECTIONS[spreadAxis].clone().normalize()
    : DIRECTIONS[preset]
}

/** Returns the camera distance at which the whole board and its labels fit the view. */
export function fittingDistance(layout: Layout, direction: Vector3, { width, height }: Size): number {
  const toEye = cameraRotation(direction).invert()
  const slopeOf = (pixels: number): number => (TAN_HALF_FOV * Math.max(40, pixels - 2 * LABEL_PADDING)) / height
  const distances = layout.boxes.flatMap(cornersOf).map((corner) => {
    const { x, y, z } = corner.applyMatrix4(toEye)
    return z + Math.max(Math.abs(x) / slopeOf(width - 32), Math.abs(y) / slopeOf(height))
  })
  return Math.max(...distances, MIN_HALF_VIEW / TAN_HALF_FOV)
}
