// The one contract between the renderer and main. Main checks each input against its schema; the renderer
// takes only the types. Any call can report progress and be cancelled.

import { z } from 'zod'
import type { TournamentProgress } from '../arena/standings'
import type { ExportEstimate, ExportResult } from '../datasets/options'
import type { BatchProgress, BatchSummary } from '../generation/tally'
import type { GameRow } from '../library/library'
import type { Continuation } from '../library/openings'
import { SORT_KEYS } from '../library/sort'
import type { Summary } from '../library/summary'
import { encodingNamed } from '../notation/encodings'
import type { Verdict } from '../players/analysis'
import type { Choice, Evaluation } from '../players/player'
import { BLACK, MAX_MOVES, WHITE } from '../rules/moves'
import { WINNERS } from '../rules/result'
import { MAX_AXIS } from '../rules/shape'
import type { SolvedPosition } from '../solver/table'
import type { CommandId } from './commands'
import type { GameDocument, Origin } from './documents'
import { type Preferences, preferencesSchema } from './preferences'

export interface AppInfo {
  cores: number
  /** Where relative paths start: the server's root, or a folder in the user's documents. */
  home: string
  separator: string
  samples: { name: string; title: string }[]
  preferences: Preferences
  recent: string[]
  /** Something to tell the user at the start. */
  notice?: string
}

/** What the host asks of the window. */
export type HostEvent = { command: CommandId } | { open: string } | { closing: true }

export interface Listing {
  path: string
  parent: string | null
  entries: { name: string; isFolder: boolean }[]
  /** Entries past the limit of a listing. */
  omitted: number
}

export interface Count {
  done: number
  total: number
}

function call<Result, Progress = never>() {
  return <Shape extends z.ZodRawShape>(shape: Shape) =>
    ({ input: z.object(shape) }) as { input: z.ZodObject<Shape>; result: Result; progress: Progress }
}

const path = z
  .string()
  .min(1)
  .max(4096)
  .regex(/^[^\0]*$/)
const encoding = z
  .string()
  .max(40)
  .refine((name) => encodingNamed(name) === name)
  .optional()
const index = z.int().min(0)
const fields = z.record(z.string().max(40), z.string().max(4096).optional())
const size = z.int().min(1).max(MAX_AXIS)
const shape = z
  .tuple([size, size, size])
  .readonly()
  .refine(([x, y, z]) => x * y * z > 1)
const moves = z.array(z.int()).max(MAX_MOVES).readonly()
const points = z
  .array(index)
  .max(MAX_AXIS ** 3)
  .readonly()
const setup = z.object({ black: points, white: points, player: z.literal([BLACK, WHITE]) }).optional()
const question = { player: z.string().max(4096), shape, setup, moves, komi: z.number().optional(), seed: index }
const view = { filter: fields, sort: z.object({ key: z.enum(SORT_KEYS), isDescending: z.boolean() }) }
/** `selection` lists stretches of the table, with both ends included. Without `view`, the last query's holds. */
const exportOrder = {
  fields,
  view: z.object(view).optional(),
  selection: z.array(z.tuple([index, index])).optional(),
}

export const CALLS = {
  'app.info': call<AppInfo>()({}),
  'app.listen': call<void, HostEvent>()({}),
  'app.remember': call<void>()({ preferences: preferencesSchema }),
  'app.setUnsaved': call<void>()({ isUnsaved: z.boolean() }),
  'app.close': call<void>()({}),

  'files.pick': call<string | null>()({
    kind: z.enum(['open', 'save', 'folder', 'bot']),
    start: path.optional(),
  }),
  'files.list': call<Listing>()({ path, extensions: z.array(z.string().max(8)).max(8) }),
  'files.kind': call<'file' | 'folder' | 'missing'>()({ path }),

  'documents.open': call<GameDocument>()({ path, index, encoding }),
  'documents.sample': call<GameDocument>()({ name: z.string().max(100) }),
  'documents.receive': call<GameDocument>()({ title: z.string().max(300), base64: z.string() }),
  'documents.save': call<Origin | null>()({
    target: path,
    text: z.string(),
    origin: z.object({ path, index, stamp: z.string(), encoding }).nullable(),
  }),
  'documents.stamp': call<string | null>()({ path }),

  'batch.run': call<BatchSummary, BatchProgress>()({ fields }),

  'library.open': call<void, Count>()({ path, encoding }),
  'library.query': call<Summary & { libraryGames: number }>()(view),
  'library.rows': call<GameRow[]>()({ from: index, count: index.max(1000) }),
  'library.game': call<GameDocument>()({ position: index }),
  'library.openings': call<Continuation[]>()({ shape, moves }),
  'library.heat': call<number[], Count>()({ shape, of: z.enum(['first moves', 'ownership']) }),

  'export.estimate': call<ExportEstimate>()(exportOrder),
  'export.run': call<ExportResult, Count>()(exportOrder),

  'players.move': call<Choice>()(question),
  'analysis.position': call<Evaluation>()(question),
  'analysis.game': call<Verdict[], Verdict>()({ ...question, winner: z.enum(WINNERS).optional() }),
  'solver.position': call<SolvedPosition>()({ shape, setup, moves }),

  'tournament.run': call<TournamentProgress, TournamentProgress>()({
    players: z.array(z.string().max(4096)),
    fields,
  }),
  /** Runs until it is cancelled. Its progress is the address to give out. */
  'arena.host': call<void, string>()({ fields }),
  /** Relays a WebSocket, which the page's security policy forbids it to open. Null reports that it is open. */
  'live.connect': call<string, string | null>()({ address: z.string().max(2000) }),
  'live.send': call<void>()({ text: z.string().max(4096) }),
}

export type CallName = keyof typeof CALLS
export type Input<Name extends CallName> = z.infer<(typeof CALLS)[Name]['input']>
export type Result<Name extends CallName> = (typeof CALLS)[Name]['result']
export type Progress<Name extends CallName> = (typeof CALLS)[Name]['progress']

export const requestSchema = z.union([
  z.object({ id: index, name: z.string(), input: z.unknown() }),
  z.object({ cancel: index }),
])
export type Request = z.infer<typeof requestSchema>
export type Response =
  | { id: number; progress: unknown }
  | { id: number; result: unknown }
  | { id: number; error: string; isCancelled: boolean }

/** What the desktop app's preload script gives the page. */
export interface Bridge {
  send(request: Request): void
  listen(listener: (response: Response) => void): void
  /** The path of a file that the user dropped, which main may then read. Empty if it is not on disk. */
  pathOfDropped(file: unknown): Promise<string>
}
