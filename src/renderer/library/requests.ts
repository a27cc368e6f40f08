import type { Job } from '../../shared/api/jobs'
import { makePosition, type PositionQuery } from '../../shared/library/position'
import { chooseJob } from '../client/jobs'
import { openScreen, type ScreenRequests } from '../client/navigation'
import { pickPath } from '../client/pick-path'
import { followScan, library, libraryPanel, openInLibrary, setFilter } from './store'

/** Filters the games by a position. If no folder is open, it first asks the user for one. */
async function findPosition(position: PositionQuery): Promise<void> {
  const filter = { position: makePosition(position) }
  const folder = library.state.path ? undefined : await pickPath('folder')
  if (folder === null) return
  libraryPanel.set('openings')
  if (folder) return openInLibrary(folder, filter)
  openScreen('library')
  setFilter(filter)
}

async function showJob(job: Job): Promise<void> {
  // A scan of a batch's games fills the table on the Generate screen.
  if (job.kind === 'scan' && job.order.shelf === 'batch') return openScreen('generate')
  if (job.kind === 'scan') followScan(job)
  chooseJob(job)
  openScreen('library')
  if (job.kind === 'label' && job.order.source.path !== library.state.path)
    await openInLibrary(job.order.source.path)
}

export function handleLibraryRequest(request: ScreenRequests['library']): Promise<void> {
  switch (request.type) {
    case 'openFolder':
      return openInLibrary(request.path, request.filter)
    case 'findPosition':
      return findPosition(request.position)
    case 'showJob':
      return showJob(request.job)
  }
}
