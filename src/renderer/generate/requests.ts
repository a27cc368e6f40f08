import { chooseJob } from '../client/jobs'
import { openScreen, type ScreenRequests } from '../client/navigation'
import { setUpSelfPlay, startFromGames } from './form'

export function handleGenerateRequest(request: ScreenRequests['generate']): void {
  if (request.type === 'startFromGames') startFromGames(request.starts)
  else if (request.type === 'selfPlay') setUpSelfPlay(request.player, request.conditions)
  else chooseJob(request.job)
  openScreen('generate')
}
