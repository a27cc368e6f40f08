import { axisLabels } from '../../shared/notation/coordinates'
import { pointInSlice, type Slicing } from '../../shared/notation/slices'
import { BLACK, WHITE } from '../../shared/rules/moves'
import { coordinatesOf, type Point } from '../../shared/rules/shape'
import { NEUTRAL } from '../../shared/rules/territory'
import { drawGlyph, FONT, textScale } from './glyphs'
import { type Mark, PALETTE } from './scene'
import { GUTTER, MIN_CELL_FOR_TEXT } from './slice-sizes'
import type { VisibleScene } from './visibility'

export interface SliceDrawing {
  visible: VisibleScene
  /** The marks that lie in this layer. */
  marks: Mark[]
  slicing: Slicing
  layer: number
  /** The distance between two points, in pixels. */
  cell: number
  labelColour: string
}

type PointCallback = (point: Point, x: number, y: number, column: number, row: number) => void

const COLOURS = [BLACK, WHITE]
const STONE_RADII = { stones: 0.46, areas: 0.14, groups: 0.27 }

/** Draws one layer of the board on a 2D canvas. */
export class SlicePainter {
  private readonly columns: number
  private readonly rows: number
  private readonly origin: Point
  /** The change in a point's index for one step to the right. */
  private readonly right: number
  /** The change in a point's index for one step down. */
  private readonly down: number

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly drawing: SliceDrawing,
  ) {
    const { visible, slicing, layer } = drawing
    this.columns = visible.shape[slicing.across]
    this.rows = visible.shape[slicing.down]
    this.origin = pointInSlice(visible.shape, slicing, layer, 0, 0)
    this.right = pointInSlice(visible.shape, slicing, layer, 1, 0) - this.origin
    this.down = pointInSlice(visible.shape, slicing, layer, 0, 1) - this.origin
  }

  draw(): void {
    const { look, areas, stones } = this.drawing.visible
    Object.assign(this.context, { textAlign: 'center', textBaseline: 'middle' })
    this.drawBackground()
    if (look === 'areas') this.drawJoined(areas, 0.86, PALETTE.areas)
    if (look === 'groups') this.drawJoined(stones, 0.2, PALETTE.links)
    this.drawHeat()
    this.drawStones()
    this.drawTerritory()
    this.drawMarks()
  }

  private centre(index: number): number {
    return GUTTER + (index + 0.5) * this.drawing.cell
  }

  private forEachPoint(trace: PointCallback): void {
    for (let column = 0; column < this.columns; column++)
      for (let row = 0; row < this.rows; row++)
        trace(
          this.origin + column * this.right + row * this.down,
          this.centre(column),
          this.centre(row),
          column,
          row,
        )
  }

  /**
   * Fills the shapes that `trace` adds for all points as one path. The stroke is drawn first and the fill over it, so
   * only the outline of their union shows.
   */
  private fillAll(fill: string, outline: string, trace: PointCallback): void {
    const { context } = this
    context.beginPath()
    this.forEachPoint(trace)
    Object.assign(context, {
      fillStyle: fill,
      strokeStyle: outline,
      lineWidth: Math.min(2.5, this.drawing.cell / 12),
    })
    context.stroke()
    context.fill()
  }

  private drawBackground(): void {
    const { context, columns, rows } = this
    const { cell, visible, labelColour } = this.drawing
    const [plane, line] = PALETTE.planes[visible.heat ? 'areas' : visible.look]
    const first = this.centre(0)
    context.clearRect(0, 0, this.centre(columns), this.centre(rows))
    context.beginPath()
    context.roundRect(GUTTER, GUTTER, columns * cell, rows * cell, 4)
    context.fillStyle = plane
    context.fill()
    context.fillStyle = `${line}99`
    for (let i = 0; i < columns; i++) context.fillRect(this.centre(i) - 0.5, first, 1, (rows - 1) * cell)
    for (let i = 0; i < rows; i++) context.fillRect(first, this.centre(i) - 0.5, (columns - 1) * cell, 1)
    Object.assign(context, { fillStyle: labelColour, font: `500 ${cell > 30 ? 12 : 10}px ${FONT}` })
    const every = Math.ceil(10 / cell)
    const labelsOf = (size: number): [number, string][] =>
      [...[...axisLabels(size)].entries()].filter(([i]) => (i - (size >> 1)) % every === 0)
    for (const [i, label] of labelsOf(columns)) context.fillText(label, this.centre(i), GUTTER / 2 - 1)
    for (const [i, label] of labelsOf(rows)) context.fillText(label, GUTTER / 2 - 1, this.centre(i))
  }

  /**
   * Draws a square on each point of a colour, and joins it to neighbours of the same colour. `thickness` is a
   * fraction of a cell. Thick squares form areas, and also fill the middle of a 2×2 block. Thin ones form links, and
   * do not.
   */
  private drawJoined(colours: Uint8Array, thickness: number, fills: string[]): void {
    const { context, right, down } = this
    const { cell } = this.drawing
    const side = thickness * cell
    for (const colour of COLOURS) {
      this.fillAll(fills[colour], PALETTE.outlines[colour], (point, x, y, column, row) => {
        if (colours[point] !== colour) return
        const goesRight = column + 1 < this.columns && colours[point + right] === colour
        const goesDown = row + 1 < this.rows && colours[point + down] === colour
        context.rect(x - side / 2, y - side / 2, side + (goesRight ? cell : 0), side)
        if (goesDown) context.rect(x - side / 2, y - side / 2, side, side + cell)
        if (thickness > 0.5 && goesRight && goesDown && colours[point + right + down] === colour)
          context.rect(x, y, cell, cell)
      })
    }
  }

  private drawHeat(): void {
    const { context } = this
    const { cell, visible } = this.drawing
    if (visible.heat)
      this.forEachPoint((point, x, y) => {
        context.fillStyle = visible.heat?.colours[point] || 'transparent'
        context.fillRect(x - cell / 2 + 0.5, y - cell / 2 + 0.5, cell - 1, cell - 1)
      })
  }

  private drawStones(): void {
    const { context } = this
    const { cell, visible } = this.drawing
    const radius = STONE_RADII[visible.look] * cell
    for (const stones of [visible.ghosts, visible.stones]) {
      context.globalAlpha = stones === visible.ghosts ? 0.2 : 1
      for (const colour of COLOURS) {
        this.fillAll(PALETTE.stones[colour], '#00000050', (point, x, y) => {
          if (stones[point] !== colour) return
          context.moveTo(x + radius, y)
          context.arc(x, y, radius, 0, 2 * Math.PI)
        })
      }
    }
  }

  private drawTerritory(): void {
    const { context } = this
    const { cell, visible } = this.drawing
    for (const owner of [BLACK, WHITE, NEUTRAL]) {
      const isEye = visible.look === 'areas' && owner !== NEUTRAL
      if (isEye && visible.certainty) continue
      this.fillAll(isEye ? PALETTE.eye : PALETTE.areas[owner], PALETTE.outlines[owner], (point, x, y) => {
        if (visible.territory[point] !== owner) return
        const radius =
          cell * (isEye ? 0.3 : owner === NEUTRAL ? 0.08 : 0.2 * Math.sqrt(visible.certainty?.[point] ?? 1))
        if (!isEye) return context.rect(x - radius, y - radius, 2 * radius, 2 * radius)
        context.moveTo(x - radius, y)
        context.lineTo(x, y - radius)
        context.lineTo(x + radius, y)
        context.lineTo(x, y + radius)
        context.closePath()
      })
    }
  }

  private drawMarks(): void {
    const { context } = this
    const { cell, visible, slicing, marks } = this.drawing
    for (const { point, glyph, colour, text, textColour = colour } of marks) {
      if (!visible.pickable[point]) continue
      const at = coordinatesOf(visible.shape, point)
      const x = this.centre(at[slicing.across])
      const y = this.centre(at[slicing.down])
      Object.assign(context, { fillStyle: colour, strokeStyle: colour })
      if (glyph) drawGlyph(context, glyph, x, y, cell * 1.04)
      if (!text || cell < MIN_CELL_FOR_TEXT) continue
      Object.assign(context, { fillStyle: textColour, font: `600 ${1.1 * cell * textScale(text)}px ${FONT}` })
      context.fillText(text, x, y + 0.5)
    }
  }
}
