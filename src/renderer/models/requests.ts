import { chooseJob } from '../client/jobs'
import { openScreen, type ScreenRequests } from '../client/navigation'
import { showInModels } from './store'

export function handleModelsRequest({ job }: ScreenRequests['models']): void {
  showInModels(job.kind === 'training' ? { tab: 'train', run: job.folder } : { tab: 'compare' })
  chooseJob(job)
  openScreen('models')
}
