// The calls that start, resume, cancel and watch jobs.

import { existsSync } from 'node:fs'
import type { Job, JobOrder } from '../../shared/api/jobs'
import { descriptorOf, hasBegun, supersedes } from '../../shared/api/jobs'
import { UserError } from '../../shared/errors'
import { asMessage, msg, withEnglish } from '../../shared/messages'
import { whenAborted } from '../jobs/flow'
import type { JobPlan } from '../jobs/registry'
import { freeName } from './app'
import type { HandlersOf } from './host'
import { PLANNERS } from './plans'
import type { Services } from './services'
import type { TableViews } from './table-views'

function orderToResume(job: Job): JobOrder {
  const { name, resumeOrder: resumed } = descriptorOf(job)
  if (!resumed)
    throw new UserError(
      msg('job.cannotResume', '{name} jobs do not resume. Run it again instead.', { name: asMessage(name) }),
    )
  if (hasBegun(job) && !existsSync(job.folder ?? ''))
    throw new UserError(
      msg(
        'job.folderGone',
        'The folder {folder} is gone, so there is nothing to resume. Run the job again instead.',
        {
          folder: job.folder,
        },
      ),
    )
  return resumed(job)
}

function orderToRepeat(job: Job): JobOrder {
  const first = { ...job, order: job.firstOrder ?? job.order } as Job
  return descriptorOf(job).repeatOrder?.(first, freeName) ?? first.order
}

export function jobHandlers(services: Services, tables: TableViews): HandlersOf<'jobs'> {
  const { registry, history } = services

  async function start(order: JobOrder, isResume = false): Promise<Job> {
    const planFor = await PLANNERS[order.kind](order as never, services, tables, isResume)
    const job = registry.start(order, planFor as (id: string) => JobPlan)
    for (const old of descriptorOf(job).isReadOnly ? history.list() : [])
      if (old.ended && supersedes(job, old)) history.remove(old.id)
    return job
  }

  /** Starts a job that replaces the old one in the list. If it ends before doing any work, the old one is restored. */
  async function resume(old: Job): Promise<Job> {
    const job = await start(orderToResume(old), true)
    registry.record(Object.assign(job, { firstOrder: old.firstOrder ?? old.order }))
    registry.record({ ...old, isResumed: true })
    const stop = registry.watch(() => {
      if (job.ended === undefined) return
      stop()
      if (hasBegun(old) && !hasBegun(job)) registry.record({ ...old, isResumed: false })
    })
    return job
  }

  function list(): Job[] {
    const active = registry.list()
    return [...history.list().filter(({ id }) => !active.some((job) => job.id === id)), ...active]
  }

  return {
    'jobs.watch': async (_input, { signal, report }) => {
      report({ jobs: list(), isWhole: true, ...withEnglish('notice', history.takeNotice()) })
      const stop = registry.watch((jobs) => report({ jobs, isWhole: false }))
      await whenAborted(signal)
      stop()
    },
    'jobs.list': list,
    'jobs.start': ({ order }) => start(order),
    'jobs.again': async ({ id, resumes }) => {
      const old = history.read(id)
      if (!old?.ended) throw new UserError(msg('job.notFound', 'That job is not among the past ones.'))
      return resumes ? resume(old) : start(orderToRepeat(old))
    },
    'jobs.cancel': ({ id }) => registry.cancel(id),
    'jobs.forget': ({ id }) => history.remove(id),
  }
}
