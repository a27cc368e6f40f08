import type { Job } from '../../shared/api/jobs'
import { useArena } from '../arena/store'
import { chooseJob } from '../client/jobs'
import { switchTo } from '../client/store'
import { openReviewed } from '../inspect/review'
import { followScan } from '../library/store'

/** Shows a job on the screen that started it. */
export async function goToJob(job: Job): Promise<void> {
  if (job.kind === 'review') return openReviewed(job)
  if (job.kind === 'scan' && job.order.shelf === 'batch') return switchTo('generate')
  if (job.kind === 'scan') followScan(job)
  if (job.kind === 'tournament' || job.kind === 'arena')
    useArena.setState({ tab: job.kind === 'arena' ? 'live' : 'tournament' })
  chooseJob(job)
}
