// The meshes of one board in the 3D view. Every kind of object is instanced, so the number of draw calls does not
// grow with the board, and a move only rewrites instance buffers.

import {
  BoxGeometry,
  type BufferGeometry,
  type Color,
  Group,
  InstancedBufferAttribute,
  InstancedMesh,
  type Material,
  type Mesh,
  MeshLambertMaterial,
  MeshPhongMaterial,
  SphereGeometry,
} from 'three'
import type { Look } from '../../shared/api/preferences'
import { gridOf } from '../../shared/rules/shape'
import { NEUTRAL } from '../../shared/rules/territory'
import { AreaMeshes, EyeMeshes } from './area-meshes'
import { Billboards } from './billboards'
import { textScale } from './glyphs'
import { EndpointQuads, threeColourOf } from './instanced-quads'
import { type Layout, toWorld } from './layout'
import { type Mark, PALETTE } from './scene'
import type { VisibleScene } from './visibility'

/** An instanced mesh with at most one instance on each point of the board. */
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

function stoneRadiusOf(look: Look, layout: Layout): number {
  return { stones: layout.stoneRadius, areas: 0.13, groups: 0.5 * layout.stoneRadius }[look]
}

/** Draws stones as spheres, and territory and heat map values as cubes. */
class PointMeshes {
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
    // In a block of exact areas, every point except the eyes has a stone, so drawing them would only add clutter.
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

/** The length of a link to another spread layer, in grid units. Such a link is only a stub that shows the direction. */
const STUB_LENGTH = 0.45

/** Draws a thick line between each pair of adjacent stones of one colour, in the Groups view. */
class LinkMeshes {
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

/** All the meshes of one board. When the colours are shown side by side, each has its own `BoardMeshes`. */
export class BoardMeshes extends Group {
  private readonly parts: (PointMeshes | AreaMeshes | LinkMeshes | EyeMeshes)[]
  private readonly depthTestedMarks = new Billboards(false)
  private readonly topMarks = new Billboards(true)

  constructor(points: number) {
    super()
    this.parts = [new PointMeshes(points), new AreaMeshes(), new LinkMeshes(), new EyeMeshes()]
    this.add(...this.meshes)
  }

  private get meshes(): Mesh[] {
    return [...this.parts.flatMap((part): Mesh[] => part.meshes), this.depthTestedMarks, this.topMarks]
  }

  update(visible: VisibleScene, layout: Layout): void {
    for (const part of this.parts) part.update(visible, layout)
  }

  updateMarks(marks: Mark[], { look, pickable }: VisibleScene, layout: Layout): void {
    const size = 2.25 * layout.stoneRadius
    const depthOffset = stoneRadiusOf(look, layout) + 0.02
    for (const { point, glyph, colour, text, textColour = colour, isDepthTested } of marks) {
      if (!pickable[point]) continue
      const billboards = isDepthTested && look !== 'areas' ? this.depthTestedMarks : this.topMarks
      const centre = layout.positions.subarray(3 * point)
      if (glyph) billboards.addGlyph(centre, glyph, size, colour, depthOffset)
      if (text) billboards.addText(centre, text, 0.95 * size * textScale(text), textColour, depthOffset)
    }
    this.depthTestedMarks.commit()
    this.topMarks.commit()
  }

  override dispose(): void {
    for (const mesh of this.meshes) mesh.dispose()
  }
}
