import type { Glyph } from './scene'

const FILLED: Glyph[] = ['dot', 'disc', 'diamond', 'block']

/** Draws a glyph in the context's current colour, centred on (x, y) and scaled to a cell that is `size` pixels wide. */
export function drawGlyph(
  context: CanvasRenderingContext2D,
  glyph: Glyph,
  x: number,
  y: number,
  size: number,
): void {
  const unit = size / 100
  context.lineWidth = Math.max(1, (glyph === 'ring' || glyph === 'cross' ? 7 : 10) * unit)
  context.lineCap = 'round'
  context.lineJoin = 'round'
  context.beginPath()
  if (glyph === 'square' || glyph === 'block') context.rect(x - 22 * unit, y - 22 * unit, 44 * unit, 44 * unit)
  else if (glyph === 'cross') {
    for (const side of [-12, 12]) {
      context.moveTo(x - 12 * unit, y + side * unit)
      context.lineTo(x + 12 * unit, y - side * unit)
    }
  } else if (glyph === 'triangle') {
    context.moveTo(x, y - 25 * unit)
    context.lineTo(x + 23 * unit, y + 16 * unit)
    context.lineTo(x - 23 * unit, y + 16 * unit)
    context.closePath()
  } else if (glyph === 'diamond') {
    for (const [right, down] of [
      [0, -1],
      [1, 0],
      [0, 1],
      [-1, 0],
    ])
      context.lineTo(x + 46 * right * unit, y + 46 * down * unit)
    context.closePath()
  } else context.arc(x, y, { ring: 44, disc: 44, dot: 17 }[glyph] * unit, 0, 2 * Math.PI)
  if (FILLED.includes(glyph)) context.fill()
  else context.stroke()
}

export const FONT = '"Inter Variable", system-ui, sans-serif'

/** Returns the font size of a mark's text, as a fraction of its cell. Longer text is smaller. */
export function textScale(text: string): number {
  return Math.min(0.5, 1.25 / text.length)
}
