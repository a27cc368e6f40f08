// The messages of live games, as docs/live.md describes them.

import { z } from 'zod'
import { MessageError } from '../errors'
import type { Translatable } from '../messages'
import type { Shape } from '../rules/shape'
import { MAX_NAME_LENGTH, MAX_SERIES, PRINTABLE } from './options'
import type { Ruling } from './referee'

const name = z.string().trim().min(1).max(MAX_NAME_LENGTH).regex(PRINTABLE, 'must be printable')
const board = z.string().max(20)
const games = z.int().min(1).max(MAX_SERIES)

export const clientMessage = z.discriminatedUnion('type', [
  z.object({ type: z.literal('hello'), version: z.number(), name }),
  z.object({ type: z.literal('seek'), board, games: games.default(1) }),
  z.object({ type: z.literal('join'), room: name, board: board.optional(), games: games.optional() }),
  z.object({ type: z.literal('resume'), token: z.string().max(100) }),
  z.object({ type: z.literal('watch'), room: name }),
  z.object({
    type: z.literal('move'),
    move: z.string().max(20),
    game: z.int().optional(),
    ply: z.int().optional(),
  }),
  z.object({ type: z.literal('resign'), forfeit: z.string().max(200).optional() }),
  z.object({ type: z.literal('leave') }),
  z.object({ type: z.literal('list') }),
  z.object({ type: z.literal('ping'), id: z.union([z.number(), z.string().max(100)]).optional() }),
])
export type ClientMessage = z.input<typeof clientMessage>

export type Seat = 0 | 1

export interface RoomSummary {
  room: string
  shape: Shape
  komi: number
  /** The length of the series. */
  games: number
  /** The number of the current game, from 1. Seat 0 has Black in the odd games. */
  game: number
  status: 'waiting' | 'playing' | 'paused' | 'finished'
  players: { name: string; connected: boolean }[]
  results: (Ruling & { seat: Seat | null })[]
}

export interface RoomState extends RoomSummary {
  moves: string[]
  /** The milliseconds that the player to move has left when the message is sent. */
  clock: number
}

export type ErrorCode =
  'malformed' | 'too-large' | 'too-frequent' | 'version' | 'refused' | 'out-of-turn' | 'illegal'

export type ServerMessage =
  | { type: 'welcome'; version: number }
  | { type: 'seated'; room: string; seat: Seat; token: string }
  | ({ type: 'state' } & RoomState)
  | { type: 'moved'; game: number; ply: number; move: string; clock: number }
  | { type: 'rooms'; rooms: RoomSummary[] }
  | { type: 'left' }
  | { type: 'pong'; id?: number | string }
  | { type: 'error'; code: ErrorCode; message: string; msg?: Translatable }

/** An error that is sent to the client as an `error` message. The request that throws it has changed nothing. */
export class Refused extends MessageError {
  constructor(
    readonly code: ErrorCode,
    text: Translatable,
  ) {
    super(text)
  }
}
