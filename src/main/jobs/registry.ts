// The jobs of this process that are queued or running. The registry starts each job when it is due, tracks its
// progress, notifies the subscribers, and saves each change so that the history survives a crash.

import { randomBytes } from 'node:crypto'
import type { Job, JobKind, JobOrder } from '../../shared/api/jobs'
import { Cancelled, errorFields, UserError } from '../../shared/errors'
import type { JobContext } from './pool'

/** How to run one job. Each kind of job builds its plan in `main/services/plans`. */
export interface JobPlan<Kind extends JobKind = JobKind> extends Pick<Job, 'folder' | 'seed'> {
  /** Jobs of the same group run one at a time, in the order in which they were started. */
  concurrencyGroup?: string
  run(context: JobContext<NonNullable<Job<Kind>['progress']>>): Promise<Exclude<Job<Kind>['result'], undefined>>
  /** Derives the job's status from its result, for work that returns a result even when it fails or is cancelled. */
  statusOf?(result: Exclude<Job<Kind>['result'], undefined>): Pick<Job, 'status' | 'error' | 'errorMsg'>
}

interface ActiveJob {
  job: Job
  plan: JobPlan
  controller: AbortController
  done?: Promise<void>
}

/** Changes are batched for this long, so that a page gets at most ten updates of a job per second. */
const NOTIFY_INTERVAL_MS = 105
/** Active jobs are saved at this interval. If the process is killed, the last save is what remains of them. */
const SAVE_INTERVAL_MS = 3000

/** The registry holds only active jobs. A job that has ended is passed to `save` and then forgotten. */
export class JobRegistry {
  private readonly active = new Map<string, ActiveJob>()
  private readonly changed = new Map<string, Job>()
  private readonly listeners = new Set<(jobs: Job[]) => void>()
  private notifyTimer: NodeJS.Timeout | undefined
  private readonly saveTimer = setInterval(() => this.list().forEach(this.save), SAVE_INTERVAL_MS).unref()
  private isClosed = false

  constructor(private readonly save: (job: Job) => void) {}

  list(): Job[] {
    return [...this.active.values()].map(({ job }) => job)
  }

  start(order: JobOrder, planFor: (id: string) => JobPlan): Job {
    if (this.isClosed) throw new Cancelled()
    const created = Date.now()
    const id = `${created.toString(36)}-${randomBytes(3).toString('hex')}`
    const plan = planFor(id)
    const job = {
      id,
      kind: order.kind,
      order,
      status: 'queued',
      created,
      folder: plan.folder,
      seed: plan.seed,
    } as Job
    const active = { job, plan, controller: new AbortController() }
    this.active.set(id, active)
    this.startQueued()
    if (job.status === 'queued') this.record(job)
    return job
  }

  cancel(id: string): void {
    const active = this.active.get(id)
    active?.controller.abort()
    if (active && !active.done) this.end(active.job, { status: 'cancelled' })
  }

  /** Saves the current state of a job, and notifies the subscribers. */
  record(job: Job): void {
    this.save(job)
    this.notify(job)
  }

  /** Subscribes to changes of jobs. Returns the function that unsubscribes. */
  watch(listener: (jobs: Job[]) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Cancels every job, and waits until they have all cleaned up. */
  async close(): Promise<void> {
    this.isClosed = true
    const all = [...this.active.values()]
    for (const { job } of all) this.cancel(job.id)
    await Promise.all(all.map(({ done }) => done))
    clearInterval(this.saveTimer)
    clearTimeout(this.notifyTimer)
  }

  private startQueued(): void {
    const busy = new Set<string | undefined>()
    for (const active of this.isClosed ? [] : [...this.active.values()]) {
      const { concurrencyGroup: group } = active.plan
      if (active.job.status === 'queued' && (group === undefined || !busy.has(group)))
        active.done = this.run(active)
      busy.add(group)
    }
  }

  private async run({ job, plan, controller: { signal } }: ActiveJob): Promise<void> {
    Object.assign(job, { status: 'running', started: Date.now() })
    this.record(job)
    const report = (progress: unknown): void => this.notify(Object.assign(job, { progress }))
    // Yielding once ensures that a job cannot end before `start` has returned it to the caller.
    await null
    try {
      const result = await plan.run({ signal, report })
      this.end(job, { status: 'finished', ...plan.statusOf?.(result), progress: undefined, result })
    } catch (error) {
      if (!(error instanceof UserError || error instanceof Cancelled)) console.error(error)
      this.end(
        job,
        error instanceof Cancelled ? { status: 'cancelled' } : { status: 'failed', ...errorFields(error) },
      )
    }
  }

  private end(
    job: Job,
    ending: Pick<Job, 'status' | 'error' | 'errorMsg'> & { progress?: undefined; result?: unknown },
  ): void {
    this.active.delete(job.id)
    this.record(Object.assign(job, ending, { ended: Date.now() }))
    this.startQueued()
  }

  private notify(job: Job): void {
    this.changed.set(job.id, job)
    this.notifyTimer ??= setTimeout(() => {
      const jobs = [...this.changed.values()]
      this.changed.clear()
      this.notifyTimer = undefined
      for (const listener of this.listeners) listener(jobs)
    }, NOTIFY_INTERVAL_MS)
  }
}
