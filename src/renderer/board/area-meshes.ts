import type { Color } from 'three'
import { AXES } from '../../shared/rules/shape'
import { AreaSurface, type SurfaceCallback } from './area-surface'
import { threeColourOf } from './instanced-quads'
import type { Layout } from './layout'
import { PALETTE } from './scene'
import { EndpointQuads } from './spans'
import type { VisibleScene } from './visibility'

/** How far an area reaches past its points: within a layer, and out of one that stands alone. */
const HALF_EXTENT = 0.43
const SLAB_HALF_THICKNESS = 0.07

/** For each axis, where each of its steps lies in space, as three numbers to add to those of the other two. */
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

/** Each colour's area as a translucent volume with an outline. */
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
