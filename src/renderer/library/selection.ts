import type { RowSet } from '../../shared/library/row-set'
import { NO_ROWS } from '../../shared/library/row-set'

/** `extend` selects from where the selection began, as with Shift; `toggle` adds or removes one game, as with Ctrl. */
export type SelectMode = 'only' | 'extend' | 'toggle'

export interface Selected {
  /** The place in the table of the game in the preview, which need not be selected. */
  current: number
  /** The place from which `extend` selects. */
  anchor: number
  /** Games of the shelf's scan. They stay selected however the table is sorted. */
  selection: RowSet
  /** The user has asked to export all that pass the filter, despite this selection. */
  exportsAll: boolean
}

export const NOTHING_SELECTED: Selected = { current: 0, anchor: 0, selection: NO_ROWS, exportsAll: false }
