// Places the coordinate labels of the 3D view. Whenever the camera moves, the board's bounding box is projected to
// the screen, and each axis is labelled along an edge of its silhouette, where labels cover no stone.

import { Box2, type Box3, type Camera, Raycaster, Vector2, type Vector3 } from 'three'
import { axisLabels } from '../../shared/notation/coordinates'
import { AXES, AXIS_NAMES, type Axis, type Coordinates } from '../../shared/rules/shape'
import type { Size } from '../ui/use-size'
import { cornersOf, type Layout, MARGIN, toWorld } from './layout'

export interface Label {
  text: string
  /** The label's centre, in pixels from the centre of the view, with y pointing up. */
  at: Vector2
  /** Whether the label names an axis or a layer, rather than a coordinate. */
  isName: boolean
}

/** The height of a label, in pixels. The three distances below are in pixels too. */
export const LABEL_HEIGHT = 13
const MIN_SPACING = 15
const OFFSET = 12
const NAME_OFFSET = 30

export function boundsOf({ text, at }: Label): Box2 {
  return new Box2().setFromCenterAndSize(at, new Vector2(0.6 * text.length, 0.8).multiplyScalar(LABEL_HEIGHT))
}

export function showLayer(size: number, axis: Axis, layer: number): string {
  return `${AXIS_NAMES[axis]} = ${axisLabels(size)[layer]}`
}

class LabelPlacer {
  readonly labels: Label[] = []
  private readonly taken: Box2[] = []
  private readonly half: Vector2
  private readonly raycaster = new Raycaster()

  constructor(
    private readonly layout: Layout,
    private readonly camera: Camera,
    { width, height }: Size,
  ) {
    this.half = new Vector2(width / 2, height / 2)
  }

  /** Adds the name of a spread layer above that layer. */
  addLayer(layer: number): void {
    const { shape, axis, boxes } = this.layout
    const [top] = this.outlineOf(boxes[layer]).sort((a, b) => b.y - a.y)
    const { x } = new Box2().setFromPoints(this.outlineOf(boxes[layer])).getCenter(new Vector2())
    this.add({ text: showLayer(shape[axis], axis, layer), at: new Vector2(x, top.y + 7), isName: true })
  }

  /**
   * Labels an axis along the lowest silhouette edge that is parallel to it. An axis that points at the camera has no
   * such edge of usable length, and gets no labels.
   */
  addAxis(axis: Axis, box: Box3, layer?: number): void {
    const size = this.layout.shape[axis]
    const outline = this.outlineOf(box)
    const step = toWorld([0, 0, 0].with(axis, 1) as Coordinates)
    const edges = cornersOf(box)
      .filter((corner) => corner.dot(step) === box.min.dot(step))
      .flatMap((corner) => {
        const at = (index: number): Vector2 =>
          this.project(corner.clone().addScaledVector(step, MARGIN + index))
        const first = at(0)
        const run = at(size - 1).sub(at(0))
        const outward = new Vector2(run.y, -run.x).normalize()
        const distances = outline.map((each) => each.clone().sub(first).dot(outward))
        if (Math.max(...distances) > 0.5) outward.negate()
        const isOutline = Math.max(...distances) <= 0.5 || Math.min(...distances) >= -0.5
        return isOutline && run.length() >= MIN_SPACING ? { at, outward, length: run.length() } : []
      })
    const lowness = ({ outward }: (typeof edges)[number]): number => outward.y + 0.45 * outward.x
    const [edge] = edges.sort((a, b) => lowness(a) - lowness(b))
    if (!edge) return
    const every = Math.ceil((MIN_SPACING * (size - 1)) / edge.length)
    const beside = (index: number, offset: number): Vector2 =>
      edge.at(index).addScaledVector(edge.outward, offset)
    for (const [index, text] of [...axisLabels(size)].entries())
      if ((index - (size >> 1)) % every === 0) this.add({ text, at: beside(index, OFFSET), isName: false })
    if (layer === undefined && !this.layout.isFlat)
      this.add({ text: AXIS_NAMES[axis].toUpperCase(), at: beside((size - 1) / 2, NAME_OFFSET), isName: true })
  }

  private project(position: Vector3): Vector2 {
    const { x, y } = position.clone().project(this.camera)
    return new Vector2(x, y).multiply(this.half)
  }

  private outlineOf(box: Box3): Vector2[] {
    return cornersOf(box).map((corner) => this.project(corner))
  }

  /** Adds a label, unless it would overlap another label or the board. */
  private add(label: Label): void {
    const bounds = boundsOf(label)
    const { min, max } = bounds
    const isOverBoard = (x: number, y: number): boolean => {
      this.raycaster.setFromCamera(new Vector2(x, y).divide(this.half), this.camera)
      return this.layout.boxes.some((box) => this.raycaster.ray.intersectsBox(box))
    }
    if (this.taken.some((other) => other.intersectsBox(bounds))) return
    if ([min.x, label.at.x, max.x].some((x) => isOverBoard(x, min.y) || isOverBoard(x, max.y))) return
    this.labels.push(label)
    this.taken.push(bounds)
  }
}

/**
 * Returns the labels for the current camera. A spread board has coordinates on only one layer: the focused one, or
 * else the one at the bottom left.
 */
export function placeLabels(layout: Layout, camera: Camera, size: Size, focus: number | null): Label[] {
  const placer = new LabelPlacer(layout, camera, size)
  const { boxes, isSpread, shape } = layout
  const screenOrder = ({ min }: Box3): number => {
    const { x, y } = min.clone().project(camera)
    return x + y
  }
  const lowest = boxes.indexOf([...boxes].sort((a, b) => screenOrder(a) - screenOrder(b))[0])
  const layer = isSpread ? (focus ?? lowest) : undefined
  if (isSpread) for (const each of boxes.keys()) placer.addLayer(each)
  for (const axis of AXES)
    if (shape[axis] > 1 && !(isSpread && axis === layout.axis)) placer.addAxis(axis, boxes[layer ?? 0], layer)
  return placer.labels
}
