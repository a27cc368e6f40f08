// The RPC contract between the page and the main process. Main validates each input against its schema, and the page
// uses only the types. Any call can report progress and be cancelled.
//
// The names of the calls and their JSON keys are public, so they cannot change. Some of the keys need explaining: an
// `order` is the request that starts a job, `fields` are options as text, and a `shelf` is one of the page's two game
// tables. A key that ends in `Msg` is the translatable form of the English text beside it.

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
import type { Evaluation, MoveChoice } from '../players/player'
import type { PositionReview } from '../players/review'
import type { Shape } from '../rules/shape'
import type { SolvedPosition } from '../solver/table'
import type { ModelCatalog, TrainerInfo } from '../training/run'
import type { CommandId } from './commands'
import type { GameDocument, Origin } from './documents'
import type { Draft } from './draft'
import { draftSchema } from './draft'
import { choiceOrder } from './job-kinds/choice'
import { type Job, type JobListUpdate, jobOrder, type ProgressCount } from './jobs'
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
  /** The folder that relative paths are resolved against: the server's root, or a folder in the user's documents. */
  home: string
  separator: string
  samples: { name: string; title: string; titleMsg?: Message }[]
  preferences: Preferences
  recent: string[]
  recentFolders: string[]
  /** A message to show the user at startup. */
  notice?: string
  noticeMsg?: Message
  /** The system's languages, with the preferred one first. Only the desktop app provides them. */
  systemLanguages?: string[]
}

/** An event that the desktop host sends to the window. */
export type HostEvent = { command: CommandId } | { open: string } | { language: string } | { closing: true }

export interface FolderListing {
  path: string
  parent: string | null
  entries: { name: string; isFolder: boolean }[]
  /** The number of entries that were left out because the listing is limited in length. */
  omitted: number
}

/** Declares a call: `call<Result, Progress>()(inputSchemas)`. It is curried so that the input's type is inferred. */
function call<Result, Progress = never>() {
  return <Shape extends z.ZodRawShape>(shape: Shape) =>
    ({ input: z.object(shape) }) as { input: z.ZodObject<Shape>; result: Result; progress: Progress }
}

const exportOfLastQuery = choiceOrder
  .pick({ fields: true, view: true, selection: true })
  .partial({ view: true }).shape

/** Calls that remain for programs written against 0.1.0. Their work creates no job, and stops with the connection. */
const LEGACY_CALLS = {
  'app.remember': call<void>()({ preferences: preferencesSchema }),
  'batch.run': call<BatchSummary, BatchProgress>()({ fields }),
  'library.open': call<void, ProgressCount>()({ path, encoding }),
  'export.estimate': call<ExportEstimate>()(exportOfLastQuery),
  'export.run': call<ExportResult, ProgressCount>()(exportOfLastQuery),
  'analysis.game': call<PositionReview[], PositionReview>()(positionInput),
  'tournament.run': call<TournamentProgress, TournamentProgress>()({
    players: z.array(z.string().max(4096)),
    fields,
  }),
  /** Hosts an arena, and reports the address for players to join as its progress. */
  'arena.host': call<void, string>()({ fields }),
}
export type LegacyCall = keyof typeof LEGACY_CALLS

