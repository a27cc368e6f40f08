// A series of games between two seats, as plain data. `step.ts` has its rules.

import { makePlainMove } from '../notation/coordinates'
import type { Move } from '../rules/moves'
import type { RoomState, RoomSummary } from './protocol'
import type { GameSettings } from './referee'

export interface RoomPlayer {
  name: string
  /** A token is kept as its hash, so that a store gives no seat away. */
  tokenHash: string
  /** The connection that holds the seat, and the server that it is on. */
  link: { id: string; server: string } | null
  /** What is left of its grace period. */
  grace: number
}

/** Times are milliseconds of the arena's clock, which is its store's. */
export interface Room {
  /** Twelve hexadecimal digits. A name comes free again, and this does not. */
  id: string
  /** It counts the changes, and is 0 before the room is first stored. */
  version: number
  name: string
  /** Matchmaking opened it, and may fill it. */
  isOffer: boolean
  opened: number
  terms: GameSettings
  games: number
  moveTime: number
  grace: number
  chairs: RoomPlayer[]
  results: RoomSummary['results']
  game: number
  /** The name that the game's file will have. It is the game's id too, by which it is saved and rated once. */
  file: string
  moves: Move[]
  /** What the player to move has left. This and the grace periods were last counted at `since`. */
  clock: number
  since: number
  /** Set as the series ends. Until then a player who dropped can still learn the result. */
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

/** The room's only player lost the connection while waiting, and may still come back. */
export function isUnattended(room: Room): boolean {
  return statusOf(room) === 'waiting' && room.chairs[0]?.link === null
}

/** When something happens if nobody does anything. */
export function deadlineOf(room: Room): number | undefined {
  const status = statusOf(room)
  if (status === 'playing') return room.since + room.clock
  if (status !== 'paused' && !isUnattended(room)) return room.expires
  return room.since + Math.min(...room.chairs.flatMap(({ link, grace }) => (link ? [] : grace)))
}

/** With its clocks counted down. Each keeps a millisecond, since only a deadline ends a game. */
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

/** What a room is found by. No two rooms have a key at once, which is what makes matching atomic. */
export const KEYS = {
  name: (name: string): string => `name ${name}`,
  offer: ({ shape }: Pick<GameSettings, 'shape'>, games: number): string => `offer ${shape} ${games}`,
  token: (hash: string): string => `token ${hash}`,
}

export function keysOf(room: Room): string[] {
  const status = statusOf(room)
  const tokens = room.chairs.map(({ tokenHash }) => KEYS.token(tokenHash))
  if (status === 'finished') return tokens.length < 2 ? [] : tokens
  const offer = room.isOffer && status === 'waiting' ? [KEYS.offer(room.terms, room.games)] : []
  return [KEYS.name(room.name), ...offer, ...tokens]
}
