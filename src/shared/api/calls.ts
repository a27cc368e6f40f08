// The one contract between the renderer and main. Main checks each input against its schema; the renderer
// takes only the types. Any call can report progress and be cancelled.

import { z } from 'zod'
import type { RatedPlayer } from '../arena/leaderboard'
import type { PairingGame, TournamentProgress } from '../arena/standings'
import type { ExportEstimate, ExportPreview, ExportResult } from '../datasets/options'
import type { ErrorFields } from '../errors'
import type { UnitTimes } from '../generation/duration'
import type { BatchProgress, BatchSummary, ListedBatch } from '../generation/tally'
import type { LeftOut } from '../library/left-out'
import type { GameRow } from '../library/library'
import type { Continuation } from '../library/openings'
import type { PositionReport } from '../library/position-report'
import type { RowSet } from '../library/row-set'
import { rowSetSchema } from '../library/row-set'
import type { Summary } from '../library/summary'
import type { Message, Translatable } from '../messages'
import type { PositionReview } from '../players/analysis'
import type { Choice, Evaluation } from '../players/player'
import type { Shape } from '../rules/shape'
import type { SolvedPosition } from '../solver/table'
import type { ModelCatalog, TrainerInfo } from '../training/run'
import type { CommandId } from './commands'
import type { GameDocument, Origin } from './documents'
import type { Draft } from './draft'
import { draftSchema } from './draft'
import { choiceOrder } from './job-kinds/choice'
import { type Count, type Job, type JobListUpdate, jobOrder } from './jobs'
import { type Preferences, preferencesSchema } from './preferences'
import {
  encoding,
  fields,
  id,
  index,
  messageSchema,
  moves,
  origin,
  path,
  positionInput,
  setup,
  shape,
  shelf,
  view,
} from './schemas'

export interface AppInfo {
  cores: number
  /** Where relative paths start: the server's root, or a folder in the user's documents. */
  home: string
  separator: string
  samples: { name: string; title: string; titleMsg?: Message }[]
  preferences: Preferences
  recent: string[]
  recentFolders: string[]
  /** Something to tell the user at the start. */
  notice?: string
  noticeMsg?: Message
  /** In the desktop app, the user's first. */
  systemLanguages?: string[]
}

/** What the host asks of the window. */
export type HostEvent = { command: CommandId } | { open: string } | { language: string } | { closing: true }

export interface FolderListing {
  path: string
  parent: string | null
  entries: { name: string; isFolder: boolean }[]
  /** Entries past the limit of a listing. */
  omitted: number
}

function call<Result, Progress = never>() {
  return <Shape extends z.ZodRawShape>(shape: Shape) =>
    ({ input: z.object(shape) }) as { input: z.ZodObject<Shape>; result: Result; progress: Progress }
}

const exportOfLastQuery = choiceOrder
  .pick({ fields: true, view: true, selection: true })
  .partial({ view: true }).shape

/** For programs written against 0.1.0. Each is its own work, ends with its connection, and makes no job. */
const LEGACY_CALLS = {
  'app.remember': call<void>()({ preferences: preferencesSchema }),
  'batch.run': call<BatchSummary, BatchProgress>()({ fields }),
  'library.open': call<void, Count>()({ path, encoding }),
  'export.estimate': call<ExportEstimate>()(exportOfLastQuery),
  'export.run': call<ExportResult, Count>()(exportOfLastQuery),
  'analysis.game': call<PositionReview[], PositionReview>()(positionInput),
  'tournament.run': call<TournamentProgress, TournamentProgress>()({
    players: z.array(z.string().max(4096)),
    fields,
  }),
  /** Its progress is the address to give out. */
  'arena.host': call<void, string>()({ fields }),
}
export type LegacyCall = keyof typeof LEGACY_CALLS

