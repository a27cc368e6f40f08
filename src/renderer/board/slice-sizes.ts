import type { Size } from '../ui/use-size'

/** In pixels: the coordinates above and left of a slice. */
export const GUTTER = 14
/** Its name below, and the room between two. */
const CAPTION = 24
const GAP = 10
/** The height of the row of layers to choose from, where not all are shown. */
const PICKER = 28
/** Below this many pixels a point, text would be a smudge. */
export const MIN_CELL_FOR_TEXT = 12
const MIN_CELL = 4
const MAX_CELL = 72
/** A neighbour's size, as a share of the focused layer's. */
const MIN_NEIGHBOUR_SCALE = 0.4
const MAX_NEIGHBOUR_SCALE = 0.75

/** All the layers in rows, or else one with its two neighbours: on either side of it, or both on its right. */
export type SliceSizes =
  { kind: 'all'; cell: number; perRow: number } | { kind: 'row' | 'column'; cell: number; small: number }

/** Shows all the layers if they can be read, or if three would not be much larger. */
export function sizeSlices({ width, height }: Size, layers: number, columns: number, rows: number): SliceSizes {
  const across = (count: number): number => (width - count * (GUTTER + GAP) + GAP) / columns
  const down = (count: number, less = PICKER): number => (height - less - count * (GUTTER + CAPTION)) / rows
  const whole = (cell: number): number => Math.floor(Math.max(MIN_CELL, Math.min(MAX_CELL, cell)))
  const [all] = Array.from({ length: layers }, (_, i) => {
    const perRow = layers - i
    const lines = Math.ceil(layers / (layers - i))
    return {
      kind: 'all' as const,
      perRow,
      cell: whole(Math.min(across(perRow) / perRow, down(lines, 0) / lines)),
    }
  }).sort((a, b) => b.cell - a.cell)
  const inRow = Math.min(down(1), across(3) / (1 + 2 * MIN_NEIGHBOUR_SCALE))
  const inColumn = Math.min(down(1), across(2) / (1 + MIN_NEIGHBOUR_SCALE), down(2) / 2 / MIN_NEIGHBOUR_SCALE)
  if (all.cell > MIN_CELL_FOR_TEXT || Math.max(inRow, inColumn) < 1.4 * all.cell) return all
  return inRow >= inColumn
    ? {
        kind: 'row',
        cell: whole(inRow),
        small: whole(Math.min(MAX_NEIGHBOUR_SCALE * inRow, (across(3) - inRow) / 2)),
      }
    : { kind: 'column', cell: whole(inColumn), small: whole(Math.min(down(2) / 2, across(2) - inColumn)) }
}
