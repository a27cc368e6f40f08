import { z } from 'zod'
import type { Message } from '../messages'
import { arenaJob } from './job-kinds/arena'
import { batchJob } from './job-kinds/batch'
import { evaluationJob } from './job-kinds/evaluation'
import { exportJob } from './job-kinds/export'
import type { Count, JobDescriptor } from './job-kinds/kind'
import { labelJob } from './job-kinds/label'
import { reviewJob } from './job-kinds/review'
import { scanJob } from './job-kinds/scan'
import { tournamentJob } from './job-kinds/tournament'
import { trainingJob } from './job-kinds/training'

export type { Count }

const KINDS = {
  batch: batchJob,
  scan: scanJob,
  label: labelJob,
  export: exportJob,
  review: reviewJob,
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

export function countOf({ progress }: Job): Count | undefined {
  return progress && 'total' in progress ? progress : undefined
}

/** A job that has not begun has written nothing, and may not have made its folder. */
export function hasBegun(job: Job): boolean {
  const { status, started, progress, result } = job
  if (started === undefined) return false
  return descriptorOf(job).hasBegun?.(job) ?? (status !== 'failed' || Boolean(progress ?? result))
}

/** It failed before it began, so there is nothing to resume. */
export function wasRefused(job: Job): boolean {
  return job.status === 'failed' && !hasBegun(job)
}

/** What the history keeps of a job. Null for one that no list shows. */
export function keptOf(job: Job): Job | null {
  const { historyEntry: kept } = descriptorOf(job)
  return kept ? kept(job) : job
}

/** Whether the list needs `old` no more, now that there is `job`. */
export function supersedes(job: Job, old: Job): boolean {
  const isLater = job.id !== old.id && job.created >= old.created
  return (
    Boolean(descriptorOf(job).onlyReads) &&
    isLater &&
    job.kind === old.kind &&
    job.folder === old.folder &&
    keptOf(job) !== null
  )
}

/** The first message to a page is the whole list, and the later ones are the jobs that have changed. */
export interface JobListUpdate {
  jobs: Job[]
  isWhole: boolean
  notice?: string
  noticeMsg?: Message
}
