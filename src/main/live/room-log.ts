// The write-ahead log of a series in progress, `.trigo/room_ID.jsonl`. Its first line is a snapshot of the room, and
// each later line is one move. A move is written before it is broadcast.

import { randomBytes } from 'node:crypto'
import { appendFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { z } from 'zod'
import type { RoomSummary } from '../../shared/arena/protocol'
import type { GameSettings } from '../../shared/arena/referee'
import type { GameEnd } from '../../shared/arena/step'
import { msgOf } from '../../shared/errors'
import { inEnglish, type Translatable } from '../../shared/messages'
import { checkedBoard } from '../../shared/notation/coordinates'
import type { Move } from '../../shared/rules/moves'
import { checkShape } from '../../shared/rules/shape'
import { removeFile, renameWithRetries, writeAtomically } from '../files/atomic'
import { explainIoError } from '../files/io-errors'
import type { Lease } from '../files/lease'
import { namesIn } from '../files/listing'
import { RECORDS_FOLDER } from '../files/names'
import { headerOf, type JsonObject, readRecord, recordOrWarn } from '../storage/records'
import { GAME_FILE } from './finished-game'

export interface StoredRoom {
  name: string
  /** The game's settings. This key and `chairs` are part of the stored format. */
  terms: GameSettings
  games: number
  /** The two players, by seat. A token is stored as its hash, so that nobody who reads the folder can take a seat. */
  chairs: { name: string; tokenHash: string }[]
  results: RoomSummary['results']
  /**
   * The name that the game's file will have. It identifies the game, which is saved and rated once even after a
   * crash.
   */
  file: string
  moves: Move[]
  ending?: GameEnd
  /** The game has been rated, although the leaderboard's list of rated files does not name it. */
  isRated?: boolean
}

const FORMAT = { format: 'trigo-room', version: 1, hasBody: true, parse: parseLog }
const LOG_NAME = /^room_\w+\.jsonl$/
const rulingSchema = z.looseObject({
  winner: z.enum(['black', 'white', 'draw']),
  result: z.string(),
  termination: z.string(),
})
const headerSchema = z.object({
  /** `lease` is the tag of the arena that writes the log. The logs of release 0.1.0 (9e78f04) have none. */
  owner: z.object({
    host: z.string(),
    pid: z.int(),
    lease: z
      .string()
      .regex(/^[\w-]+$/)
      .optional(),
  }),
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
    file: z.string().regex(GAME_FILE),
    moves: z.array(z.int()),
    isRated: z.boolean().optional(),
    ending: z.object({ ruling: rulingSchema.optional(), endsSeries: z.boolean() }).optional(),
  }),
})

export type LogOwner = z.infer<typeof headerSchema>['owner']

/** An arena's lease on its folder. Once another arena has taken the lease, this one writes no more logs or games. */
export interface ArenaLease {
  folder: string
  tag: string
  lease: Lease
}

/** A disk error is reported once and the game goes on. The log is then rewritten in full as soon as the disk allows. */
export class RoomLog {
  /** Why the file is out of date, if it is. */
  writeError: Translatable | undefined
  /** The room that the file should hold. If it is undefined, the file should not exist. */
  private room: StoredRoom | undefined

  constructor(
    private readonly arena: ArenaLease,
    private readonly path = join(arena.folder, RECORDS_FOLDER, `room_${randomBytes(6).toString('hex')}.jsonl`),
  ) {}

  /** Creates another log that belongs to the same arena. */
  createSibling(): RoomLog {
    return new RoomLog(this.arena)
  }

  /** Replaces the whole log with a snapshot of the room. */
  write(room: StoredRoom): void {
    this.room = { ...room, moves: [...room.moves] }
    this.rewrite()
  }

  add(move: Move): void {
    this.room?.moves.push(move)
    if (this.writeError) this.rewrite()
    else this.change(() => appendFileSync(this.path, `${move}\n`))
  }

  remove(): void {
    this.room = undefined
    this.rewrite()
  }

  /** Brings the file up to date if the last change failed. */
  retry(): void {
    if (this.writeError) this.rewrite()
  }

  private rewrite(): void {
    const { path, room } = this
    const owner = { host: hostname(), pid: process.pid, lease: this.arena.tag }
    this.change(() =>
      room
        ? writeAtomically(path, `${JSON.stringify({ ...headerOf(FORMAT), owner, room })}\n`)
        : removeFile(path),
    )
  }

  private change(work: () => void): void {
    try {
      if (!this.arena.lease.wasTaken) work()
      this.writeError = undefined
    } catch (error) {
      const reason = msgOf(explainIoError('write', this.path, error))
      if (!this.writeError)
        console.error(`A live game cannot be saved yet, and would not survive a restart. ${inEnglish(reason)}`)
      this.writeError = reason
    }
  }
}

export interface FoundLog {
  path: string
  owner: LogOwner
  room: StoredRoom
}

function parseLog(header: JsonObject, body: Buffer): Omit<FoundLog, 'path'> {
  const { owner, room } = headerSchema.parse(header)
  // A power cut may leave an incomplete last line, or zero bytes at the end.
  const lines = body.toString().split('\0')[0].split('\n').slice(0, -1)
  const moves = [...room.moves, ...lines.map(Number)]
  checkedBoard(checkShape(room.terms.shape), moves)
  return { owner, room: { ...room, moves } as unknown as StoredRoom }
}

/**
 * Reads the room logs in a folder. A damaged log is renamed and skipped. One that cannot be read now is left for
 * later.
 */
export function readRoomLogs(folder: string): FoundLog[] {
  const records = join(folder, RECORDS_FOLDER)
  const paths = [...namesIn(records)].filter((name) => LOG_NAME.test(name)).map((name) => join(records, name))
  return paths.flatMap((path) => {
    const result = readRecord(path, FORMAT)
    if (result.status === 'damaged') {
      renameWithRetries(path, `${path}.damaged`)
      console.error(
        `A live game cannot continue, since its log is damaged. The log is kept as ${path}.damaged.`,
      )
      return []
    }
    const found = recordOrWarn(result)
    return found ? { path, ...found } : []
  })
}
