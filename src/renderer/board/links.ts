import { gridOf } from '../../shared/rules/shape'
import { threeColourOf } from './instanced-quads'
import { type Layout, toWorld } from './layout'
import { PALETTE } from './scene'
import { EndpointQuads } from './spans'
import type { VisibleScene } from './visibility'

/** The length of a link to a spread layer, which can only point the way. */
const STUB_LENGTH = 0.45

/** A rod between each two neighbouring stones of one colour. */
export class LinkMeshes {
  private readonly lines = EndpointQuads.links()
  readonly meshes = [this.lines]

  update({ look, shape, stones }: VisibleScene, { positions, layers, isSpread, axis }: Layout): void {
    const { starts, neighbours } = gridOf(shape)
    const stub = toWorld([0, 0, 0].with(axis, STUB_LENGTH)).toArray()
    const colours = PALETTE.links.map(threeColourOf)
    const ends = new Float32Array(6)
    for (let point = 0; look === 'groups' && point < stones.length; point++) {
      for (let i = starts[point]; stones[point] && i < starts[point + 1]; i++) {
        const other = neighbours[i]
        const layerStep = isSpread ? layers[other] - layers[point] : 0
        if (stones[other] !== stones[point] || (other < point && layerStep === 0)) continue
        for (let each = 0; each < 3; each++) {
          ends[each] = positions[3 * point + each]
          ends[3 + each] = layerStep === 0 ? positions[3 * other + each] : ends[each] + layerStep * stub[each]
        }
        this.lines.put(ends, colours[stones[point]])
      }
    }
    this.lines.commit()
  }
}
