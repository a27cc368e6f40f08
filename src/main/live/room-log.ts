// A series under way, as `.trigo/room_ID.jsonl`: a line for all that holds at the start of its present game, and one
// for each move since. A move is written before anyone hears of it.

import { randomBytes } from 'node:crypto'
import { appendFileSync, readFileSync, statSync } from 'node:fs'
import { hostname, uptime } from 'node:os'
import { join } from 'node:path'
import { z } from 'zod'
import type { RoomSummary } from '../../shared/arena/protocol'
import type { Ruling, Terms } from '../../shared/arena/referee'
import { messageOf } from '../../shared/errors'
import { checkedBoard } from '../../shared/notation/coordinates'
import type { Move } from '../../shared/rules/moves'
import { checkShape } from '../../shared/rules/shape'
import { removeFile, renamePatiently, writeAtomically } from '../files/atomic'
import { isRunning } from '../files/lease'
import { namesIn } from '../files/listing'
import { RECORDS_FOLDER } from '../files/names'

/** How a game ended, other than by a move. With no ruling, both players stayed away. */
export interface Ending {
  ruling?: Ruling
  endsSeries: boolean
}

export interface StoredRoom {
  name: string
  terms: Terms
  games: number
  /** A token is kept as its hash, so that the folder gives no seat away. */
  chairs: { name: string; tokenHash: string }[]
  results: RoomSummary['results']
  /** The name that the game's file will have, so that it is saved and rated once, wherever the server is killed. */
  file: string
  moves: Move[]
  ending?: Ending
}

const FORMAT = { format: 'trigo-room', version: 1 } as const
const LOG_NAME = /^room_\w+\.jsonl$/
const rulingSchema = z.looseObject({
  winner: z.enum(['black', 'white', 'draw']),
  result: z.string(),
  termination: z.string(),
})
const headSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  owner: z.object({ host: z.string(), pid: z.int() }),
  room: z.object({
    name: z.string(),
    terms: z.object({
      shape: z.tuple([z.int(), z.int(), z.int()]),
      komi: z.number(),
      maxMoves: z.int().optional(),
    }),
    games: z.int(),
    chairs: z.array(z.object({ name: z.string(), tokenHash: z.string() })).length(2),
    results: z.array(rulingSchema),
    file: z.string().regex(/^live_\w+\.tgn$/),
    moves: z.array(z.int()),
    ending: z.object({ ruling: rulingSchema.optional(), endsSeries: z.boolean() }).optional(),
  }),
})

/** The logs that an arena of this process is writing. */
const held = new Set<string>()

/** A fault of the disk is reported once, and the game goes on. */
export class RoomLog {
  private isSound = true

  constructor(private readonly path: string) {
    held.add(path)
  }

  static create(folder: string): RoomLog {
    return new RoomLog(join(folder, RECORDS_FOLDER, `room_${randomBytes(6).toString('hex')}.jsonl`))
  }

  /** Replaces all that the log holds. */
  write(room: StoredRoom): void {
    this.isSound = true
    const owner = { host: hostname(), pid: process.pid }
    this.change(() => writeAtomically(this.path, `${JSON.stringify({ ...FORMAT, owner, room })}\n`))
  }

  add(move: Move): void {
    if (this.isSound) this.change(() => appendFileSync(this.path, `${move}\n`))
  }

  remove(): void {
    this.change(() => removeFile(this.path))
    this.release()
  }

  /** Leaves the series to the next arena in this folder. */
  release(): void {
    held.delete(this.path)
  }

  private change(work: () => void): void {
    try {
      work()
    } catch (error) {
      this.isSound = false
      console.error(`A live game will not survive a restart. ${messageOf(error)}`)
    }
  }
}

/** Undefined for a log that another arena is writing, or that a later release wrote. */
function readLog(path: string): StoredRoom | undefined {
  // A power cut may leave a last line without its end, or zeros.
  const [first, ...lines] = readFileSync(path, 'utf8').split('\0')[0].split('\n').slice(0, -1)
  const head = JSON.parse(first)
  if (held.has(path) || head.version > FORMAT.version) return undefined
  const { owner, room } = headSchema.parse(head)
  // Process numbers are used again once the machine has restarted.
  const isFromThisBoot = statSync(path).mtimeMs > Date.now() - 1000 * uptime()
  if (owner.host === hostname() && owner.pid !== process.pid && isFromThisBoot && isRunning(owner.pid))
    return undefined
  const moves = [...room.moves, ...lines.map(Number)]
  checkedBoard(checkShape(room.terms.shape), moves)
  return { ...room, moves } as unknown as StoredRoom
}

/** The series that were under way when an arena in this folder stopped. A damaged log costs only its own. */
export function openRoomLogs(folder: string): { log: RoomLog; room: StoredRoom }[] {
  const records = join(folder, RECORDS_FOLDER)
  const paths = [...namesIn(records)].filter((name) => LOG_NAME.test(name)).map((name) => join(records, name))
  return paths.flatMap((path) => {
    try {
      const room = readLog(path)
      return room ? { log: new RoomLog(path), room } : []
    } catch {
      renamePatiently(path, `${path}.damaged`)
      console.error(`A live game cannot go on, since its log is damaged. That is kept as ${path}.damaged.`)
      return []
    }
  })
}
