// The calls of release 0.1.0 that the page no longer makes. They remain for programs that were written against it.

import { isDeepStrictEqual } from 'node:util'
import type { CallInput, LegacyCall } from '../../shared/api/calls'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { isModel } from '../../shared/players/names'
import { type ExportRequest, estimateExport, runExport } from '../datasets/export'
import { Pool } from '../jobs/pool'
import { type ReviewProgress, reviewGame } from '../players/review'
import { exportRequestOf, exportTargetOf } from './export-request'
import { FolderScan } from './folder-scan'
import type { Handlers } from './host'
import { PLANNERS } from './plans'
import { positionRequestOf } from './play'
import type { Services } from './services'
import type { TableViews } from './table-views'

const NO_JOB = 'none'

export function legacyHandlers(services: Services, tables: TableViews): Pick<Handlers, LegacyCall> {
  const { host, filePool } = services

  async function requestOf(
    { view, ...rest }: CallInput<'export.run'>,
    signal: AbortSignal,
    isThorough: boolean,
  ): Promise<ExportRequest> {
    const last = tables.views.get('library')
    const to = await exportTargetOf(host, rest.fields)
    if (!last) throw new UserError(msg('library.noFolder', 'No folder is open.'))
    const job = { signal, report() {} }
    const library = await last.folderScan.currentLibrary(filePool, job, isThorough)
    return exportRequestOf({ original: last.library, library }, { ...rest, view: view ?? last }, to, job)
  }

  // The caller sends all of its preferences. Only those that differ from what it last knew are saved, so that it does
  // not undo another process's changes.
  let known: Record<string, unknown> = host.settings.value.preferences
  return {
    'app.remember': ({ preferences }) => {
      const changed = Object.entries(preferences).filter(
        ([name, value]) => !isDeepStrictEqual(value, known[name]),
      )
      host.settings.updatePreferences(Object.fromEntries(changed))
      known = preferences
    },
    'batch.run': async (input, job) =>
      (await PLANNERS.batch({ kind: 'batch', ...input }, services, tables))(NO_JOB).run(job),
    'library.open': async ({ path, encoding }, job) => {
      const folderScan = new FolderScan(NO_JOB, {
        path: await host.access.check(path),
        encoding,
        boundary: host.boundary,
      })
      tables.setEmptyView('library', folderScan)
      await folderScan.read(job)
    },
    'export.estimate': async (input, { signal }) =>
      estimateExport(await requestOf(input, signal, false), filePool, signal),
    'export.run': async (input, job) => runExport(await requestOf(input, job.signal, true), job),
    'analysis.game': async (input, { signal, report }) => {
      const game = await positionRequestOf(host, input)
      // This call reports each position once, in order, and so only from the quick pass.
      const reportNew = ({ done, verdicts }: ReviewProgress): unknown =>
        done <= verdicts.length && report(verdicts[done - 1])
      return Pool.use({ runsModels: isModel(game.player) }, signal, (pool, stop) =>
        reviewGame(game, pool, { signal: stop, report: reportNew }),
      )
    },
    'tournament.run': async (input, job) =>
      (await PLANNERS.tournament({ kind: 'tournament', ...input }, services, tables))(NO_JOB).run(job),
    'arena.host': async (input, { signal, report }) => {
      const plan = (await PLANNERS.arena({ kind: 'arena', ...input }, services, tables))(NO_JOB)
      await plan.run({ signal, report: ({ address }) => report(address) })
    },
  }
}
