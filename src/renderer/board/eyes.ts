import { NEUTRAL } from '../../shared/rules/territory'
import { Billboards } from './billboards'
import { threeColourOf } from './instanced-quads'
import { type Layout, MARGIN } from './layout'
import { PALETTE } from './scene'
import { EndpointQuads } from './spans'
import type { VisibleScene } from './visibility'

/** With more eyes than these, their stalks and then they themselves would hide the areas. */
const MAX_DROP_LINES = 24
const MAX_EYES_ON_TOP = 64
/** Brings an eye just under an area's surface out of it. */
const DEPTH_OFFSET = 0.9

/** Signs for territory, which show through all. In a block of areas, a stalk to the floor tells how deep one lies. */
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
