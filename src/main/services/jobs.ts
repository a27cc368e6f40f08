import { existsSync } from 'node:fs'
import type { Job, JobOrder } from '../../shared/api/jobs'
import { UserError } from '../../shared/errors'
import { whenAborted } from '../jobs/flow'
import type { JobPlan } from '../jobs/registry'
import { freeName } from './app'
import type { HandlersOf } from './host'
import { PLANNERS } from './plans'
import type { Services } from './services'
import type { Shelves } from './shelves'

function orderToResume({ order, seed, folder = '', started }: Job): JobOrder {
  if (order.kind !== 'batch' && order.kind !== 'tournament')
    throw new UserError('Only batches and tournaments resume.')
  if (started !== undefined && !existsSync(folder))
    throw new UserError(
      `The folder ${folder} is gone, so there is nothing to resume. Run the job again instead.`,
    )
  return { ...order, fields: { ...order.fields, seed: String(seed) } }
}

/** An export never writes into another, and reads its source as that is now. */
function orderToRepeat({ order, folder = '' }: Job): JobOrder {
  if (order.kind !== 'export') return order
  return {
    ...order,
    source: { ...order.source, scan: undefined },
    fields: { ...order.fields, to: freeName(folder) },
  }
}

export function jobHandlers(services: Services, shelves: Shelves): HandlersOf<'jobs'> {
  const { registry, history } = services

  async function start(order: JobOrder): Promise<Job> {
    const planFor = await PLANNERS[order.kind](order as never, services, shelves)
    const job = registry.start(order, planFor as (id: string) => JobPlan)
    // The list needs a folder's latest scan only.
    for (const old of job.kind === 'scan' && job.order.shelf === 'library' ? history.list() : [])
      if (old.kind === 'scan' && old.folder === job.folder && old.ended) history.forget(old.id)
    return job
  }

  function list(): Job[] {
    const active = registry.list()
    return [...history.list().filter(({ id }) => !active.some((job) => job.id === id)), ...active]
  }

  return {
    'jobs.watch': async (_input, { signal, report }) => {
      report({ jobs: list(), isWhole: true, notice: history.takeNotice() })
      const stop = registry.watch((jobs) => report({ jobs, isWhole: false }))
      await whenAborted(signal)
      stop()
    },
    'jobs.list': list,
    'jobs.start': ({ order }) => start(order),
    'jobs.again': async ({ id, resumes }) => {
      const old = history.read(id)
      if (!old?.ended) throw new UserError('That job is not among the past ones.')
      const job = await start(resumes ? orderToResume(old) : orderToRepeat(old))
      if (resumes) registry.record({ ...old, isResumed: true })
      return job
    },
    'jobs.cancel': ({ id }) => registry.cancel(id),
    'jobs.forget': ({ id }) => history.forget(id),
  }
}
