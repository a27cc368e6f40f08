// The calls that search or solve a single position: a player's move, an analysis and the solver's values.

import type { CallInput } from '../../shared/api/calls'
import { MOVE_TIME_OPTION, parsePlayer } from '../../shared/players/names'
import { deepenAnalysis } from '../players/deepen'
import { checkedPlayer } from '../players/prepare'
import type { PositionRequest } from '../players/tasks'
import { allowPlayer, type HandlersOf, type Host } from './host'
import type { Services } from './services'

/** Turns a call's input into a worker's request, after checking that the page may use the player. */
export async function positionRequestOf(
  host: Host,
  input: CallInput<'players.move'>,
): Promise<PositionRequest> {
  const player = checkedPlayer(await allowPlayer(host, parsePlayer(input.player)), 'wasm', input.shape)
  return { ...input, player, moveTime: Number(MOVE_TIME_OPTION.fallback) }
}

export function playHandlers(services: Services): HandlersOf<'players' | 'analysis' | 'solver'> {
  const { host } = services
  return {
    'players.move': async (input, { signal }) =>
      services.searchPool.run('chooseMove', await positionRequestOf(host, input), signal),
    'analysis.position': async (input, { signal }) =>
      services.searchPool.run('evaluate', await positionRequestOf(host, input), signal),
    'analysis.deepen': async (input, job) =>
      deepenAnalysis(await positionRequestOf(host, input), services.searchPool, job),
    'solver.position': (input, { signal }) => services.searchPool.run('solveMoves', input, signal),
  }
}
