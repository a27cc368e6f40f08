// The interface between the arena and its storage. No server owns a room. A server reads a room, applies `step` to
// it, and commits the result with a compare-and-swap on the room's version. If another change came first, it reads
// the room again and retries. `FolderStore` does this for one server, and `RedisStore` for many.

import type { RatedPlayer } from '../../shared/arena/leaderboard'
import type { RoomSummary } from '../../shared/arena/protocol'
import { type Room, statusOf, summaryOf } from '../../shared/arena/room'
import type { RoomChange } from '../../shared/arena/step'
import type { Translatable } from '../../shared/messages'

/** What a store publishes to a room's subscribers after each change. */
export type RoomUpdate = Pick<RoomChange, 'room' | 'moved'>

/** A room's entry in the lobby. It is made whenever the room is stored, so that listing reads no game's moves. */
export interface RoomListing extends Pick<Room, 'id' | 'opened'> {
  summary: RoomSummary
  /** The ids of the servers that the room's players are connected to. */
  servers: string[]
}

/** A room that has finished is not listed. */
export function listingOf(room: Room): RoomListing | undefined {
  if (statusOf(room) === 'finished') return undefined
  const servers = room.chairs.flatMap(({ link }) => link?.server ?? [])
  return { id: room.id, opened: room.opened, summary: summaryOf(room), servers }
}

export interface StoreListener {
  /** The store calls this for every change of a subscribed room, in order. An update may be delivered twice. */
  onUpdate(update: RoomUpdate): void
  /** A room's deadline has passed. */
  onDeadline(id: string): Promise<void>
  /** Another server has stopped. */
  onServerLost(server: string): Promise<void>
  /** An outage has begun. Until `onOnline`, every call of the store throws `StoreUnavailable`, and updates are lost. */
  onOffline(): void
  onOnline(): Promise<void>
}

/** Where an arena keeps its rooms, its finished games and its ratings: a folder, or Redis. */
export interface ArenaStore {
  /** This server's id. It changes with each outage, because the other servers may have declared the old id stopped. */
  readonly serverId: string
  /** The approximate number of rooms. */
  readonly size: number
  /** Why the store cannot be used, during an outage. */
  readonly outageCause?: string
  /** A warning for the arena's host while some games are not saved yet. */
  readonly notice?: Translatable
  /** Reads the arena's clock, in milliseconds. The clock stops while no server can reach the store. */
  now(): number
  listen(listener: StoreListener): void
  subscribe(id: string): Promise<void>
  unsubscribe(id: string): void
  read(id: string): Promise<Room | undefined>
  /** Looks a room up by a key that one of the functions of `KEYS` has made. */
  find(key: string): Promise<Room | undefined>
  /** Lists the rooms that have not finished, oldest first. */
  list(): Promise<RoomListing[]>
  /**
   * Stores the room, and saves and rates a game that has ended. It does nothing and returns false if the room has
   * changed since `before`, or if another room has one of its keys.
   */
  commit(before: Room, change: RoomChange): Promise<boolean>
  /** Returns the leaderboard, with the best player first. */
  players(): Promise<RatedPlayer[]>
}

/** The store is in an outage. A commit that throws this error may still have been carried out. */
export class StoreUnavailable extends Error {
  /** The HTTP status with which a route answers this error. */
  readonly status = 503
}
