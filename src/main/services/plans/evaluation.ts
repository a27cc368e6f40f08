import { filterFieldsOf, parseEvaluateOptions } from '../../../shared/evaluation/options'
import { parseFilter } from '../../../shared/library/filter'
import type { PlayerSpec } from '../../../shared/players/names'
import { runEvaluation } from '../../evaluation/evaluate'
import { checkPlayers } from '../../players/prepare'
import { allowPlayer } from '../host'
import type { Planner } from './planner'

export const planEvaluation: Planner<'evaluation'> = async ({ players, fields }, { host }) => {
  const options = parseEvaluateOptions(players, fields)
  parseFilter(filterFieldsOf(fields))
  const allowed: PlayerSpec[] = []
  for (const spec of options.players) allowed.push(await allowPlayer(host, spec))
  checkPlayers(allowed)
  const names = allowed.map(({ name }) => name)
  const on = options.on && (await host.access.check(options.on))
  const output = options.output && (await host.access.check(options.output))
  return () => ({
    folder: output,
    seed: options.seed,
    run: (job) => runEvaluation(names, { ...fields, on, output }, job, host.boundary),
  })
}
