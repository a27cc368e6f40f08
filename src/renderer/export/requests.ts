import { chooseJob } from '../client/jobs'
import { openScreen, type ScreenRequests } from '../client/navigation'

export function handleExportRequest({ job }: ScreenRequests['export']): void {
  chooseJob(job)
  openScreen('export')
}
