import { chooseJob } from '../client/jobs'
import { openScreen, type ScreenRequests } from '../client/navigation'
import { arenaTab } from './store'

export function handleArenaRequest({ job }: ScreenRequests['arena']): void {
  arenaTab.set(job.kind === 'arena' ? 'live' : 'tournament')
  chooseJob(job)
  openScreen('arena')
}
