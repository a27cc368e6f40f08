// The page's copy of main's list of jobs, which a subscription keeps up to date. Screens draw their jobs from this list
// and keep no copy of their own, so a reloaded page shows the same.

import { create } from 'zustand'
import type { Job, JobKind, JobListUpdate, JobOrder } from '../../shared/api/jobs'
import { descriptorOf } from '../../shared/api/jobs'
import { asMessage, msg } from '../../shared/messages'
import { call } from './api'
import { ask } from './dialogs'
import { throttleToFrames } from './frame-throttle'
import { currentScreen } from './navigation'
import { persistInTab } from './persisted'
import { onReconnect } from './socket'
import { reportError, toast } from './store'

interface JobsState {
  /** The jobs, sorted with the oldest first. */
  jobs: Job[]
}

const MAX_PAST_JOBS = 250

export const useJobs = create<JobsState>(() => ({ jobs: [] }))
const { getState, setState } = useJobs
/** For each kind, the id of the job that the user has asked to see in place of the latest. */
const chosenJobs = persistInTab<Partial<Record<JobKind, string>>>('chosen jobs', {})

export function isActive(job: Job | undefined): boolean {
  return job !== undefined && job.ended === undefined
}

export function findJob(id: string | undefined, { jobs }: JobsState = getState()): Job | undefined {
  return jobs.findLast((job) => job.id === id)
}

/** Reports a failed job in a toast, unless the screen in view already shows that job with its error. */
function reportFailure(job: Job): void {
  const { name, screen } = descriptorOf(job)
  if (currentScreen.get() !== screen || shownJob(job.kind)?.id !== job.id)
    toast(
      msg('job.failed', '{name} failed. {error}', { name: asMessage(name), error: job.errorMsg ?? job.error }),
      true,
    )
}

function applyUpdate({ jobs, isWhole, notice, noticeMsg }: JobListUpdate): void {
  const failed = jobs.filter(({ id, status }) => status === 'failed' && isActive(findJob(id)))
  const all = new Map([...(isWhole ? [] : getState().jobs), ...jobs].map((job) => [job.id, job]))
  const sorted = [...all.values()].sort((a, b) => a.created - b.created)
  setState({ jobs: sorted.filter((job, i) => isActive(job) || i >= sorted.length - MAX_PAST_JOBS) })
  failed.forEach(reportFailure)
  if (notice) toast(noticeMsg ?? notice, true)
}

/** The latest state of each job whose progress the page has not shown yet, by id. */
const postponed = new Map<string, Job>()

const showPostponed = throttleToFrames(() => {
  const jobs = [...postponed.values()]
  postponed.clear()
  if (jobs.length > 0) applyUpdate({ jobs, isWhole: false })
})

function isFurtherProgress({ id, status }: Job): boolean {
  const known = findJob(id)
  return status === 'running' && known?.status === 'running' && known.progress !== undefined
}

/** Shows a job's start, its first progress and its end at once. Further progress waits until the page has time. */
function receiveUpdate(update: JobListUpdate): void {
  if (update.isWhole) postponed.clear()
  if (!update.isWhole && update.jobs.every(isFurtherProgress)) {
    for (const job of update.jobs) postponed.set(job.id, job)
    showPostponed()
  } else {
    for (const { id } of update.jobs) postponed.delete(id)
    applyUpdate(update)
  }
}

/** Subscribes to main's jobs, and subscribes again after each reconnect. It resolves when the first list arrives. */
export function watchJobs(): Promise<void> {
  const watch = (): Promise<void> =>
    new Promise((resolve, reject) => {
      call('jobs.watch', {}, { onProgress: (news) => resolve(receiveUpdate(news)) }).catch(reject)
    })
  onReconnect(() => watch().catch(reportError))
  return watch()
}

/** An update on a short job can arrive before the response to its start, and must not be overwritten by it. */
function addStartedJob(job: Job): Job {
  if (!findJob(job.id)) applyUpdate({ jobs: [job], isWhole: false })
  clearChosenJob(job.kind)
  return job
}

export async function startJob(order: JobOrder): Promise<Job> {
  return addStartedJob(await call('jobs.start', { order }))
}

export async function startAgain({ id }: Job, resumes: boolean): Promise<Job> {
  return addStartedJob(await call('jobs.again', { id, resumes }))
}

export function whenEnded({ id }: Job): Promise<Job> {
  return new Promise((resolve) => {
    const check = (): void => {
      const job = findJob(id)
      if (!job || isActive(job)) return
      stop()
      resolve(job)
    }
    const stop = useJobs.subscribe(check)
    check()
  })
}

export async function cancelJob(job: Job): Promise<void> {
  const warning = descriptorOf(job).stopWarning?.(postponed.get(job.id) ?? job)
  if (!warning || (await ask(warning.title, warning.text, [warning.action])))
    await call('jobs.cancel', { id: job.id }).catch(reportError)
}

export async function forgetJob({ id }: Job): Promise<void> {
  await call('jobs.forget', { id })
  setState(({ jobs }) => ({ jobs: jobs.filter((job) => job.id !== id) }))
}

/**
 * Asks main which jobs have lost their folders, and for past jobs of other workbenches. Main does not watch the disk,
 * so the subscription reports neither.
 */
export async function checkFolders(): Promise<void> {
  const listed = new Map((await call('jobs.list', {})).map((job) => [job.id, job]))
  const changed = getState().jobs.flatMap((job) => {
    const isFolderGone = listed.get(job.id)?.isFolderGone ?? false
    return isFolderGone === (job.isFolderGone ?? false) ? [] : { ...job, isFolderGone }
  })
  const unknown = [...listed.values()].filter((job) => job.isEarlier && !findJob(job.id))
  applyUpdate({ jobs: [...changed, ...unknown], isWhole: false })
}

/**
 * Makes a job's screen show that job. An active job only clears the choice, because the running job is shown anyway and
 * must give way to the next one in its queue.
 */
export function chooseJob(job: Job): void {
  const { kind, id } = job
  chosenJobs.update({ [kind]: isActive(job) ? undefined : id })
}

export function clearChosenJob(kind: JobKind): void {
  chosenJobs.update({ [kind]: undefined })
}

export function useChosenJobId(kind: JobKind): string | undefined {
  return chosenJobs.use()[kind]
}

/** A job from an earlier launch appears only in the Jobs list, unless it was killed and waits to be resumed. */
function isRecent({ started, isEarlier, status }: Job): boolean {
  return started !== undefined && (!isEarlier || status === 'killed')
}

/** The job of a kind that its screen shows: the chosen one, or else the running one, or else the latest. */
export function shownJob<Kind extends JobKind>(
  kind: Kind,
  state: JobsState = getState(),
  chosenId: string | undefined = chosenJobs.get()[kind],
): Job<Kind> | undefined {
  const ofKind = state.jobs.filter((job) => job.kind === kind && !job.isResumed)
  return (ofKind.find(({ id }) => id === chosenId) ??
    ofKind.findLast(({ status }) => status === 'running') ??
    ofKind.findLast(isRecent)) as Job<Kind> | undefined
}

export function useShownJob<Kind extends JobKind>(kind: Kind): Job<Kind> | undefined {
  const chosenId = useChosenJobId(kind)
  return useJobs((state) => shownJob(kind, state, chosenId))
}

export function useRunningJob<Kind extends JobKind>(kind: Kind): Job<Kind> | undefined {
  return useJobs(({ jobs }) => jobs.findLast((job) => job.kind === kind && job.status === 'running')) as
    | Job<Kind>
    | undefined
}
