import type { RatedPlayer } from '../../shared/arena/leaderboard'
import { deadlineOf, type Room, roomKeysOf } from '../../shared/arena/room'
import type { RoomChange } from '../../shared/arena/step'
import { blackScoreOf, finishedGameOf, isWorthSaving, makeGameText } from './finished-game'
import { GameCopier } from './game-copier'
import { type HeartbeatReport, RedisConnection, type SharedArenaSettings } from './redis-connection'
import { COMMIT, type KeyName } from './redis-scripts'
import {
  type ArenaStore,
  listingOf,
  type RoomListing,
  type RoomUpdate,
  type StoreListener,
  StoreUnavailable,
} from './store'

/** An entry of the `summaries` hash. It is valid only while its room is at `version`. */
interface StoredSummary {
  version: number
  listing?: RoomListing
}

const parseRoom = (text: string): Room => (JSON.parse(text) as RoomUpdate).room

/** Keeps the rooms of all the servers of an arena. Any server may change any room, and the first to commit wins. */
export class RedisStore implements ArenaStore {
  size = 0
  private readonly pendingWork = new Set<string>()

  private constructor(
    private readonly connection: RedisConnection,
    private readonly copier: GameCopier,
  ) {}

  static async open(settings: SharedArenaSettings, folder: string, signal: AbortSignal): Promise<RedisStore> {
    const connection = await RedisConnection.open(settings, signal)
    try {
      return new RedisStore(connection, new GameCopier(connection, folder))
    } catch (error) {
      await connection.close()
      throw error
    }
  }

  get serverId(): string {
    return this.connection.serverId
  }

  get outageCause(): string | undefined {
    return this.connection.outageCause
  }

  get notice(): string | undefined {
    return this.copier.notice
  }

  now(): number {
    return this.connection.now()
  }

  listen(listener: StoreListener): void {
    const { connection } = this
    connection.subscriber.on('message', (_channel, text) => {
      if (!connection.outageCause) listener.onUpdate(JSON.parse(text))
    })
    void connection.runHeartbeats({
      onOffline: () => listener.onOffline(),
      onOnline: () => void listener.onOnline(),
      onHeartbeat: (report) => this.handleHeartbeat(report, listener),
    })
  }

  async subscribe(id: string): Promise<void> {
    await this.connection.query(() => this.connection.subscriber.subscribe(this.connection.channelOf(id)))
  }

  unsubscribe(id: string): void {
    this.connection.subscriber.unsubscribe(this.connection.channelOf(id)).catch(() => {})
  }

  async read(id: string): Promise<Room | undefined> {
    const text = await this.connection.query((redis) => redis.hget(this.connection.keyOf('rooms'), id))
    return text ? parseRoom(text) : undefined
  }

  async find(key: string): Promise<Room | undefined> {
    const id = await this.connection.query((redis) => redis.hget(this.connection.keyOf('ids'), key))
    const room = id ? await this.read(id) : undefined
    // The room may have released the key between the two reads.
    return room && roomKeysOf(room).includes(key) ? room : undefined
  }

  /**
   * Release 0.2.0 writes no summaries, and its servers may still share the arena. A room that such a server changed
   * last is read in full, and the summary of a room that it has deleted is removed.
   */
  async list(): Promise<RoomListing[]> {
    const { connection } = this
    const [versions, summaries] = await this.readHashes(['versions', 'summaries'])
    const deleted = [...summaries.keys()].filter((id) => !versions.has(id))
    if (deleted.length > 0)
      await connection.query((redis) => redis.hdel(connection.keyOf('summaries'), ...deleted))
    const listings: RoomListing[] = []
    const outdated: string[] = []
    for (const [id, version] of versions) {
      const stored: Partial<StoredSummary> = JSON.parse(summaries.get(id) ?? '{}')
      if (stored.version !== Number(version)) outdated.push(id)
      else if (stored.listing) listings.push(stored.listing)
    }
    const rooms = await Promise.all(outdated.map((id) => this.read(id)))
    listings.push(...rooms.flatMap((room) => (room && listingOf(room)) ?? []))
    return listings.sort((a, b) => a.opened - b.opened)
  }

  async commit(before: Room, { room, moved, ended, isDeleted }: RoomChange): Promise<boolean> {
    const { connection } = this
    const had = before.version > 0 ? roomKeysOf(before) : []
    const has = isDeleted ? [] : roomKeysOf(room)
    const [game] = (ended ? [finishedGameOf(ended)] : []).filter(isWorthSaving)
    const change = {
      id: room.id,
      version: before.version,
      claims: has.filter((key) => !had.includes(key)),
      frees: had.filter((key) => !has.includes(key)),
      deadline: isDeleted ? undefined : deadlineOf(room),
      isDeleted,
      file: game?.file,
      points: game && blackScoreOf(game),
    }
    const summary: StoredSummary = { version: room.version, listing: listingOf(room) }
    const texts = [
      JSON.stringify(change),
      connection.channelOf(room.id),
      JSON.stringify({ room, moved }),
      JSON.stringify(summary),
      ...(game ? [makeGameText(game), game.black, game.white] : []),
    ]
    return (await connection.runScript(COMMIT, texts)) === 1
  }

  async players(): Promise<RatedPlayer[]> {
    const [elo, wins, draws, losses] = await this.readHashes(['elo', 'wins', 'draws', 'losses'])
    return [...elo]
      .map(([name, rating]) => ({
        name,
        elo: Number(rating),
        wins: Number(wins.get(name) ?? 0),
        draws: Number(draws.get(name) ?? 0),
        losses: Number(losses.get(name) ?? 0),
      }))
      .sort((a, b) => b.elo - a.elo)
  }

  async close(): Promise<void> {
    await this.copier.catchUp()
    await this.connection.close()
  }

  /** The hashes are read in one transaction, so they agree with each other. */
  private async readHashes(names: KeyName[]): Promise<Map<string, string>[]> {
    const commands = names.map((name) => ['call', 'HGETALL', this.connection.keyOf(name)])
    const replies = (await this.connection.query((redis) => redis.multi(commands).exec())) ?? []
    return replies.map(([, flat]) => parseHash(flat as string[]))
  }

  private handleHeartbeat({ stopped, due, rooms }: HeartbeatReport, listener: StoreListener): void {
    const { connection } = this
    this.size = rooms
    this.runUnlessPending('copy', () => this.copier.catchUp())
    if (connection.status === 'recovering') return
    for (const server of stopped)
      this.runUnlessPending(server, async () => {
        await listener.onServerLost(server)
        await connection.query((redis) => redis.zrem(connection.keyOf('servers'), server))
      })
    for (const id of due) this.runUnlessPending(id, () => listener.onDeadline(id))
  }

  /** Starts `work` unless work of that name is still running. Work that fails is due again at the next heartbeat. */
  private runUnlessPending(name: string, work: () => Promise<void>): void {
    if (this.pendingWork.has(name)) return
    this.pendingWork.add(name)
    void work()
      .catch((error) => error instanceof StoreUnavailable || console.error(error))
      .finally(() => this.pendingWork.delete(name))
  }
}

/**
 * Parses Redis's flat list of fields and values. An object would not do as the result, for a player named
 * `constructor`.
 */
function parseHash(flat: string[]): Map<string, string> {
  const hash = new Map<string, string>()
  for (let i = 0; i < flat.length; i += 2) hash.set(flat[i], flat[i + 1])
  return hash
}
