import type { RowSet } from '../../shared/library/row-set'
import { NO_ROWS } from '../../shared/library/row-set'

/** `extend` selects from where the selection began, as with Shift; `toggle` adds or removes one game, as with Ctrl. */
export type SelectMode = 'only' | 'extend' | 'toggle'

export interface SelectionState {
  /** The place in the table of the game in the preview, which need not be selected. */
  current: number
  /** The place from which `extend` selects. */
  anchor: number
  /** Games of the store's scan. They stay selected however the table is sorted. */
  selection: RowSet
  /** Every selected game has been lost. That leaves no games to work on, and must not be taken to mean all of them. */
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

/** The games that an action on the Library takes. Undefined stands for all that pass the filter. */
export function selectedGames({ selection, isSelectionLost }: SelectionState): RowSet | undefined {
  return selection.count > 0 || isSelectionLost ? selection : undefined
}