export const CALLS = {
  ...LEGACY_CALLS,

  'app.info': call<AppInfo>()({}),
  'app.listen': call<void, HostEvent>()({}),
  'app.ping': call<void>()({}),
  /** Saves only the preferences named in `changed`, so that two pages do not undo each other's changes. */
  'app.prefer': call<void>()({ preferences: preferencesSchema, changed: z.array(preferencesSchema.keyof()) }),
  'app.setUnsaved': call<void>()({ isUnsaved: z.boolean() }),
  'app.close': call<void>()({}),

  'files.pick': call<string | null>()({
    kind: z.enum(['open', 'save', 'folder', 'bot', 'model']),
    start: path.optional(),
  }),
  'files.list': call<FolderListing>()({ path, extensions: z.array(z.string().max(8)).max(32) }),
  'files.kind': call<'file' | 'folder' | 'missing'>()({ path }),
  /** Returns the path if it is unused or an empty folder, and otherwise the path with a number appended. */
  'files.freeName': call<string>()({ path }),
  'files.reveal': call<void>()({ path }),

  /** Opens one game of a file. With `listsLosses`, it reads the whole file to find what saving as TGN would lose. */
  'documents.open': call<GameDocument>()({ path, index, encoding, listsLosses: z.boolean().optional() }),
  'documents.sample': call<GameDocument>()({ name: z.string().max(100) }),
  /** Opens content that has no path, such as pasted text. */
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
  /** Returns a text that changes when the file does, or null if the file is missing. */
  'documents.stamp': call<string | null>()({ path }),

  /**
   * Marks the draft `id` as open until the call is cancelled. Its progress is the draft to restore. That is the draft
   * of `last`, the page that this one replaces, or with `adopts`, a draft that no page has open.
   */
  'drafts.hold': call<void, Draft | null>()({ id, last: id.optional(), adopts: z.boolean() }),
  /** Saves a draft, or deletes it if `draft` is null. */
  'drafts.keep': call<void>()({ id, draft: draftSchema.nullable() }),

  /** Subscribes to the list of jobs until the call is cancelled. */
  'jobs.watch': call<void, JobListUpdate>()({}),
  'jobs.list': call<Job[]>()({}),
  'jobs.start': call<Job>()({ order: jobOrder }),
  /** Runs a past job again. With `resumes`, it continues the job with the same seed and in the same folder. */
  'jobs.again': call<Job>()({ id, resumes: z.boolean() }),
  'jobs.cancel': call<void>()({ id }),
  /** Removes a job from the history. */
  'jobs.forget': call<void>()({ id }),

  /**
   * Filters and sorts a table, and returns its summary, or null if main no longer has the scan. The calls below work on
   * the table's last query. A filter by position may take long, and adds the moves that were played `next`.
   */
  'library.query': call<
    (Summary & { libraryGames: number; leftOut: LeftOut; next?: Continuation[] }) | null,
    ProgressCount
  >()({
    shelf,
    scan: id.optional(),
    ...view,
  }),
  'library.rows': call<GameRow[]>()({ shelf, from: index, count: index.max(1000) }),
  /** Returns the games in a range of the table's positions, with both ends included. */
  'library.stretch': call<RowSet>()({ shelf, first: index, last: index }),
  /** Returns the first position in the table that holds one of these games, or −1. */
  'library.placeOf': call<number>()({ shelf, games: rowSetSchema }),
  /** Maps a selection from one scan to a later one. It returns null if main no longer has either of them. */
  'library.carry': call<RowSet | null>()({ from: id, games: rowSetSchema, to: id }),
  /** Stores a selection for a job that must find its games after later scans, and returns the selection's name. */
  'library.saveSelection': call<string>()({ scan: id, games: rowSetSchema }),
  /** Whether the folder has changed since a scan that finished or failed. */
  'library.hasChanged': call<boolean>()({ scan: id }),
  'library.game': call<GameDocument>()({ shelf, position: index }),
  'library.batches': call<ListedBatch[]>()({}),
  'library.openings': call<Continuation[]>()({ shape, moves }),
  'library.positions': call<PositionReport, ProgressCount>()({}),
  /** Returns a heat map, with one value for each point of the board. */
  'library.heat': call<number[], ProgressCount>()({ shape, of: z.enum(['first moves', 'ownership']) }),

  'export.preview': call<ExportPreview>()(choiceOrder.shape),

  'players.move': call<MoveChoice>()(positionInput),
  'analysis.position': call<Evaluation>()(positionInput),
  /** Reports ever deeper analyses until it is cancelled. It returns only if the player has no search to deepen. */
  'analysis.deepen': call<Evaluation, Evaluation>()(positionInput),
  'solver.position': call<SolvedPosition>()({ shape, setup, moves }),

  /** Lists the models and runs in the home folder, and those that the user has added. */
  'models.list': call<ModelCatalog>()({}),
  /** Adds a model file or a run's folder to the list. */
  'models.add': call<string>()({ path }),
  /** Removes an entry from the list. Its files are not deleted. */
  'models.remove': call<void>()({ path }),
  /**
   * Loads a model to check it, and returns its fixed board, if any, and whether its policy is already a softmax. It
   * returns null for a player that is not a model file, or whose files the page may not read yet.
   */
  'models.try': call<{ board?: Shape; isSoftmax: boolean } | null>()({ player: positionInput.player }),
  /** Describes the bundled trainer under the default Python interpreter. */
  'models.trainer': call<TrainerInfo>()({}),
  /** Benchmarks this machine, so that the forms can estimate how long a job will take. */
  'models.pace': call<UnitTimes>()({}),

  'tournament.games': call<{ games: PairingGame[]; omitted: number }>()({
    folder: path,
    id,
    round: index,
    pairing: index,
  }),
  /**
   * Proxies a WebSocket, which the page's Content Security Policy forbids it to open. The progress is null when the
   * socket opens, and then each message received. The result is the reason for closing, in English unless `wantsMsg`.
   */
  'live.connect': call<Translatable, string | null>()({
    address: z.string().max(2000),
    wantsMsg: z.boolean().optional(),
  }),
  'live.leaderboard': call<RatedPlayer[]>()({ address: z.string().max(2000) }),
  'live.send': call<void>()({ text: z.string().max(4096) }),
}

export type CallName = keyof typeof CALLS
export type CallInput<Name extends CallName> = z.infer<(typeof CALLS)[Name]['input']>
export type CallResult<Name extends CallName> = (typeof CALLS)[Name]['result']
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

/** The API that the desktop app's preload script exposes to the page. */
export interface Bridge {
  send(request: Request): void
  listen(listener: (response: Response) => void): void
  /** Returns the path of a dropped file and grants access to it. The path is empty if the file is not on disk. */
  pathOfDropped(file: unknown): Promise<string>
}
