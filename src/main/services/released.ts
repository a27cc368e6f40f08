import { isDeepStrictEqual } from 'node:util'
import type { Input, ReleasedCall } from '../../shared/api/calls'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { isModel } from '../../shared/players/names'
import { type ExportRequest, estimateExport, runExport } from '../datasets/export'
import { Pool } from '../jobs/pool'
import { reviewGame } from '../players/review'
import { exportOrderOf, exportTargetOf } from './export-orders'
import type { Handlers } from './host'
import { PLANNERS } from './plans'
import { questionOf } from './play'
import { Scanned } from './scanned'
import type { Services } from './services'
import type { Shelves } from './shelves'

const NO_JOB = 'none'

export function releasedHandlers(services: Services, shelves: Shelves): Pick<Handlers, ReleasedCall> {
  const { host, filePool } = services

  async function orderOf(
    { view, ...rest }: Input<'export.run'>,
    signal: AbortSignal,
    isThorough: boolean,
  ): Promise<ExportRequest> {
    const last = shelves.views.get('library')
    const to = await exportTargetOf(host, rest.fields)
    if (!last) throw new UserError(msg('library.noFolder', 'No folder is open.'))
    const job = { signal, report() {} }
    const library = await last.scanned.now(filePool, job, isThorough)
    return exportOrderOf({ seen: last.library, library }, { ...rest, view: view ?? last }, to, job)
  }

  // What this caller last knew, so that what it has not touched does not undo another workbench's change.
  let known: Record<string, unknown> = host.settings.value.preferences
  return {
    'app.remember': ({ preferences }) => {
      const changed = Object.entries(preferences).filter(
        ([name, value]) => !isDeepStrictEqual(value, known[name]),
      )
      host.settings.prefer(Object.fromEntries(changed))
      known = preferences
    },
    'batch.run': async (input, job) =>
      (await PLANNERS.batch({ kind: 'batch', ...input }, services, shelves))(NO_JOB).run(job),
    'library.open': async ({ path, encoding }, job) => {
      const scanned = new Scanned(NO_JOB, {
        path: await host.access.check(path),
        encoding,
        boundary: host.boundary,
      })
      shelves.hold('library', scanned)
      await scanned.read(job)
    },
    'export.estimate': async (input, { signal }) =>
      estimateExport(await orderOf(input, signal, false), filePool, signal),
    'export.run': async (input, job) => runExport(await orderOf(input, job.signal, true), job),
    'analysis.game': async (input, { signal, report }) => {
      const game = await questionOf(host, input)
      return Pool.use({ runsModels: isModel(game.player) }, signal, (pool, stop) =>
        reviewGame(game, pool, { signal: stop, report }),
      )
    },
    'tournament.run': async (input, job) =>
      (await PLANNERS.tournament({ kind: 'tournament', ...input }, services, shelves))(NO_JOB).run(job),
    'arena.host': async (input, { signal, report }) => {
      const plan = (await PLANNERS.arena({ kind: 'arena', ...input }, services, shelves))(NO_JOB)
      await plan.run({ signal, report: ({ address }) => report(address) })
    },
  }
}
