import type { Color } from 'three'
import { AXES } from '../../shared/rules/shape'
import type { Layout } from './layout'
import { colourOf } from './quads'
import { PAINT } from './scene'
import type { Sight } from './sight'
import { Spans } from './spans'
import { type PieceSink, Volumes } from './volumes'

/** How far an area reaches past its points: within a layer, and out of one that stands alone. */
const REACH = 0.43
const SLAB_REACH = 0.07

/** For each axis, where each of its steps lies in space, as three numbers to add to those of the other two. */
function stepsOf(layout: Layout): Float32Array[] {
  const origin = layout.place([0, 0, 0])
  return AXES.map((axis) => {
    const isSliced = axis === layout.axis
    const reach = isSliced && (layout.isFlat || layout.isSpread) ? SLAB_REACH : REACH
    const steps = new Float32Array(6 * layout.shape[axis])
    for (let step = 0; step < 2 * layout.shape[axis]; step++) {
      const at: [number, number, number] = [0, 0, 0]
      at[axis] = (step >> 1) + (step & 1 ? reach : -reach)
      const place = layout.place(at, isSliced ? step >> 1 : 0)
      ;(axis === 0 ? place : place.sub(origin)).toArray(steps, 3 * step)
    }
    return steps
  })
}

/** Each colour's area as a translucent volume with an outline. */
export class Areas {
  private readonly faces = Spans.faces()
  private readonly creases = Spans.creases()
  readonly meshes = [this.faces, this.creases]

  update({ look, shape, areas }: Sight, layout: Layout): void {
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
      const sinkFor = (spans: Spans, paints: string[]): PieceSink => {
        const colours: Color[] = paints.map(colourOf)
        return (from, to, owner) => {
          locate(from, 0)
          locate(to, 3)
          spans.put(ends, colours[owner])
        }
      }
      const volumes = new Volumes(shape, areas, layout.isSpread ? layout.axis : undefined)
      volumes.faces(sinkFor(this.faces, PAINT.areas))
      volumes.edges(sinkFor(this.creases, PAINT.outlines))
    }
    for (const mesh of this.meshes) mesh.commit()
  }
}
