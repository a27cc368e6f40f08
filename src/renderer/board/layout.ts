// Maps board coordinates to three.js world space, where adjacent points are one grid unit apart and the board is
// centred on the origin. A board is flat (2D), a block (its layers are stacked), or spread (an exploded view, with
// its layers tiled across the screen).

import { Box3, Matrix4, type Ray, Vector3 } from 'three'
import {
  type Axis,
  type Coordinates,
  coordinatesOf,
  longAxes,
  type Point,
  pointCount,
  type Shape,
} from '../../shared/rules/shape'

/** The viewport that spread layers are tiled to fill. */
export interface Tiling {
  /** The direction from the board toward the camera. */
  direction: Vector3
  aspect: number
}

/**
 * The distance that the board extends past its outer points, in grid units. Stones, planes and areas stay within it.
 */
export const MARGIN = 0.5

/** Converts board axes to world axes. The board's z becomes three.js's up axis y, so that layers stack vertically. */
export function toWorld([x, y, z]: readonly number[]): Vector3 {
  return new Vector3(x, z, y)
}

/** Returns the rotation from camera space to world space, for a camera that lies in `direction` from the board. */
export function cameraRotation(direction: Vector3): Matrix4 {
  return new Matrix4().lookAt(direction, new Vector3(), new Vector3(0, 1, 0))
}

export function cornersOf({ min, max }: Box3): Vector3[] {
  return [min.x, max.x].flatMap((x) =>
    [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))),
  )
}

/**
 * Tiles `count` layers in a grid that faces the camera, and returns their centres. The number of columns is the one
 * that makes the layers appear largest.
 */
function tile(layer: Vector3, count: number, { direction, aspect }: Tiling): Vector3[] {
  const rotation = cameraRotation(direction)
  const projected = new Box3()
    .setFromCenterAndSize(new Vector3(), layer)
    .applyMatrix4(rotation.clone().invert())
    .getSize(new Vector3())
  // The gap between layers leaves space for their names.
  const gap = 0.5 + 0.03 * Math.sqrt(count) * projected.x
  const width = projected.x + gap
  const height = projected.y + 1.4 * gap
  const viewHeightFor = (each: number): number =>
    Math.max((each * width) / aspect, Math.ceil(count / each) * height)
  const [columns] = Array.from({ length: count }, (_, i) => i + 1).sort(
    (a, b) => viewHeightFor(a) - viewHeightFor(b),
  )
  const rows = Math.ceil(count / columns)
  return Array.from({ length: count }, (_, i) =>
    new Vector3(
      ((i % columns) - (columns - 1) / 2) * width,
      ((rows - 1) / 2 - Math.floor(i / columns)) * height,
    ).applyMatrix4(rotation),
  )
}

/** The world positions of a board's points, with ray picking. */
export class Layout {
  readonly isFlat: boolean
  readonly isSpread: boolean
  readonly stoneRadius: number
  /** The world position (x, y, z) of each point. */
  readonly positions: Float32Array
  /** Each point's layer along the slicing axis. */
  readonly layers: Uint8Array
  /** The bounding box of the whole board, or one box for each layer if the board is spread. */
  readonly boxes: Box3[]
  private readonly centres: Vector3[]

  constructor(
    readonly shape: Shape,
    readonly axis: Axis,
    tiling?: Tiling,
  ) {
    const count = shape[axis]
    const layer = toWorld(shape.with(axis, 1))
    this.isFlat = longAxes(shape).length < 3
    this.isSpread = tiling !== undefined
    // Stones in a block are smaller, so that the inner ones can be seen through the gaps.
    this.stoneRadius = this.isFlat ? 0.47 : tiling ? 0.42 : 0.35
    this.centres = tiling
      ? tile(layer, count, tiling)
      : Array.from({ length: count }, (_, i) => toWorld([0, 0, 0].with(axis, i - (count - 1) / 2)))
    this.boxes = tiling
      ? this.centres.map((centre) => new Box3().setFromCenterAndSize(centre, layer))
      : [new Box3().setFromCenterAndSize(new Vector3(), toWorld(shape))]
    this.positions = new Float32Array(3 * pointCount(shape))
    this.layers = new Uint8Array(pointCount(shape))
    for (let point = 0; point < this.layers.length; point++) {
      const at = coordinatesOf(shape, point)
      this.positionOf(at).toArray(this.positions, 3 * point)
      this.layers[point] = at[axis]
    }
  }

  /**
   * Returns the world position of coordinates, which may be fractional. If the coordinate on the slicing axis is
   * fractional, `layer` must say which layer it belongs to.
   */
  positionOf(at: Coordinates, layer = at[this.axis]): Vector3 {
    const inLayer = at.map((value, axis) => value - (axis === this.axis ? layer : (this.shape[axis] - 1) / 2))
    return toWorld(inLayer).add(this.centres[layer])
  }

  /**
   * Returns the point that a ray picks. The candidates are the pickable points that the ray passes near, up to the
   * first stone that it hits, and the one closest to the ray wins. With `isSingleLayer`, no point can occlude
   * another, so every point has a larger target and stones do not stop the ray.
   */
  pick(ray: Ray, stones: Uint8Array, pickable: Uint8Array, isSingleLayer: boolean): Point | null {
    const centre = new Vector3()
    const hits: { point: Point; depth: number; distance: number }[] = []
    for (let point = 0; point < stones.length; point++) {
      if (!pickable[point]) continue
      const distance = ray.distanceToPoint(centre.fromArray(this.positions, 3 * point))
      const radius = isSingleLayer ? 0.55 : stones[point] ? this.stoneRadius : 0.22
      if (distance <= radius) hits.push({ point, distance, depth: ray.origin.distanceTo(centre) })
    }
    hits.sort((a, b) => a.depth - b.depth)
    const firstStone = isSingleLayer ? -1 : hits.findIndex(({ point }) => stones[point])
    const [closest] = hits
      .slice(0, firstStone < 0 ? undefined : firstStone + 1)
      .sort((a, b) => a.distance - b.distance)
    return closest?.point ?? null
  }
}