export const CALLS = {
  ...LEGACY_CALLS,

  'app.info': call<AppInfo>()({}),
  'app.listen': call<void, HostEvent>()({}),
  'app.ping': call<void>()({}),
  /** It keeps only those that have `changed`, so that two pages do not undo each other's. */
  'app.prefer': call<void>()({ preferences: preferencesSchema, changed: z.array(preferencesSchema.keyof()) }),
  'app.setUnsaved': call<void>()({ isUnsaved: z.boolean() }),
  'app.close': call<void>()({}),

  'files.pick': call<string | null>()({
    kind: z.enum(['open', 'save', 'folder', 'bot', 'model']),
    start: path.optional(),
  }),
  'files.list': call<FolderListing>()({ path, extensions: z.array(z.string().max(8)).max(32) }),
  'files.kind': call<'file' | 'folder' | 'missing'>()({ path }),
  /** The path itself if it is new or an empty folder, or else the same with a number. */
  'files.freeName': call<string>()({ path }),
  'files.reveal': call<void>()({ path }),

  /** With `listsLosses`, it reads the whole file to find what a save would lose. */
  'documents.open': call<GameDocument>()({ path, index, encoding, listsLosses: z.boolean().optional() }),
  'documents.sample': call<GameDocument>()({ name: z.string().max(100) }),
  'documents.receive': call<GameDocument>()({
    title: z.string().max(300),
    titleMsg: messageSchema.optional(),
    base64: z.string(),
  }),
  'documents.save': call<Origin | null>()({
    target: path,
    text: z.string(),
    origin: origin.nullable(),
  }),
  'documents.stamp': call<string | null>()({ path }),

  /**
   * Holds a draft's name for as long as the page is there. It reports the draft of `last`, the page that this one
   * has replaced, or with `adopts`, one that no page holds.
   */
  'drafts.hold': call<void, Draft | null>()({ id, last: id.optional(), adopts: z.boolean() }),
  'drafts.keep': call<void>()({ id, draft: draftSchema.nullable() }),

  'jobs.watch': call<void, JobListUpdate>()({}),
  'jobs.list': call<Job[]>()({}),
  'jobs.start': call<Job>()({ order: jobOrder }),
  /** With `resumes`, under the same seed and into the same folder. */
  'jobs.again': call<Job>()({ id, resumes: z.boolean() }),
  'jobs.cancel': call<void>()({ id }),
  'jobs.forget': call<void>()({ id }),

  /**
   * Null if main has let go of what that scan read. The other calls go by a shelf's last query. With a position in
   * its filter it may take long, and its answer has the moves that were played next.
   */
  'library.query': call<
    (Summary & { libraryGames: number; leftOut: LeftOut; next?: Continuation[] }) | null,
    Count
  >()({
    shelf,
    scan: id.optional(),
    ...view,
  }),
  'library.rows': call<GameRow[]>()({ shelf, from: index, count: index.max(1000) }),
  /** The games from one place of the table to another, with both ends included. */
  'library.stretch': call<RowSet>()({ shelf, first: index, last: index }),
  /** The first place in the table that one of these games has, or −1. */
  'library.placeOf': call<number>()({ shelf, games: rowSetSchema }),
  /** The same games in a later scan, or null if main has let go of either. */
  'library.carry': call<RowSet | null>()({ from: id, games: rowSetSchema, to: id }),
  /** Stores a selection for a job that must find its games after later scans. The answer is its name. */
  'library.saveSelection': call<string>()({ scan: id, games: rowSetSchema }),
  /** Whether the folder has changed since a scan that ran to its end, or that failed. */
  'library.hasChanged': call<boolean>()({ scan: id }),
  'library.game': call<GameDocument>()({ shelf, position: index }),
  'library.batches': call<ListedBatch[]>()({}),
  'library.openings': call<Continuation[]>()({ shape, moves }),
  'library.positions': call<PositionReport, Count>()({}),
  'library.heat': call<number[], Count>()({ shape, of: z.enum(['first moves', 'ownership']) }),

  'export.preview': call<ExportPreview>()(choiceOrder.shape),

  'players.move': call<Choice>()(positionInput),
  'analysis.position': call<Evaluation>()(positionInput),
  'solver.position': call<SolvedPosition>()({ shape, setup, moves }),

  /** Those in the home folder, and those that have been added. */
  'models.list': call<ModelCatalog>()({}),
  /** A model's file, or a run's folder. */
  'models.add': call<string>()({ path }),
  /** From the list alone. */
  'models.remove': call<void>()({ path }),
  /** Loads a model, and says what is odd about it. Null for a file that the page has no leave to read yet. */
  'models.try': call<{ board?: Shape; isSoftmax: boolean } | null>()({ player: positionInput.player }),
  /** Of the trainer that ships, under the usual interpreter. */
  'models.trainer': call<TrainerInfo>()({}),
  'models.pace': call<UnitTimes>()({}),

  'tournament.games': call<{ games: PairingGame[]; omitted: number }>()({
    folder: path,
    id,
    round: index,
    pairing: index,
  }),
  /** Relays a WebSocket, which the page's security policy forbids it to open. Null reports that it is open. */
  'live.connect': call<Translatable, string | null>()({
    address: z.string().max(2000),
    wantsMsg: z.boolean().optional(),
  }),
  'live.leaderboard': call<RatedPlayer[]>()({ address: z.string().max(2000) }),
  'live.send': call<void>()({ text: z.string().max(4096) }),
}

export type CallName = keyof typeof CALLS
export type Input<Name extends CallName> = z.infer<(typeof CALLS)[Name]['input']>
export type Result<Name extends CallName> = (typeof CALLS)[Name]['result']
export type CallProgress<Name extends CallName> = (typeof CALLS)[Name]['progress']

export const requestSchema = z.union([
  z.object({ id: index, name: z.string(), input: z.unknown() }),
  z.object({ cancel: index }),
])
export type Request = z.infer<typeof requestSchema>
export type Response = { id: number } & (
  | { progress: unknown }
  | { result: unknown }
  | (ErrorFields & { isCancelled: boolean })
)

/** What the desktop app's preload script gives the page. */
export interface Bridge {
  send(request: Request): void
  listen(listener: (response: Response) => void): void
  /** The path of a file that the user dropped, which main may then read. Empty if it is not on disk. */
  pathOfDropped(file: unknown): Promise<string>
}
