import { NEUTRAL } from '../../shared/rules/territory'
import { type Layout, MARGIN } from './layout'
import { colourOf } from './quads'
import { PAINT } from './scene'
import type { Sight } from './sight'
import { Signs } from './signs'
import { Spans } from './spans'

/** With more eyes than these, their stalks and then they themselves would hide the areas. */
const MOST_STALKS = 24
const MOST_SEEN_THROUGH = 64
/** Brings an eye just under an area's surface out of it. */
const LIFT = 0.9

/** Signs for territory, which show through all. In a block of areas, a stalk to the floor tells how deep one lies. */
export class Eyes {
  private readonly signs = new Signs(true)
  private readonly stalks = Spans.stalks()
  readonly meshes = [this.signs, this.stalks]

  constructor() {
    this.signs.renderOrder = 7
  }

  update({ look, territory, certainty, shape }: Sight, { positions, isFlat, isSpread }: Layout): void {
    const isBlock = !isFlat && !isSpread
    const isWanted = !certainty && look !== 'groups'
    const eyes: number[] = []
    for (let point = 0; isWanted && point < territory.length; point++)
      if (territory[point] !== 0 && territory[point] !== NEUTRAL) eyes.push(point)
    if (look === 'stones' && isBlock && eyes.length > MOST_SEEN_THROUGH) eyes.length = 0
    this.signs.material[0].depthTest = isBlock && eyes.length > MOST_SEEN_THROUGH
    const floor = -(shape[2] - 1) / 2 - MARGIN
    for (const point of eyes) {
      const owner = territory[point]
      const centre = positions.subarray(3 * point, 3 * point + 3)
      const [glyph, ...sizes] =
        look === 'areas' ? (['diamond', 0.66, 0.54, 0.22] as const) : (['block', 0.92, 0.76, 0.62] as const)
      for (const [i, paint] of [PAINT.outlines[owner], PAINT.eye, PAINT.areas[owner]].entries())
        this.signs.addGlyph(centre, glyph, sizes[i], paint, LIFT)
      if (look !== 'areas' || !isBlock || eyes.length > MOST_STALKS) continue
      const [x, y, z] = centre
      for (const ends of [
        [x, y, z, x, floor, z],
        [x - 0.12, floor, z, x + 0.12, floor, z],
        [x, floor, z - 0.12, x, floor, z + 0.12],
      ])
        this.stalks.put(Float32Array.from(ends), colourOf(PAINT.eye))
    }
    for (const mesh of this.meshes) mesh.commit()
  }
}
