import type { RatedPlayer } from '../../shared/arena/leaderboard'
import { deadlineOf, keysOf, type Room, statusOf } from '../../shared/arena/room'
import type { Change } from '../../shared/arena/step'
import { finishedGameOf, isWorthSaving, makeGameText, pointsOf } from './finished-game'
import { GameCopier } from './game-copier'
import { type Beat, RedisLink, type Sharing } from './redis-link'
import { COMMIT } from './redis-scripts'
import { type ArenaStore, type News, StoreAway, type StoreListener } from './store'

/** After an outage no deadline is enforced for this long, in which the other servers fill their players' clocks. */
const TRUCE_MS = 2000

const roomIn = (text: string): Room => (JSON.parse(text) as News).room

/** The rooms of all the servers of an arena. Any of them may change any room, and the first to commit wins. */
export class RedisStore implements ArenaStore {
  size = 0
  private truceEnds = 0
  private readonly chores = new Set<string>()

  private constructor(
    private readonly link: RedisLink,
    private readonly copier: GameCopier,
  ) {}

  static async open(sharing: Sharing, folder: string, signal: AbortSignal): Promise<RedisStore> {
    const link = await RedisLink.open(sharing, signal)
    try {
      return new RedisStore(link, new GameCopier(link, folder))
    } catch (error) {
      await link.close()
      throw error
    }
  }

  get server(): string {
    return this.link.server
  }

  get trouble(): string | undefined {
    return this.link.isSound ? undefined : this.link.trouble
  }

  get notice(): string | undefined {
    return this.copier.notice
  }

  now(): number {
    return this.link.now()
  }

  listen(listener: StoreListener): void {
    const { link } = this
    link.subscriber.on('message', (_channel, text) => link.isSound && listener.onNews(JSON.parse(text)))
    void link.keepBeating({
      onAway: () => listener.onAway(),
      onBack: () => {
        this.truceEnds = this.now() + TRUCE_MS
        void listener.onBack()
      },
      onBeat: (beat) => this.doChores(beat, listener),
    })
  }

  async follow(id: string): Promise<void> {
    await this.link.ask(() => this.link.subscriber.subscribe(this.link.channelOf(id)))
  }

  unfollow(id: string): void {
    this.link.subscriber.unsubscribe(this.link.channelOf(id)).catch(() => {})
  }

  async read(id: string): Promise<Room | undefined> {
    const text = await this.link.ask((redis) => redis.hget(this.link.keyOf('rooms'), id))
    return text ? roomIn(text) : undefined
  }

  async find(key: string): Promise<Room | undefined> {
    const id = await this.link.ask((redis) => redis.hget(this.link.keyOf('ids'), key))
    const room = id ? await this.read(id) : undefined
    // It may have given the key up between the two reads.
    return room && keysOf(room).includes(key) ? room : undefined
  }

  async list(): Promise<Room[]> {
    const rooms = (await this.link.ask((redis) => redis.hvals(this.link.keyOf('rooms')))).map(roomIn)
    return rooms.filter((room) => statusOf(room) !== 'finished').sort((a, b) => a.opened - b.opened)
  }

  async commit(before: Room, { room, moved, ended, isForgotten }: Change): Promise<boolean> {
    const { link } = this
    const had = before.version > 0 ? keysOf(before) : []
    const has = isForgotten ? [] : keysOf(room)
    const [game] = (ended ? [finishedGameOf(ended)] : []).filter(isWorthSaving)
    const order = {
      id: room.id,
      version: before.version,
      claims: has.filter((key) => !had.includes(key)),
      frees: had.filter((key) => !has.includes(key)),
      deadline: isForgotten ? undefined : deadlineOf(room),
      isForgotten,
      file: game?.file,
      points: game && pointsOf(game),
    }
    const texts = [
      JSON.stringify(order),
      link.channelOf(room.id),
      JSON.stringify({ room, moved }),
      ...(game ? [makeGameText(game), game.black, game.white] : []),
    ]
    return (await link.ask((redis) => redis.eval(COMMIT, link.keys.length, ...link.keys, ...texts))) === 1
  }

  async players(): Promise<RatedPlayer[]> {
    const reads = (['elo', 'wins', 'draws', 'losses'] as const).map((name) => [
      'call',
      'HGETALL',
      this.link.keyOf(name),
    ])
    const answers = (await this.link.ask((redis) => redis.multi(reads).exec())) ?? []
    const [elo, wins, draws, losses] = answers.map(([, flat]) => numbersIn(flat as string[]))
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
    await this.link.close()
  }

  private doChores({ stopped, due, rooms }: Beat, listener: StoreListener): void {
    const { link } = this
    this.size = rooms
    this.doOnce('copy', () => this.copier.catchUp())
    if (this.now() < this.truceEnds) return
    for (const server of stopped)
      this.doOnce(server, async () => {
        await listener.onLost(server)
        await link.ask((redis) => redis.zrem(link.keyOf('servers'), server))
      })
    for (const id of due) this.doOnce(id, () => listener.onDue(id))
  }

  /** Unless it is still under way. What fails is due again at the next beat. */
  private doOnce(name: string, chore: () => Promise<void>): void {
    if (this.chores.has(name)) return
    this.chores.add(name)
    void chore()
      .catch((error) => error instanceof StoreAway || console.error(error))
      .finally(() => this.chores.delete(name))
  }
}

/** A hash as Redis lists it. An object would not do for a player named `constructor`. */
function numbersIn(flat: string[]): Map<string, number> {
  return new Map(flat.flatMap((name, i) => (i % 2 === 0 ? [[name, Number(flat[i + 1])]] : [])))
}
