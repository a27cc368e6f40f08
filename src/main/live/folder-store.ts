import type { HostOptions } from '../../shared/arena/host-options'
import type { RatedPlayer } from '../../shared/arena/leaderboard'
import { createRoom, deadlineOf, KEYS, type Room, roomKeysOf, statusOf } from '../../shared/arena/room'
import { type GameEnd, type RoomChange, step } from '../../shared/arena/step'
import { type Message, msg } from '../../shared/messages'
import { finishedGameOf } from './finished-game'
import type { OrphanedRoom } from './folder-lease'
import { type GameSaver, RETRY_MS } from './game-saver'
import { createRoomId, createRoomName } from './matchmaking'
import { type ArenaLease, RoomLog, type StoredRoom } from './room-log'
import { type ArenaStore, listingOf, type RoomListing, type StoreListener } from './store'

interface OpenRoom {
  room: Room
  log: RoomLog
  listing?: RoomListing
  timer?: NodeJS.Timeout
}

function storedRoomOf(
  { name, terms, games, chairs, results, file, moves }: Room,
  ending?: GameEnd,
): StoredRoom {
  const seats = chairs.map((player) => ({ name: player.name, tokenHash: player.tokenHash }))
  return { name, terms, games, chairs: seats, results, file, moves, ending }
}

/** Keeps one server's rooms in memory, and in logs from which the next server in the folder can restore them. */
export class FolderStore implements ArenaStore {
  readonly serverId = 'folder'
  private readonly entries = new Map<string, OpenRoom>()
  private readonly ids = new Map<string, string>()
  private listener: StoreListener | undefined
  private readonly retries = setInterval(() => this.retryLogs(), RETRY_MS).unref()

  constructor(
    private readonly arena: ArenaLease,
    private readonly saver: GameSaver,
  ) {}

  get size(): number {
    return this.entries.size
  }

  get notice(): Message | undefined {
    const writeErrors = [...this.entries.values()].flatMap(({ room, log }) =>
      statusOf(room) === 'finished' ? [] : (log.writeError ?? []),
    )
    if (writeErrors.length === 0) return this.saver.notice
    return (
      this.saver.notice ??
      msg(
        'arena.runningGamesUnsaved',
        '{games, plural, one {# game} other {# games}} in play could not be saved yet. {cause}',
        {
          games: writeErrors.length,
          cause: writeErrors[0],
        },
      )
    )
  }

  /** Restores a series where a stopped arena left it, with both players disconnected and all clocks reset. */
  restore({ log, room: stored }: OrphanedRoom, { moveTime, grace }: HostOptions): void {
    const { terms, games, results, file, moves, ending, isRated } = stored
    // Two arenas that shared the folder may each have had a room of this name.
    const name = this.ids.has(KEYS.name(stored.name)) ? createRoomName() : stored.name
    const at = { now: this.now(), date: Date.now() }
    const empty = createRoom(
      { id: createRoomId(), name, isOffer: false, terms, games, moveTime, grace },
      at.now,
    )
    const chairs = stored.chairs.map((player) => ({ ...player, link: null, grace }))
    const room = { ...empty, chairs, results, game: results.length + 1, file, moves }
    this.apply({ room, log }, step(room, { type: 'restore', ending }, at) as RoomChange, isRated)
  }

  now(): number {
    return Math.floor(performance.now())
  }

  listen(listener: StoreListener): void {
    this.listener = listener
  }

  async subscribe(): Promise<void> {}

  unsubscribe(): void {}

  async read(id: string): Promise<Room | undefined> {
    return this.entries.get(id)?.room
  }

  find(key: string): Promise<Room | undefined> {
    return this.read(this.ids.get(key) ?? '')
  }

  async list(): Promise<RoomListing[]> {
    return [...this.entries.values()].flatMap(({ listing }) => listing ?? [])
  }

  async commit(before: Room, change: RoomChange): Promise<boolean> {
    const entry = this.entries.get(before.id)
    if ((entry?.room.version ?? 0) !== before.version) return false
    const had = entry ? roomKeysOf(before) : []
    if (roomKeysOf(change.room).some((key) => !had.includes(key) && this.ids.has(key))) return false
    this.apply(entry ?? { room: before, log: new RoomLog(this.arena) }, change)
    if (!change.isDeleted) this.listener?.onUpdate(change)
    return true
  }

  async players(): Promise<RatedPlayer[]> {
    return this.saver.leaderboard.players()
  }

  /** The room logs stay in the folder, so that the next arena can continue their games. */
  close(): void {
    clearInterval(this.retries)
    this.retryLogs()
    for (const { timer } of this.entries.values()) clearTimeout(timer)
  }

  private retryLogs(): void {
    for (const { log } of this.entries.values()) log.retry()
  }

  private apply(entry: OpenRoom, change: RoomChange, isRated = false): void {
    const { room, isDeleted } = change
    this.write(entry, change, isRated)
    for (const key of roomKeysOf(entry.room)) if (this.ids.get(key) === room.id) this.ids.delete(key)
    clearTimeout(entry.timer)
    entry.room = room
    entry.listing = listingOf(room)
    if (isDeleted) this.entries.delete(room.id)
    else {
      this.entries.set(room.id, entry)
      // A restored game that only had to be saved has the same tokens as its running series, which must keep them.
      for (const key of roomKeysOf(room))
        if (statusOf(room) !== 'finished' || !this.ids.has(key)) this.ids.set(key, room.id)
      this.scheduleDeadline(entry)
    }
  }

  private write(entry: OpenRoom, { room, moved, ended }: RoomChange, isRated: boolean): void {
    if (ended) {
      const { ruling, endsSeries } = ended
      if (!isRated) entry.log.write(storedRoomOf(ended.room, { ruling, endsSeries }))
      if (!this.saver.add({ ...finishedGameOf(ended), isRated }, entry.log)) {
        // The log now belongs to the unsaved game alone, so it must not restore the series a second time.
        entry.log.write(storedRoomOf(ended.room, { ruling, endsSeries: true }))
        entry.log = entry.log.createSibling()
      }
    }
    if (ended && statusOf(room) === 'finished') entry.log.remove()
    else if (room.file !== entry.room.file) entry.log.write(storedRoomOf(room))
    else if (moved) entry.log.add(room.moves[moved.ply])
  }

  private scheduleDeadline(entry: OpenRoom): void {
    const deadline = deadlineOf(entry.room)
    if (deadline === undefined) return
    // A timer can fire a moment early.
    const onTimer = (): unknown =>
      this.now() < deadline ? this.scheduleDeadline(entry) : this.listener?.onDeadline(entry.room.id)
    entry.timer = setTimeout(onTimer, Math.max(0, deadline - this.now()))
  }
}
