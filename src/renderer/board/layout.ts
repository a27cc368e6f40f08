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

/** The window that spread layers should fill. */
export interface Tiling {
  /** From the board toward the camera. */
  direction: Vector3
  aspect: number
}

/** How far the board reaches past its outer points. No stone, plate or area goes further. */
export const MARGIN = 0.5

/** A board's z runs upward, so that its layers stack like boards on a shelf. */
export function toWorld([x, y, z]: readonly number[]): Vector3 {
  return new Vector3(x, z, y)
}

/** From the space of a camera that looks along `direction`, to the board's. */
export function cameraRotation(direction: Vector3): Matrix4 {
  return new Matrix4().lookAt(direction, new Vector3(), new Vector3(0, 1, 0))
}

export function cornersOf({ min, max }: Box3): Vector3[] {
  return [min.x, max.x].flatMap((x) =>
    [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))),
  )
}

/** The centres of layers that lie in rows, facing the camera, in as many columns as make them largest. */
function tile(layer: Vector3, count: number, { direction, aspect }: Tiling): Vector3[] {
  const rotation = cameraRotation(direction)
  const projected = new Box3()
    .setFromCenterAndSize(new Vector3(), layer)
    .applyMatrix4(rotation.clone().invert())
    .getSize(new Vector3())
  // The room between them is for their names.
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

/** Where a board's points lie in space. */
export class Layout {
  readonly isFlat: boolean
  readonly isSpread: boolean
  readonly stoneRadius: number
  /** Three numbers a point. */
  readonly positions: Float32Array
  /** Each point's layer along the slicing axis. */
  readonly layers: Uint8Array
  /** The whole board, or each layer of a spread one. */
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
    // Stones in a box are smaller, to leave gaps to see through.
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

  /** Coordinates may be fractions. Along the slicing axis they belong to `layer`. */
  positionOf(at: Coordinates, layer = at[this.axis]): Vector3 {
    const inLayer = at.map((value, axis) => value - (axis === this.axis ? layer : (this.shape[axis] - 1) / 2))
    return toWorld(inLayer).add(this.centres[layer])
  }

  /**
   * The point that a ray means, among those in reach: the nearest stone it hits, unless it passes close by an empty
   * point first. `isOneDeep` says that no point in reach can hide another.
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
