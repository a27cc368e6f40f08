// The only part of this folder that other screens may import. They can read the Library's state and build a table of
// games of their own, but they change the Library's state only through `openScreen`.

import type { Job } from '../../shared/api/jobs'
import { type GameTableState, useScan } from './game-table-store'
import { library, useLibrary } from './store'
import { useFolderWatch } from './use-folder-watch'

export { WIPE_OUT_HINT } from './FilterBar'
export { BatchWritingNotice, LeftOutNotice, LostSelectionNotice } from './FolderNotices'
export { GamePreview } from './GamePreview'
export { GameTable } from './GameTable'
export { GameTableStore, isValidFilter, useScan } from './game-table-store'
export { selectedGames } from './selection'
export { useFolderWatch } from './use-folder-watch'

/** The folder that is open in the Library, with its filter and selection. */
export function useLibraryState(): Readonly<GameTableState> {
  return useLibrary()
}

export function useLibraryScan(): Job<'scan'> | undefined {
  return useScan(library)
}

/** Keeps the Library in step with its folder while another screen shows its games. See `useFolderWatch`. */
export function useLibraryWatch(keepsPolling: boolean): void {
  useFolderWatch(library, keepsPolling)
}
