import type { z } from 'zod'
import type { FilterFields } from '../../library/filter'
import type { Message } from '../../messages'

/** A job is `killed` if the workbench ended without a word while it ran or waited. */
export const JOB_STATUSES = ['queued', 'running', 'finished', 'cancelled', 'failed', 'killed'] as const
export type JobStatus = (typeof JOB_STATUSES)[number]

export interface Count {
  done: number
  total: number
}

/** Long work, which main owns. A page starts it, watches it, and may go away. */
export interface JobOf<Order extends { kind: string }, Progress, Result> {
  id: string
  kind: Order['kind']
  order: Order
  status: JobStatus
  /** Milliseconds since 1970. `started` is missing while it is queued. */
  created: number
  started?: number
  ended?: number
  folder?: string
  /** The order's own, or the fresh one that it was given. */
  seed?: number
  /** The last that it reported, unless it has a result. */
  progress?: Progress
  result?: Result
  error?: string
  errorMsg?: Message
  /** Another job has taken it up, and the window lists that one in its place. */
  isResumed?: boolean
  /** For a job that resumes another: the order as the user gave it, which Run again repeats. */
  firstOrder?: Order
  /** It is from before this launch of the workbench. */
  isEarlier?: boolean
  isFolderGone?: boolean
}

export type LabelledValue = [name: string, value: string]

/** All that main and the page know of a kind of job, but for its work, which needs Node: that is its plan. */
export interface JobDescriptor<Job extends JobOf<{ kind: string }, unknown, unknown>> {
  name: string
  /** For the status bar. */
  activity: string
  screen: 'generate' | 'library' | 'inspect' | 'export' | 'arena' | 'models'
  /** On the button that leads to that screen. */
  showLabel: string
  /** What it is about, in a line. */
  title(job: Job): string
  options(job: Job): LabelledValue[]
  /** Undefined until it has more to tell than its progress. */
  figures(job: Job): LabelledValue[] | undefined
  /** What to bear in mind when reading its options and figures. */
  warning?(job: Job): string | undefined
  /** Whether its screen has anything to show of it. By default it has while it runs, and if it got anywhere. */
  hasView?(job: Job): boolean
  /** What picks its own games out of its folder. Undefined if it has left none that the Library reads. */
  gamesFilter?(job: Job): FilterFields | undefined

  /** Whether it got past its checks and its preparation. See `hasBegun` for the default. */
  hasBegun?(job: Job): boolean
  /** The order that takes it up where it stopped, for a kind that can. */
  resumeOrder?(job: Job): Job['order']
  /** Without this, running it again is giving the same order. `freeName` finds a folder that is new or empty. */
  repeatOrder?(job: Job, freeName: (path: string) => string): Job['order']
  /** False if running it again would mean nothing. */
  offersRepeat?(job: Job): boolean
  /** What the history keeps of it, if not the whole. Null for a job that no list shows. */
  historyEntry?(job: Job): Job | null
  /** A question to ask before it is cancelled. */
  stopWarning?(job: Job): { title: string; text: string; action: string } | undefined

  /** Its folder appears only once it has finished. */
  isAtomic?: boolean
  /** It runs until it is stopped. */
  isEndless?: boolean
  /** It changes nothing, so stopping it loses nothing, and a folder's latest is all that is worth listing. */
  onlyReads?: boolean
  /** Its seed is not the user's to choose. */
  hidesSeed?: boolean
}

/** `order` is all that it takes to run such a job, or to run it again. */
export function defineJob<Progress, Result>() {
  return <Schema extends z.ZodType<{ kind: string }>>(
    order: Schema,
    descriptor: JobDescriptor<JobOf<z.output<Schema>, Progress, Result>>,
  ) => ({ order, descriptor })
}
