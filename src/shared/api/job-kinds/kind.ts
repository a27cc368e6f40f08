import type { z } from 'zod'
import type { FilterFields } from '../../library/filter'
import type { Message } from '../../messages'

/** A job is `killed` if its process died while the job was running or queued. */
export const JOB_STATUSES = ['queued', 'running', 'finished', 'cancelled', 'failed', 'killed'] as const
export type JobStatus = (typeof JOB_STATUSES)[number]

export interface ProgressCount {
  done: number
  total: number
}

/** A job is long work that runs in the main process. It continues when the page that started it closes. */
export interface JobOf<Order extends { kind: string }, Progress, Result> {
  id: string
  kind: Order['kind']
  /** The request that started the job. */
  order: Order
  status: JobStatus
  /** The times are in milliseconds since 1970. `started` is undefined while the job is queued. */
  created: number
  started?: number
  ended?: number
  folder?: string
  /** The order's seed, or the random one that was drawn because the order had none. */
  seed?: number
  /** The latest progress report. It is dropped once the job has a result. */
  progress?: Progress
  result?: Result
  error?: string
  errorMsg?: Message
  /** Whether another job has resumed this one. The window then lists that job in its place. */
  isResumed?: boolean
  /** If this job resumes another, the order that the user first gave. Run again repeats that order. */
  firstOrder?: Order
  /** Whether the job was started by an earlier launch of the workbench. */
  isEarlier?: boolean
  isFolderGone?: boolean
}

export type LabelledValue = [name: string, value: string]

/**
 * Describes a kind of job to both the main process and the page. The work itself needs Node, so it is in the kind's
 * planner in `main/services/plans`.
 */
export interface JobDescriptor<Job extends JobOf<{ kind: string }, unknown, unknown>> {
  name: string
  /** The label in the status bar while the job runs, such as "Generating". */
  activity: string
  screen: 'generate' | 'library' | 'inspect' | 'export' | 'arena' | 'models'
  /** The label of the button that opens that screen. */
  showLabel: string
  /** Returns a one-line description of the job. */
  title(job: Job): string
  /** Returns the options to list in the job's details. */
  options(job: Job): LabelledValue[]
  /** Returns the statistics to show in the job's details, or undefined if there is only its progress so far. */
  stats(job: Job): LabelledValue[] | undefined
  /** Returns a warning to show with the job's options and statistics. */
  warning?(job: Job): string | undefined
  /** Whether the job's screen has anything to show for it. By default it does while it runs or has progress. */
  hasView?(job: Job): boolean
  /** Returns the Library filter that matches the job's games in its folder, or undefined if it has no such games. */
  gamesFilter?(job: Job): FilterFields | undefined

  /** Whether the job got past its checks and preparation. The default is in `hasBegun` of `../jobs.ts`. */
  hasBegun?(job: Job): boolean
  /** Returns the order that continues the job where it stopped. A kind without this method cannot be resumed. */
  resumeOrder?(job: Job): Job['order']
  /** Returns the order for Run again, which by default is the same one. `freeName` finds a new or empty folder. */
  repeatOrder?(job: Job, freeName: (path: string) => string): Job['order']
  /** Whether Run again is offered. By default it is. */
  canRepeat?(job: Job): boolean
  /** Returns the part of the job that the history stores, or null if it is never listed. The default is all of it. */
  historyEntry?(job: Job): Job | null
  /** Returns the confirmation to show before the job is cancelled, if it needs one. */
  stopWarning?(job: Job): { title: string; text: string; action: string } | undefined

  /** Whether the job's folder appears only once the job has finished. */
  isAtomic?: boolean
  /** Whether the job runs until it is stopped. */
  isEndless?: boolean
  /** Whether the job writes nothing. Stopping it then loses no work, and only a folder's latest job is listed. */
  isReadOnly?: boolean
  /** Whether the details omit the seed, because the user cannot choose it. */
  hidesSeed?: boolean
}

/**
 * Defines a kind of job from the schema of its order and its descriptor. An order must hold everything needed to run
 * the job again. The function is curried so that the order's type is inferred.
 */
export function defineJob<Progress, Result>() {
  return <Schema extends z.ZodType<{ kind: string }>>(
    order: Schema,
    descriptor: JobDescriptor<JobOf<z.output<Schema>, Progress, Result>>,
  ) => ({ order, descriptor })
}
