import type { RowSet } from '../../shared/library/row-set'
import { NO_ROWS } from '../../shared/library/row-set'

/** `extend` selects a range from the anchor, as Shift does. `toggle` adds or removes one game, as Ctrl does. */
export type SelectMode = 'only' | 'extend' | 'toggle'

export interface SelectionState {
  /** The cursor: the position in the table of the previewed game, which need not be selected. */
  current: number
  /** The position in the table from which `extend` selects. */
  anchor: number
  /** The selected games, by their rows in the scan, so they stay selected however the table is sorted. */
  selection: RowSet
  /** Whether every selected game has left the folder. Actions then take no games, and must not fall back to all. */
  isSelectionLost: boolean
  /** Changes whenever the user changes the selection, but not when the table is sorted or scanned again. */
  selectionId: number
}

export const NOTHING_SELECTED: SelectionState = {
  current: 0,
  anchor: 0,
  selection: NO_ROWS,
  isSelectionLost: false,
  selectionId: 0,
}

/** The games that an export, a labelling job or a batch takes. Undefined means all that pass the filter. */
export function selectedGames({ selection, isSelectionLost }: SelectionState): RowSet | undefined {
  return selection.count > 0 || isSelectionLost ? selection : undefined
}
