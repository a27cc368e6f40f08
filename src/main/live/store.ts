import type { RatedPlayer } from '../../shared/arena/leaderboard'
import type { RoomSummary } from '../../shared/arena/protocol'
import { type Room, statusOf, summaryOf } from '../../shared/arena/room'
import type { RoomChange } from '../../shared/arena/step'

export type RoomUpdate = Pick<RoomChange, 'room' | 'moved'>

/** What a store lists of an open room. It is made whenever the room is stored, so that listing reads no game's moves. */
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
  /** For each room that is followed, in order. It may repeat what has been heard. */
  onUpdate(update: RoomUpdate): void
  /** A room's deadline has passed. */
  onDeadline(id: string): Promise<void>
  /** Another server has stopped. */
  onServerLost(server: string): Promise<void>
  /** Until `onBack`, all that is asked of the store throws `StoreAway`, and update is lost. */
  onOffline(): void
  onOnline(): Promise<void>
}

/** Where an arena keeps its rooms, its finished games and its ratings: a folder, or Redis. */
export interface ArenaStore {
  /** This server's name. It has a new one after each time away, since the others may have given it up. */
  readonly serverId: string
  /** About how many rooms there are. */
  readonly size: number
  /** Why it is away. */
  readonly outageCause?: string
  /** What to tell the host while games wait to be saved. */
  readonly notice?: string
  /** The arena's clock. It stands still while the store is away. */
  now(): number
  listen(listener: StoreListener): void
  subscribe(id: string): Promise<void>
  unsubscribe(id: string): void
  read(id: string): Promise<Room | undefined>
  /** By one of `KEYS`. */
  find(key: string): Promise<Room | undefined>
  /** The rooms that have not finished, oldest first. */
  list(): Promise<RoomListing[]>
  /**
   * Stores the room, and saves and rates a game that has ended. It does nothing and returns false if the room has changed
   * since `before`, or if another room has one of its keys.
   */
  commit(before: Room, change: RoomChange): Promise<boolean>
  /** Best first. */
  players(): Promise<RatedPlayer[]>
}

/** A commit that throws this may have been carried out all the same. */
export class StoreUnavailable extends Error {
  /** For HTTP. */
  readonly status = 503
}
