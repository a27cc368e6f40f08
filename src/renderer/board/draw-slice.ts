import { axisLabels } from '../../shared/notation/coordinates'
import { pointInSlice, type Slicing } from '../../shared/notation/slices'
import { BLACK, WHITE } from '../../shared/rules/moves'
import { coordinatesOf, type Point } from '../../shared/rules/shape'
import { NEUTRAL } from '../../shared/rules/territory'
import { drawGlyph, FONT, textScale } from './glyphs'
import { type Mark, PAINT } from './scene'
import type { Sight } from './sight'
import { GUTTER, LEAST_CELL_FOR_TEXT } from './slice-sizes'

export interface SliceDrawing {
  sight: Sight
  /** Those in this layer. */
  marks: Mark[]
  slicing: Slicing
  layer: number
  cell: number
  labelColour: string
}

type Trace = (point: Point, x: number, y: number, column: number, row: number) => void

const COLOURS = [BLACK, WHITE]
const STONE_RADII = { stones: 0.46, areas: 0.14, groups: 0.27 }

export class SlicePainter {
  private readonly columns: number
  private readonly rows: number
  private readonly origin: Point
  /** What a step to the right, and one down, adds to a point. */
  private readonly right: number
  private readonly down: number

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly drawing: SliceDrawing,
  ) {
    const { sight, slicing, layer } = drawing
    this.columns = sight.shape[slicing.across]
    this.rows = sight.shape[slicing.down]
    this.origin = pointInSlice(sight.shape, slicing, layer, 0, 0)
    this.right = pointInSlice(sight.shape, slicing, layer, 1, 0) - this.origin
    this.down = pointInSlice(sight.shape, slicing, layer, 0, 1) - this.origin
  }

  draw(): void {
    const { look, areas, stones } = this.drawing.sight
    Object.assign(this.pen, { textAlign: 'center', textBaseline: 'middle' })
    this.drawPlate()
    if (look === 'areas') this.drawJoined(areas, 0.86, PAINT.areas)
    if (look === 'groups') this.drawJoined(stones, 0.2, PAINT.links)
    this.drawHeat()
    this.drawStones()
    this.drawTerritory()
    this.drawMarks()
  }

  private centre(index: number): number {
    return GUTTER + (index + 0.5) * this.drawing.cell
  }

  private forEachPoint(trace: Trace): void {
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

  /** Fills, as one path, whatever `trace` adds for each point. The outline goes under it, so only its rim shows. */
  private fillAll(paint: string, outline: string, trace: Trace): void {
    const { pen } = this
    pen.beginPath()
    this.forEachPoint(trace)
    Object.assign(pen, {
      fillStyle: paint,
      strokeStyle: outline,
      lineWidth: Math.min(2.5, this.drawing.cell / 12),
    })
    pen.stroke()
    pen.fill()
  }

  private drawPlate(): void {
    const { pen, columns, rows } = this
    const { cell, sight, labelColour } = this.drawing
    const [plate, line] = PAINT.plates[sight.heat ? 'areas' : sight.look]
    const first = this.centre(0)
    pen.clearRect(0, 0, this.centre(columns), this.centre(rows))
    pen.beginPath()
    pen.roundRect(GUTTER, GUTTER, columns * cell, rows * cell, 4)
    pen.fillStyle = plate
    pen.fill()
    pen.fillStyle = `${line}99`
    for (let i = 0; i < columns; i++) pen.fillRect(this.centre(i) - 0.5, first, 1, (rows - 1) * cell)
    for (let i = 0; i < rows; i++) pen.fillRect(first, this.centre(i) - 0.5, (columns - 1) * cell, 1)
    Object.assign(pen, { fillStyle: labelColour, font: `500 ${cell > 30 ? 12 : 10}px ${FONT}` })
    const every = Math.ceil(10 / cell)
    const labelsOf = (size: number): [number, string][] =>
      [...[...axisLabels(size)].entries()].filter(([i]) => (i - (size >> 1)) % every === 0)
    for (const [i, label] of labelsOf(columns)) pen.fillText(label, this.centre(i), GUTTER / 2 - 1)
    for (const [i, label] of labelsOf(rows)) pen.fillText(label, GUTTER / 2 - 1, this.centre(i))
  }

  /** A square on each point of a colour, joined to its like. Thin ones are links, and leave open squares open. */
  private drawJoined(colours: Uint8Array, share: number, paints: string[]): void {
    const { pen, right, down } = this
    const { cell } = this.drawing
    const side = share * cell
    for (const colour of COLOURS) {
      this.fillAll(paints[colour], PAINT.outlines[colour], (point, x, y, column, row) => {
        if (colours[point] !== colour) return
        const goesRight = column + 1 < this.columns && colours[point + right] === colour
        const goesDown = row + 1 < this.rows && colours[point + down] === colour
        pen.rect(x - side / 2, y - side / 2, side + (goesRight ? cell : 0), side)
        if (goesDown) pen.rect(x - side / 2, y - side / 2, side, side + cell)
        if (share > 0.5 && goesRight && goesDown && colours[point + right + down] === colour)
          pen.rect(x, y, cell, cell)
      })
    }
  }

  private drawHeat(): void {
    const { pen } = this
    const { cell, sight } = this.drawing
    if (sight.heat)
      this.forEachPoint((point, x, y) => {
        pen.fillStyle = sight.heat?.paints[point] || 'transparent'
        pen.fillRect(x - cell / 2 + 0.5, y - cell / 2 + 0.5, cell - 1, cell - 1)
      })
  }

  private drawStones(): void {
    const { pen } = this
    const { cell, sight } = this.drawing
    const radius = STONE_RADII[sight.look] * cell
    for (const stones of [sight.ghosts, sight.stones]) {
      pen.globalAlpha = stones === sight.ghosts ? 0.2 : 1
      for (const colour of COLOURS) {
        this.fillAll(PAINT.stones[colour], '#00000050', (point, x, y) => {
          if (stones[point] !== colour) return
          pen.moveTo(x + radius, y)
          pen.arc(x, y, radius, 0, 2 * Math.PI)
        })
      }
    }
  }

  private drawTerritory(): void {
    const { pen } = this
    const { cell, sight } = this.drawing
    for (const owner of [BLACK, WHITE, NEUTRAL]) {
      const isEye = sight.look === 'areas' && owner !== NEUTRAL
      if (isEye && sight.certainty) continue
      this.fillAll(isEye ? PAINT.eye : PAINT.areas[owner], PAINT.outlines[owner], (point, x, y) => {
        if (sight.territory[point] !== owner) return
        const reach =
          cell * (isEye ? 0.3 : owner === NEUTRAL ? 0.08 : 0.2 * Math.sqrt(sight.certainty?.[point] ?? 1))
        if (!isEye) return pen.rect(x - reach, y - reach, 2 * reach, 2 * reach)
        pen.moveTo(x - reach, y)
        pen.lineTo(x, y - reach)
        pen.lineTo(x + reach, y)
        pen.lineTo(x, y + reach)
        pen.closePath()
      })
    }
  }

  private drawMarks(): void {
    const { pen } = this
    const { cell, sight, slicing, marks } = this.drawing
    for (const { point, glyph, colour, text, textColour = colour } of marks) {
      if (!sight.inReach[point]) continue
      const at = coordinatesOf(sight.shape, point)
      const x = this.centre(at[slicing.across])
      const y = this.centre(at[slicing.down])
      Object.assign(pen, { fillStyle: colour, strokeStyle: colour })
      if (glyph) drawGlyph(pen, glyph, x, y, cell * 1.04)
      if (!text || cell < LEAST_CELL_FOR_TEXT) continue
      Object.assign(pen, { fillStyle: textColour, font: `600 ${1.1 * cell * textScale(text)}px ${FONT}` })
      pen.fillText(text, x, y + 0.5)
    }
  }
}
