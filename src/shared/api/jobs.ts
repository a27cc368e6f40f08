// The kinds of job. A job is long work that the main process runs, and its `order` is the request that started it.
//
// Each kind has a schema for its order and a descriptor in `job-kinds/`, and a planner in `main/services/plans/`.

import { z } from 'zod'
import type { Message } from '../messages'
import { arenaJob } from './job-kinds/arena'
import { batchJob } from './job-kinds/batch'
import { evaluationJob } from './job-kinds/evaluation'
import { exportJob } from './job-kinds/export'
import type { JobDescriptor, ProgressCount } from './job-kinds/kind'
import { labelJob } from './job-kinds/label'
import { playOutJob } from './job-kinds/play-out'
import { reviewJob } from './job-kinds/review'
import { scanJob } from './job-kinds/scan'
import { tournamentJob } from './job-kinds/tournament'
import { trainingJob } from './job-kinds/training'

export type { ProgressCount }

const KINDS = {
  batch: batchJob,
  scan: scanJob,
  label: labelJob,
  export: exportJob,
  review: reviewJob,
  playOut: playOutJob,
  tournament: tournamentJob,
  arena: arenaJob,
  training: trainingJob,
  evaluation: evaluationJob,
}

export type JobKind = keyof typeof KINDS
export type Job<Kind extends JobKind = JobKind> = {
  [Each in Kind]: Parameters<(typeof KINDS)[Each]['descriptor']['title']>[0]
}[Kind]
export type JobOrder<Kind extends JobKind = JobKind> = Job<Kind>['order']

const [first, ...others] = Object.values(KINDS).map(({ order }) => order)
export const jobOrder = z.discriminatedUnion('kind', [first, ...others])

export function descriptorOf({ kind }: Pick<Job, 'kind'>): JobDescriptor<Job> {
  return KINDS[kind].descriptor as JobDescriptor<Job>
}

export function showJob(job: Job): string {
  return descriptorOf(job).title(job)
}

export function countOf({ progress }: Job): ProgressCount | undefined {
  return progress && 'total' in progress ? progress : undefined
}

/** Whether a job got past its checks. One that did not has written nothing, and may not have created its folder. */
export function hasBegun(job: Job): boolean {
  const { status, started, progress, result } = job
  if (started === undefined) return false
  return descriptorOf(job).hasBegun?.(job) ?? (status !== 'failed' || Boolean(progress ?? result))
}

/** Whether a job failed before it began, in which case there is nothing to resume. */
export function wasRefused(job: Job): boolean {
  return job.status === 'failed' && !hasBegun(job)
}

/** Returns the part of a job that the history stores, or null for a job that is never listed. */
export function historyEntryOf(job: Job): Job | null {
  const { historyEntry } = descriptorOf(job)
  return historyEntry ? historyEntry(job) : job
}

/** Whether `job` replaces `old` in the list. Only the latest read-only job of a kind is listed for each folder. */
export function supersedes(job: Job, old: Job): boolean {
  const isLater = job.id !== old.id && job.created >= old.created
  return (
    Boolean(descriptorOf(job).isReadOnly) &&
    isLater &&
    job.kind === old.kind &&
    job.folder === old.folder &&
    historyEntryOf(job) !== null
  )
}

/** An update of `jobs.watch`. The first has the whole list, and later ones have only the jobs that changed. */
export interface JobListUpdate {
  jobs: Job[]
  isWhole: boolean
  notice?: string
  noticeMsg?: Message
}
