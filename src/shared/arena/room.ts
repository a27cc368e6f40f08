// A room is a series of live games between two seats, as plain data. `step.ts` has its rules.
//
// A `Room` is stored in Redis as JSON, so the keys of `Room` and `RoomPlayer` are a stored format and cannot be
// renamed.

import { makePlainMove } from '../notation/coordinates'
import type { Move } from '../rules/moves'
import type { RoomState, RoomSummary } from './protocol'
import type { GameSettings } from './referee'

export interface RoomPlayer {
  name: string
  /** The hash of the seat's token. The token itself is not stored, so that nobody who reads a store can take a seat. */
  tokenHash: string
  /** The connection that holds the seat, and the server that it is on. It is null while the player is disconnected. */
  link: { id: string; server: string } | null
  /** The time for which the player may still be disconnected in this game. */
  grace: number
}

/** All times are in milliseconds, on the arena's clock, which the store provides. */
export interface Room {
  /** Twelve hexadecimal digits that identify the room. Unlike a name, an id is never reused. */
  id: string
  /** The number of changes so far. It is 0 until the room is first stored. */
  version: number
  name: string
  /** Whether the room was opened by a `seek`, so that matchmaking may give its second seat to another. */
  isOffer: boolean
  /** The time at which the room was opened. */
  opened: number
  /** The board, the komi and the move cap of every game. */
  terms: GameSettings
  /** The length of the series. */
  games: number
  moveTime: number
  grace: number
  /** The players, by seat. */
  chairs: RoomPlayer[]
  results: RoomSummary['results']
  /** The number of the current game, from 1. */
  game: number
  /** The name that the game's file will have. It also identifies the game, so that it is saved and rated only once. */
  file: string
  moves: Move[]
  /** The time that the player to move has left. */
  clock: number
  /** The time at which `clock` and the players' grace periods were last updated. */
  since: number
  /**
   * The time at which a finished room is deleted. Until then a player who was disconnected can still get the result.
   */
  expires?: number
}

export type RoomSettings = Pick<Room, 'id' | 'name' | 'isOffer' | 'terms' | 'games' | 'moveTime' | 'grace'>

export function createRoom(settings: RoomSettings, now: number): Room {
  const empty = { chairs: [], results: [], game: 1, file: '', moves: [] }
  return { ...settings, ...empty, version: 0, opened: now, clock: settings.moveTime, since: now }
}

export function statusOf({ expires, chairs }: Room): RoomSummary['status'] {
  if (expires !== undefined) return 'finished'
  if (chairs.length < 2) return 'waiting'
  return chairs.every(({ link }) => link) ? 'playing' : 'paused'
}

/** Whether the room's only player lost the connection while waiting, and may still come back. */
export function isUnattended(room: Room): boolean {
  return statusOf(room) === 'waiting' && room.chairs[0]?.link === null
}

/** The time of the room's next timeout: the end of the move clock or of a grace period, or the deletion of the room. */
export function deadlineOf(room: Room): number | undefined {
  const status = statusOf(room)
  if (status === 'playing') return room.since + room.clock
  if (status !== 'paused' && !isUnattended(room)) return room.expires
  return room.since + Math.min(...room.chairs.flatMap(({ link, grace }) => (link ? [] : grace)))
}

/**
 * Returns the room with its clocks counted down to `now`. Each keeps at least 1 ms, since only a `tick` ends a game
 * on time.
 */
export function roomAt(room: Room, now: number): Room {
  const status = statusOf(room)
  const remaining = (left: number): number => Math.max(1, Math.round(left - Math.max(0, now - room.since)))
  return {
    ...room,
    since: now,
    clock: status === 'playing' ? remaining(room.clock) : room.clock,
    chairs: room.chairs.map((player) =>
      status === 'paused' && !player.link ? { ...player, grace: remaining(player.grace) } : player,
    ),
  }
}

export function summaryOf(room: Room): RoomSummary {
  const { name, terms, games, game, chairs, results } = room
  const players = chairs.map((player) => ({ name: player.name, connected: player.link !== null }))
  return {
    room: name,
    shape: terms.shape,
    komi: terms.komi,
    games,
    game,
    status: statusOf(room),
    players,
    results,
  }
}

export function roomStateOf(room: Room, now: number): RoomState {
  const moves = room.moves.map((move) => makePlainMove(room.terms.shape, move))
  return { ...summaryOf(room), moves, clock: roomAt(room, now).clock }
}

/**
 * The keys by which a store looks rooms up. A key belongs to one room at a time, which makes matchmaking atomic.
 * `offer` is the key of a room that waits for an opponent who seeks the same board and length.
 */
export const KEYS = {
  name: (name: string): string => `name ${name}`,
  offer: ({ shape }: Pick<GameSettings, 'shape'>, games: number): string => `offer ${shape} ${games}`,
  token: (hash: string): string => `token ${hash}`,
}

export function roomKeysOf(room: Room): string[] {
  const status = statusOf(room)
  const tokens = room.chairs.map(({ tokenHash }) => KEYS.token(tokenHash))
  if (status === 'finished') return tokens.length < 2 ? [] : tokens
  const offer = room.isOffer && status === 'waiting' ? [KEYS.offer(room.terms, room.games)] : []
  return [KEYS.name(room.name), ...offer, ...tokens]
}
