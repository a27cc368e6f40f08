import type { Job, JobKind } from '../../shared/api/jobs'
import { useArena } from '../arena/store'
import { chooseJob } from '../client/jobs'
import { switchTo } from '../client/store'
import { openReviewed } from '../inspect/review'
import { followScan, library, openInLibrary } from '../library/store'
import { showInModels } from '../models/store'

function onArenaTab(tab: 'live' | 'tournament', job: Job): void {
  useArena.setState({ tab })
  chooseJob(job)
}

/** For the kinds whose screen needs more than to be told which job to show. */
const ROUTES: { [Kind in JobKind]?: (job: Job<Kind>) => unknown } = {
  review: openReviewed,
  scan(job) {
    if (job.order.shelf === 'batch') return switchTo('generate')
    followScan(job)
    chooseJob(job)
  },
  label(job) {
    chooseJob(job)
    return library.state.path === job.order.source.path || openInLibrary(job.order.source.path)
  },
  tournament: (job) => onArenaTab('tournament', job),
  arena: (job) => onArenaTab('live', job),
  training(job) {
    showInModels({ tab: 'train', run: job.folder })
    chooseJob(job)
  },
  evaluation(job) {
    showInModels({ tab: 'compare' })
    chooseJob(job)
  },
}

/** Shows a job on the screen that started it. */
export async function goToJob(job: Job): Promise<void> {
  await (ROUTES[job.kind] ?? chooseJob)(job as never)
}
