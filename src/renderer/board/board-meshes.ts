import { Group, type Mesh } from 'three'
import { AreaMeshes } from './area-meshes'
import { Billboards } from './billboards'
import { EyeMeshes } from './eyes'
import { textScale } from './glyphs'
import type { Layout } from './layout'
import { LinkMeshes } from './links'
import type { Mark } from './scene'
import { PointMeshes, stoneRadiusOf } from './solids'
import type { VisibleScene } from './visibility'

/** All that stands on one board in the 3D view. A board whose colours are apart has a model for each. */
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
    for (const { point, glyph, colour, text, textColour = colour, isDepthTested: isBuried } of marks) {
      if (!pickable[point]) continue
      const billboards = isBuried && look !== 'areas' ? this.depthTestedMarks : this.topMarks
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
