// The Library's table of games. Only the user changes which folder it shows.

import type { Job } from '../../shared/api/jobs'
import type { FilterFields } from '../../shared/library/filter'
import { makeShape } from '../../shared/rules/shape'
import { findJob, isActive, useJobs } from '../client/jobs'
import { openScreen } from '../client/navigation'
import { persistInTab } from '../client/persisted'
import { rememberRecent } from '../client/store'
import { GameTableStore, type TableSource } from './game-table-store'
import type { SelectionState } from './selection'

export const library = new GameTableStore('library')
export const useLibrary = library.use

export type Panel = 'preview' | 'charts' | 'heat' | 'openings' | 'health'

export const libraryPanel = persistInTab<Panel>('library panel', 'preview')
const savedLibrary = persistInTab<(TableSource & Partial<SelectionState>) | null>('library', null)

export function setFilter(change: FilterFields): void {
  library.changeView({ filter: { ...library.state.filter, ...change } })
}

export function isFiltered(filter: FilterFields): boolean {
  return Object.values(filter).some((text) => text.trim() !== '')
}

export async function openInLibrary(path: string, filter?: FilterFields): Promise<void> {
  openScreen('library')
  await library.open(path, filter)
  const folder = findJob(library.state.scan)?.folder
  if (folder) rememberRecent('recentFolders', folder)
}

/** Asks Generate to start a batch from the selected games, or else from all that pass the filter. */
export async function generateFromLibrary(from: string): Promise<void> {
  const { filter, encoding = '', summary } = library.state
  const selection = await library.saveSelection()
  const board = summary?.shapes.length === 1 ? makeShape(summary.shapes[0].shape) : ''
  const starts = { ...(selection ? { selection } : filter), from, encoding, board }
  openScreen('generate', { type: 'startFromGames', starts })
}

export function followScan({ id, order: { path, encoding } }: Job<'scan'>): void {
  if (library.state.scan !== id) library.attach({ path, encoding, scan: id, filter: {} })
}

/** Restores the Library after a reload, and saves it from then on. A new page follows the running scan, if any. */
export function restoreLibrary(): void {
  const saved = savedLibrary.get()
  const running = useJobs
    .getState()
    .jobs.findLast((job) => job.kind === 'scan' && job.order.shelf === 'library' && isActive(job))
  useLibrary.subscribe(({ path, encoding, scan, filter, sort, selection, isSelectionLost, selectionId }) => {
    if (scan) savedLibrary.set({ path, encoding, scan, filter, sort, selection, isSelectionLost, selectionId })
  })
  if (saved) library.attach(saved)
  else if (running?.kind === 'scan') followScan(running)
}
