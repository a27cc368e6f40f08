import { existsSync, readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { z } from 'zod'
import { JOB_STATUSES } from '../../shared/api/job-kinds/kind'
import { descriptorOf, hasBegun, type Job, jobOrder } from '../../shared/api/jobs'
import { messageOf, msgOf } from '../../shared/errors'
import { msg, type Translatable } from '../../shared/messages'
import { makePrivate, removeFile, renameWithRetries } from '../files/atomic'
import { codeOf, explainIoError } from '../files/io-errors'
import { createOwnerTag, isRunning, livenessOf, OWNER_TAG } from '../files/lease'
import { keyOf, sha256 } from '../files/names'
import { removeStaleTempFiles } from '../files/temp-files'
import { userFolder } from '../files/user-folders'
import { type JsonObject, readRecord, writePrivateRecord } from '../storage/records'

const FILE = /^\w+-\w+\.json$/
const MAX_JOBS = 200

const schema = z.object({
  /** The owner tag of the process that ran the job. A running job's file is rewritten regularly as a heartbeat. */
  launch: z.string(),
  /** The process id, which is the only way to check on an owner of release 0.1.0. */
  pid: z.int(),
  /** The SHA-256 of the job's JSON. The schema does not validate progress and results, so this detects damage. */
  checksum: z.string(),
  job: z.looseObject({
    id: z.string(),
    order: z.looseObject({ kind: z.string() }),
    status: z.enum(JOB_STATUSES),
  }),
})

function parseStoredJob(json: JsonObject): Omit<z.infer<typeof schema>, 'job'> & { job: Job } {
  const stored = schema.parse(json)
  // The schema reorders the job's keys, so the checksum is of the job as it was read.
  if (stored.checksum !== sha256(JSON.stringify(json.job))) throw new Error('The checksum is wrong.')
  return { ...stored, job: json.job as Job }
}

const FORMAT = { format: 'trigo-job', version: 1, parse: parseStoredJob }

/** Whether the job's folder once existed and has since been moved or deleted. */
function hasLostFolder(job: Job): boolean {
  const { status, folder } = job
  const hadOne = descriptorOf(job).isAtomic
    ? status === 'finished'
    : hasBegun(job) && status !== 'failed' && status !== 'running'
  return hadOne && folder !== undefined && !existsSync(folder)
}

/**
 * The history of recent jobs, which is kept on disk only. Each job has its own file, so that two processes never
 * overwrite each other and a damaged file loses only one job. Each home folder has its own history, because a server
 * must not reveal paths outside its root.
 */
export class JobHistory {
  private readonly folder: string
  private readonly launch = createOwnerTag()
  private damaged: string[] = []
  private readError: Translatable | undefined

  constructor(home: string) {
    this.folder = join(userFolder('config'), 'jobs', keyOf(home))
    removeStaleTempFiles(this.folder, FILE)
    makePrivate(dirname(this.folder))
    for (const id of this.ids()) makePrivate(this.pathOf(id))
  }

  /** Saves a job and prunes the oldest ended ones. A failure is only logged, so that it cannot fail the job. */
  save(job: Job): void {
    const { isEarlier, isFolderGone, ...kept } = job
    const launch = isEarlier ? '' : this.launch
    try {
      const checksum = sha256(JSON.stringify(kept))
      writePrivateRecord(this.pathOf(job.id), FORMAT, {
        pid: process.pid,
        launch,
        checksum,
        job: kept,
      })
      if (job.ended === undefined) return
      for (const id of this.ids().slice(0, -MAX_JOBS)) if (this.read(id)?.ended) this.remove(id)
    } catch (error) {
      console.error(messageOf(error))
    }
  }

  remove(id: string): void {
    removeFile(this.pathOf(id))
  }

  /** Returns the stored jobs, oldest first. */
  list(): Job[] {
    return this.ids().flatMap((id) => this.read(id) ?? [])
  }

  /**
   * Returns a stored job, or undefined if its file is unusable or another process is still running it. A job whose
   * process died is returned as `killed`.
   */
  read(id: string): Job | undefined {
    const path = this.pathOf(id)
    const result = readRecord(path, FORMAT)
    if (result.status === 'damaged') this.setAside(path)
    else if ('error' in result) this.readError = result.error.msg
    if (result.status !== 'ok') return undefined
    const { launch, pid, job: stored } = result.record
    // A valid job whose order this release does not know is left for the release that wrote it.
    if (!jobOrder.safeParse(stored.order).success) return undefined
    const job: Job = { ...stored, isEarlier: launch !== this.launch }
    if (job.isEarlier && job.ended === undefined) {
      const mtimeMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs
      if (mtimeMs === undefined) return undefined
      const mayLive = OWNER_TAG.test(launch) || isRunning(pid)
      if (mayLive && livenessOf(launch, Date.now() - mtimeMs) === 'alive') return undefined
      Object.assign(job, { status: 'killed', ended: mtimeMs })
    }
    return { ...job, isFolderGone: hasLostFolder(job) }
  }

  /** Returns a message about the files that were set aside or skipped since the last call, if there were any. */
  takeNotice(): Translatable | undefined {
    const { damaged: paths, readError: cause } = this
    this.damaged = []
    this.readError = undefined
    if (paths.length === 0)
      return cause && msg('history.jobUnreadable', 'A past job is left out for now. {cause}', { cause })
    return paths.length > 1
      ? msg(
          'history.filesSetAside',
          'A part of the job history could not be read, and is kept as {path} and beside it.',
          {
            path: paths[0],
          },
        )
      : msg('history.fileSetAside', 'A part of the job history could not be read, and is kept as {path}.', {
          path: paths[0],
        })
  }

  private setAside(path: string): void {
    try {
      renameWithRetries(path, `${path}.unreadable`)
      this.damaged.push(`${path}.unreadable`)
    } catch (error) {
      console.error(messageOf(error))
    }
  }

  /** Returns the ids, oldest first. An id begins with its creation time, so sorting by name sorts by age. */
  private ids(): string[] {
    let names: string[] = []
    try {
      names = readdirSync(this.folder)
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.readError = msgOf(explainIoError('read', this.folder, error))
    }
    return names
      .filter((name) => FILE.test(name))
      .map((name) => name.slice(0, -'.json'.length))
      .sort()
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`)
  }
}
