import { z } from 'zod'
import type { ArenaState } from '../arena/host-options'
import type { TournamentProgress } from '../arena/standings'
import type { ExportResult } from '../datasets/options'
import type { BatchProgress, BatchSummary } from '../generation/tally'
import type { Verdict } from '../players/analysis'
import { WINNERS } from '../rules/result'
import { encoding, fields, id, index, path, question, shelf, view } from './schemas'

export const exportOrder = z.object({
  fields,
  /** `scan` is the job that read the folder. Without it, the folder is read again. */
  source: z.object({ path, encoding, scan: id.optional() }),
  view: z.object(view),
  /** Stretches of the table, with both ends included. */
  selection: z.array(z.tuple([index, index])).optional(),
})

/** All that it takes to run a job, or to run it again. */
export const jobOrder = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('batch'), fields }),
  z.object({ kind: z.literal('scan'), path, encoding, shelf }),
  exportOrder.extend({ kind: z.literal('export') }),
  z.object({
    kind: z.literal('review'),
    title: z.string().max(300),
    winner: z.enum(WINNERS).optional(),
    ...question,
  }),
  z.object({ kind: z.literal('tournament'), players: z.array(z.string().max(4096)), fields }),
  z.object({ kind: z.literal('arena'), fields }),
])

export type JobKind = z.infer<typeof jobOrder>['kind']
export type JobOrder<Kind extends JobKind = JobKind> = Extract<z.infer<typeof jobOrder>, { kind: Kind }>

export interface Count {
  done: number
  total: number
}

/** What each kind reports as it runs, and what it leaves. */
export interface JobFigures {
  batch: { progress: BatchProgress; result: BatchSummary }
  scan: { progress: Count & { games: number }; result: { games: number } }
  export: { progress: Count; result: ExportResult }
  review: { progress: Count & { verdicts: Verdict[] }; result: { verdicts: Verdict[] } }
  tournament: { progress: TournamentProgress; result: TournamentProgress }
  arena: { progress: ArenaState & { address: string }; result: null }
}

/** A job is `killed` if the workbench ended without a word while it ran or waited. */
export const JOB_STATUSES = ['queued', 'running', 'finished', 'cancelled', 'failed', 'killed'] as const
export type JobStatus = (typeof JOB_STATUSES)[number]

/** Long work, which main owns. A page starts it, watches it, and may go away. */
export type Job<Kind extends JobKind = JobKind> = {
  [Each in Kind]: {
    id: string
    kind: Each
    order: JobOrder<Each>
    status: JobStatus
    /** Milliseconds since 1970. `started` is missing while it is queued. */
    created: number
    started?: number
    ended?: number
    folder?: string
    /** The order's own, or the fresh one that it was given. */
    seed?: number
    /** The last that it reported, unless it has a result. */
    progress?: JobFigures[Each]['progress']
    result?: JobFigures[Each]['result']
    error?: string
    /** Another job has taken it up. */
    isResumed?: boolean
    /** It is from before this launch of the workbench. */
    isEarlier?: boolean
    isFolderGone?: boolean
  }
}[Kind]

/** The first message to a page is the whole list, and the later ones are the jobs that have changed. */
export interface JobNews {
  jobs: Job[]
  isWhole: boolean
  notice?: string
}
