import { chooseJob } from '../client/jobs'
import { openScreen, type ScreenRequests } from '../client/navigation'
import { useArena } from './store'

export function handleArenaRequest({ job }: ScreenRequests['arena']): void {
  useArena.setState({ tab: job.kind === 'arena' ? 'live' : 'tournament' })
  chooseJob(job)
  openScreen('arena')
}
