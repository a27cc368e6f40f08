// The meshes that show who owns what in the 3D view: the surface of each colour's area, and markers for its eyes.

import type { Color } from 'three'
import { AXES } from '../../shared/rules/shape'
import { NEUTRAL } from '../../shared/rules/territory'
import { AreaSurface, type SurfaceCallback } from './area-surface'
import { Billboards } from './billboards'
import { EndpointQuads, threeColourOf } from './instanced-quads'
import { type Layout, MARGIN } from './layout'
import { PALETTE } from './scene'
import type { VisibleScene } from './visibility'

/** The distance that an area extends past each of its points, in grid units. */
const HALF_EXTENT = 0.43
/** Half the thickness of an area on a flat board or a spread layer, in grid units. */
const SLAB_HALF_THICKNESS = 0.07

/**
 * Returns, for each axis, the world offset (x, y, z) of each step of an `AreaSurface`. The world position of a vertex
 * is the sum of its three offsets.
 */
function stepsOf(layout: Layout): Float32Array[] {
  const origin = layout.positionOf([0, 0, 0])
  return AXES.map((axis) => {
    const isSliced = axis === layout.axis
    const halfExtent = isSliced && (layout.isFlat || layout.isSpread) ? SLAB_HALF_THICKNESS : HALF_EXTENT
    const steps = new Float32Array(6 * layout.shape[axis])
    for (let step = 0; step < 2 * layout.shape[axis]; step++) {
      const at: [number, number, number] = [0, 0, 0]
      at[axis] = (step >> 1) + (step & 1 ? halfExtent : -halfExtent)
      const position = layout.positionOf(at, isSliced ? step >> 1 : 0)
      ;(axis === 0 ? position : position.sub(origin)).toArray(steps, 3 * step)
    }
    return steps
  })
}

/** Draws each colour's area as a translucent volume with an outline. */
export class AreaMeshes {
  private readonly faces = EndpointQuads.faces()
  private readonly edges = EndpointQuads.edges()
  readonly meshes = [this.faces, this.edges]

  update({ look, shape, areas }: VisibleScene, layout: Layout): void {
    if (look === 'areas') {
      const [xs, ys, zs] = stepsOf(layout)
      const ends = new Float32Array(6)
      function locate(steps: Int32Array, at: number): void {
        const x = 3 * steps[0]
        const y = 3 * steps[1]
        const z = 3 * steps[2]
        ends[at] = xs[x] + ys[y] + zs[z]
        ends[at + 1] = xs[x + 1] + ys[y + 1] + zs[z + 1]
        ends[at + 2] = xs[x + 2] + ys[y + 2] + zs[z + 2]
      }
      const callbackFor = (quads: EndpointQuads, fills: string[]): SurfaceCallback => {
        const colours: Color[] = fills.map(threeColourOf)
        return (from, to, owner) => {
          locate(from, 0)
          locate(to, 3)
          quads.put(ends, colours[owner])
        }
      }
      const surface = new AreaSurface(shape, areas, layout.isSpread ? layout.axis : undefined)
      surface.faces(callbackFor(this.faces, PALETTE.areas))
      surface.edges(callbackFor(this.edges, PALETTE.outlines))
    }
    for (const mesh of this.meshes) mesh.commit()
  }
}

/** With more eyes than this, drop lines are left out, because they would clutter the areas. */
const MAX_DROP_LINES = 24
/** With more eyes than this in a block, their markers are no longer drawn on top, because they would hide the board. */
const MAX_EYES_ON_TOP = 64
/** The distance that a marker moves toward the camera, so that an eye just under an area's surface stays visible. */
const DEPTH_OFFSET = 0.9

/**
 * Marks each point of territory with a billboard that is drawn on top of the board. In the Areas view of a block, a
 * drop line to the floor shows each marker's depth.
 */
export class EyeMeshes {
  private readonly billboards = new Billboards(true)
  private readonly dropLines = EndpointQuads.dropLines()
  readonly meshes = [this.billboards, this.dropLines]

  constructor() {
    this.billboards.renderOrder = 7
  }

  update({ look, territory, certainty, shape }: VisibleScene, { positions, isFlat, isSpread }: Layout): void {
    const isBlock = !isFlat && !isSpread
    const isWanted = !certainty && look !== 'groups'
    const eyes: number[] = []
    for (let point = 0; isWanted && point < territory.length; point++)
      if (territory[point] !== 0 && territory[point] !== NEUTRAL) eyes.push(point)
    if (look === 'stones' && isBlock && eyes.length > MAX_EYES_ON_TOP) eyes.length = 0
    this.billboards.material[0].depthTest = isBlock && eyes.length > MAX_EYES_ON_TOP
    const floor = -(shape[2] - 1) / 2 - MARGIN
    for (const point of eyes) {
      const owner = territory[point]
      const centre = positions.subarray(3 * point, 3 * point + 3)
      const [glyph, ...sizes] =
        look === 'areas' ? (['diamond', 0.66, 0.54, 0.22] as const) : (['block', 0.92, 0.76, 0.62] as const)
      for (const [i, fill] of [PALETTE.outlines[owner], PALETTE.eye, PALETTE.areas[owner]].entries())
        this.billboards.addGlyph(centre, glyph, sizes[i], fill, DEPTH_OFFSET)
      if (look !== 'areas' || !isBlock || eyes.length > MAX_DROP_LINES) continue
      const [x, y, z] = centre
      for (const ends of [
        [x, y, z, x, floor, z],
        [x - 0.12, floor, z, x + 0.12, floor, z],
        [x, floor, z - 0.12, x, floor, z + 0.12],
      ])
        this.dropLines.put(Float32Array.from(ends), threeColourOf(PALETTE.eye))
    }
    for (const mesh of this.meshes) mesh.commit()
  }
}
