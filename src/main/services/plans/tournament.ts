import { parseTournamentOptions } from '../../../shared/arena/options'
import type { PlayerSpec } from '../../../shared/players/names'
import { checkPlayers } from '../../players/prepare'
import { runTournament } from '../../tournaments/tournament'
import { allowPlayer } from '../host'
import type { Planner } from './planner'

export const planTournament: Planner<'tournament'> = async ({ players, fields }, { host }) => {
  const options = parseTournamentOptions(players, fields)
  const allowed: PlayerSpec[] = []
  for (const spec of options.players) allowed.push(await allowPlayer(host, spec))
  checkPlayers(allowed, options.board)
  const names = allowed.map(({ name }) => name)
  const { seed } = options
  const folder = await host.access.check(options.output)
  return () => ({
    folder,
    seed,
    run: (job) => runTournament(names, { ...fields, seed: String(seed), output: folder }, job),
  })
}
