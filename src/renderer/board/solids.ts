import {
  BoxGeometry,
  type BufferGeometry,
  type Color,
  InstancedBufferAttribute,
  InstancedMesh,
  type Material,
  MeshLambertMaterial,
  MeshPhongMaterial,
  SphereGeometry,
} from 'three'
import type { Look } from '../../shared/api/preferences'
import { NEUTRAL } from '../../shared/rules/territory'
import { threeColourOf } from './instanced-quads'
import type { Layout } from './layout'
import { PALETTE } from './scene'
import type { VisibleScene } from './visibility'

/** Any number of copies of one solid, in one draw call. */
class PointInstances extends InstancedMesh {
  constructor(geometry: BufferGeometry, material: Material, capacity: number) {
    super(geometry, material, capacity)
    this.instanceColor = new InstancedBufferAttribute(new Float32Array(3 * capacity), 3)
    this.frustumCulled = false
  }

  put({ positions }: Layout, point: number, size: number, colour: Color): void {
    // Each matrix starts as the identity, and only its scale and translation ever change.
    const matrix = this.instanceMatrix.array
    const at = 16 * this.count
    for (let axis = 0; axis < 3; axis++) {
      matrix[at + 5 * axis] = size
      matrix[at + 12 + axis] = positions[3 * point + axis]
    }
    this.setColorAt(this.count++, colour)
  }

  override dispose(): void {
    this.geometry.dispose()
    ;(this.material as Material).dispose()
    super.dispose()
  }
}

export function stoneRadiusOf(look: Look, layout: Layout): number {
  return { stones: layout.stoneRadius, areas: 0.13, groups: 0.5 * layout.stoneRadius }[look]
}

/** The stones of a board, with cubes for territory and for heat. */
export class PointMeshes {
  readonly meshes: PointInstances[]
  private readonly stones: PointInstances
  private readonly ghosts: PointInstances
  private readonly cubes: PointInstances

  constructor(points: number) {
    const detail = points > 3000 ? 6 : points > 500 ? 12 : 20
    const sphere = new SphereGeometry(1, Math.round(1.6 * detail), detail)
    const ghostMaterial = new MeshLambertMaterial({ transparent: true, opacity: 0.11, depthWrite: false })
    this.stones = new PointInstances(
      sphere,
      new MeshPhongMaterial({ shininess: 45, specular: '#4a4a4a' }),
      points,
    )
    this.ghosts = new PointInstances(sphere, ghostMaterial, points)
    this.cubes = new PointInstances(new BoxGeometry(), new MeshLambertMaterial(), points)
    this.meshes = [this.stones, this.ghosts, this.cubes]
  }

  update({ look, stones, ghosts, territory, pickable, certainty, heat }: VisibleScene, layout: Layout): void {
    const stoneColours = PALETTE.stones.map(threeColourOf)
    const ownerColours = PALETTE.areas.map(threeColourOf)
    const radius = stoneRadiusOf(look, layout)
    const cube = look === 'stones' ? 0.36 : 0.22
    const maxHeatSize = layout.isFlat || layout.isSpread ? 0.9 : 0.62
    // Inside a block of exact areas, every point but the eyes has a stone, and they would only be noise.
    const showsStones = look !== 'areas' || certainty || layout.isFlat || layout.isSpread
    for (const mesh of this.meshes) mesh.count = 0
    for (let point = 0; point < stones.length; point++) {
      const owner = territory[point]
      if (stones[point] && !showsStones) continue
      if (stones[point]) this.stones.put(layout, point, radius, stoneColours[stones[point]])
      else if (ghosts[point]) this.ghosts.put(layout, point, radius, stoneColours[ghosts[point]])
      else if (owner === NEUTRAL) this.cubes.put(layout, point, 0.14, ownerColours[owner])
      else if (owner && look !== 'areas')
        this.cubes.put(layout, point, cube * Math.sqrt(certainty?.[point] ?? 1), ownerColours[owner])
      else if (heat?.colours[point] && pickable[point])
        this.cubes.put(
          layout,
          point,
          maxHeatSize * (0.3 + 0.7 * heat.strengths[point]),
          threeColourOf(heat.colours[point]),
        )
    }
    for (const { instanceMatrix, instanceColor, count } of this.meshes) {
      for (const attribute of count > 0 && instanceColor ? [instanceMatrix, instanceColor] : []) {
        attribute.clearUpdateRanges()
        attribute.addUpdateRange(0, count * attribute.itemSize)
        attribute.needsUpdate = true
      }
    }
  }
}
