// Chooses how the slices are arranged in their pane, and how large they are. All lengths are in CSS pixels, and a
// cell is the square around one point.

import type { Size } from '../ui/use-size'

/** The space for the coordinates above and to the left of a slice. */
export const GUTTER = 14
/** The height of the name below a slice. */
const CAPTION = 24
/** The horizontal gap between two slices. */
const GAP = 10
/** The height of the layer picker, which appears when not all layers are shown. */
const PICKER = 28
/** The smallest cell in which a mark's text is legible. */
export const MIN_CELL_FOR_TEXT = 12
const MIN_CELL = 4
const MAX_CELL = 72
/** The smallest size of a neighbouring layer, as a fraction of the focused layer's size. */
const MIN_NEIGHBOUR_SCALE = 0.4
/** The largest such fraction, when the neighbours are on either side. */
const MAX_NEIGHBOUR_SCALE = 0.75

/**
 * An arrangement of slices. `all` shows every layer in a grid. The other kinds show one layer with its two
 * neighbours: `row` on either side of it, and `column` stacked on its right.
 */
export type SliceSizes =
  { kind: 'all'; cell: number; perRow: number } | { kind: 'row' | 'column'; cell: number; small: number }

/** Chooses to show all layers if their text is legible, or if showing only three would not make them much larger. */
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
