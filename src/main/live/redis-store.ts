import type { RatedPlayer } from '../../shared/arena/leaderboard'
import { deadlineOf, keysOf, type Room, statusOf } from '../../shared/arena/room'
import type { RoomChange } from '../../shared/arena/step'
import { blackScoreOf, finishedGameOf, isWorthSaving, makeGameText } from './finished-game'
import { GameCopier } from './game-copier'
import { type HeartbeatReport, RedisConnection, type SharedArenaSettings } from './redis-connection'
import { COMMIT } from './redis-scripts'
import { type ArenaStore, type RoomUpdate, type StoreListener, StoreUnavailable } from './store'

const parseRoom = (text: string): Room => (JSON.parse(text) as RoomUpdate).room

/** The rooms of all the servers of an arena. Any of them may change any room, and the first to commit wins. */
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
    // It may have given the key up between the two reads.
    return room && keysOf(room).includes(key) ? room : undefined
  }

  async list(): Promise<Room[]> {
    const rooms = (await this.connection.query((redis) => redis.hvals(this.connection.keyOf('rooms')))).map(
      parseRoom,
    )
    return rooms.filter((room) => statusOf(room) !== 'finished').sort((a, b) => a.opened - b.opened)
  }

  async commit(before: Room, { room, moved, ended, isDeleted }: RoomChange): Promise<boolean> {
    const { connection } = this
    const had = before.version > 0 ? keysOf(before) : []
    const has = isDeleted ? [] : keysOf(room)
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
    const texts = [
      JSON.stringify(change),
      connection.channelOf(room.id),
      JSON.stringify({ room, moved }),
      ...(game ? [makeGameText(game), game.black, game.white] : []),
    ]
    return (await connection.runScript(COMMIT, texts)) === 1
  }

  async players(): Promise<RatedPlayer[]> {
    const reads = (['elo', 'wins', 'draws', 'losses'] as const).map((name) => [
      'call',
      'HGETALL',
      this.connection.keyOf(name),
    ])
    const answers = (await this.connection.query((redis) => redis.multi(reads).exec())) ?? []
    const [elo, wins, draws, losses] = answers.map(([, flat]) => parseNumberHash(flat as string[]))
    return [...elo]
      .map(([name, rating]) => ({
        name,
        elo: rating,
        wins: wins.get(name) ?? 0,
        draws: draws.get(name) ?? 0,
        losses: losses.get(name) ?? 0,
      }))
      .sort((a, b) => b.elo - a.elo)
  }

  async close(): Promise<void> {
    await this.copier.catchUp()
    await this.connection.close()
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

  /** Unless it is still under way. What fails is due again at the next beat. */
  private runUnlessPending(name: string, work: () => Promise<void>): void {
    if (this.pendingWork.has(name)) return
    this.pendingWork.add(name)
    void work()
      .catch((error) => error instanceof StoreUnavailable || console.error(error))
      .finally(() => this.pendingWork.delete(name))
  }
}

/** A hash as Redis lists it. An object would not do for a player named `constructor`. */
function parseNumberHash(flat: string[]): Map<string, number> {
  return new Map(flat.flatMap((name, i) => (i % 2 === 0 ? [[name, Number(flat[i + 1])]] : [])))
}
