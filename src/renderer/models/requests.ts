import { chooseJob } from '../client/jobs'
import { openScreen, type ScreenRequests } from '../client/navigation'
import { updateModelsState } from './store'

export function handleModelsRequest({ job }: ScreenRequests['models']): void {
  updateModelsState(job.kind === 'training' ? { tab: 'train', run: job.folder } : { tab: 'compare' })
  chooseJob(job)
  openScreen('models')
}
