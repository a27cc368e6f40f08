import { preparePlayOut, runPlayOut } from '../../batches/play-outs'
import { positionRequestOf } from '../play'
import type { Planner } from './planner'

export const planPlayOut: Planner<'playOut'> = async (
  { kind, candidates, games, output, ...asked },
  { host },
) => {
  const playOut = preparePlayOut({
    ...(await positionRequestOf(host, asked)),
    komi: asked.komi ?? 0,
    candidates,
    games,
    output: await host.access.check(output),
  })
  // The subfolder may be a link that leads somewhere else.
  const folder = await host.access.check(playOut.folder)
  return () => ({
    folder,
    seed: asked.seed,
    concurrencyGroup: 'play-outs',
    run: (job) => runPlayOut({ ...playOut, folder }, job),
    statusOf: ({ status, error, errorMsg }) => ({ status, error, errorMsg }),
  })
}
