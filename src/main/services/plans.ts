// What each kind of job does. An order is checked, and the user asked for any permission, before it becomes a job.

import type { JobKind, JobOrder } from '../../shared/api/jobs'
import { HOST_OPTIONS } from '../../shared/arena/host-options'
import { parseTournamentOptions } from '../../shared/arena/options'
import { UserError } from '../../shared/errors'
import { type BatchFields, parseBatchOptions } from '../../shared/generation/options'
import { parseFilter } from '../../shared/library/filter'
import { Library } from '../../shared/library/library'
import { parseOptions } from '../../shared/options'
import type { Verdict } from '../../shared/players/analysis'
import type { PlayerSpec } from '../../shared/players/names'
import { runExport } from '../datasets/export'
import { Pool } from '../jobs/pool'
import type { JobPlan } from '../jobs/registry'
import { scanPaths } from '../library/scan'
import { checkPlayers } from '../players/prepare'
import { reviewGame } from '../players/review'
import { runBatchAnywhere } from '../queue/batch'
import { runTournament } from '../tournaments/tournament'
import { allowPlayer } from './host'
import { questionOf } from './play'
import type { Services } from './services'
import { exportOrderOf, exportTargetOf, type Shelves } from './shelves'

type Planners = {
  [Kind in JobKind]: (
    order: JobOrder<Kind>,
    services: Services,
    shelves: Shelves,
  ) => Promise<(id: string) => JobPlan<Kind>>
}

export const PLANNERS: Planners = {
  async batch({ fields }, { host }) {
    const options = parseBatchOptions(fields)
    const { output, seed } = options
    const models: BatchFields = {}
    for (const side of ['black', 'white'] as const) {
      const { name } = await allowPlayer(host, options[side])
      if (name !== options[side].name) models[side] = name
    }
    const folder = await host.access.check(output)
    return () => ({
      folder,
      seed,
      lane: 'batches',
      run: (job) => runBatchAnywhere({ ...fields, ...models, seed: String(seed), output: folder }, job),
      judge: ({ status, error }) => ({ status, error }),
    })
  },

  async scan({ path, encoding, shelf }, { host, scanned }) {
    const folder = await host.access.check(path)
    if (shelf === 'library') host.settings.rememberPath('recentFolders', folder)
    return (id) => {
      const library = new Library(encoding)
      scanned.set(shelf, { id, library, started: Date.now() })
      return {
        folder,
        async run(job) {
          await scanPaths(library, [folder], { boundary: host.boundary }, job)
          return { games: library.count }
        },
      }
    }
  },

  async export(order, { host }, shelves) {
    const { path, encoding, scan } = order.source
    const scanned = shelves.find(scan)
    if (!scanned && order.selection)
      throw new UserError('The selection is no longer at hand. Select the games again.')
    parseFilter(order.view.filter)
    const source = await host.access.check(path)
    const folder = await exportTargetOf(host, order.fields)
    return (id) => ({
      folder,
      async run(job) {
        const read = scanned ?? { id, library: new Library(encoding), started: Date.now() }
        if (!scanned) await scanPaths(read.library, [source], { boundary: host.boundary }, job)
        return runExport(await exportOrderOf(read, order, folder, job), job)
      },
    })
  },

  async review({ kind, title, winner, ...asked }, { host }) {
    const game = { ...(await questionOf(host, asked)), winner }
    return () => ({
      seed: asked.seed,
      run: (job) =>
        Pool.use(undefined, job.signal, async (pool, signal) => {
          const verdicts: Verdict[] = []
          const report = ({ candidates, ...verdict }: Verdict): void =>
            job.report({ done: verdicts.push(verdict), total: game.moves.length + 1, verdicts })
          await reviewGame(game, pool, { signal, report })
          return { verdicts }
        }),
    })
  },

  async tournament({ players, fields }, { host }) {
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
  },

  async arena({ fields }, { host }) {
    const options = parseOptions(HOST_OPTIONS, fields)
    if (!host.desktop && options.arenaHost !== HOST_OPTIONS.arenaHost.fallback)
      throw new UserError(
        'A page may host on loopback only. Start the server with --arena and --arena-host instead.',
      )
    const folder = await host.access.check(options.arenaFolder)
    const { hostArena } = await import('../live/host')
    return () => ({
      folder,
      async run({ signal, report }) {
        let address = ''
        const listening = (url: string): void => {
          address = url
          report({ address, games: 0 })
        }
        await hostArena({ ...options, arenaFolder: folder }, [], { signal, report: listening }, (state) =>
          report({ address, ...state }),
        )
        return null
      },
    })
  },
}
