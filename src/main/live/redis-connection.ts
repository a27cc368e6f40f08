import { randomBytes } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Redis } from 'ioredis'
import { UserError } from '../../shared/errors'
import { sha256 } from '../files/names'
import { connectRedis, isFromReplica, showQueue, tidyUp } from '../queue/redis'
import { checkEviction, explainOutage, READ_ONLY, UNREACHABLE } from './redis-checks'
import { HEARTBEAT, KEY_NAMES, LEASE_MS, LEAVE, MAX_GAP_MS } from './redis-scripts'
import { StoreUnavailable } from './store'

export interface SharedArenaSettings {
  url: string
  name: string
  key: string
}

export interface HeartbeatReport {
  stopped: string[]
  due: string[]
  rooms: number
}

interface LinkListener {
  onBeat(beat: HeartbeatReport): void
  onAway(): void
  onBack(): void
}

const BEAT_MS = 200
/** A replica's refusal makes us reconnect. For this long, the closed connection is not reported as a new cause. */
const RECONNECT_MS = 1000
/** Shorter than the lease, so that a server that stood still knows of it before the others act on it. */
const DOUBT_MS = LEASE_MS - 1000
/** A command fails rather than waits, since it may be wrong by the time that it could be sent. */
const CONNECTION = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  autoResubscribe: false,
  maxRetriesPerRequest: 0,
  commandTimeout: 2000,
  socketTimeout: 3000,
  retryStrategy: (): number => BEAT_MS,
  reconnectOnError: isFromReplica,
}

const createServerName = (): string => randomBytes(6).toString('hex')

/** A server's two connections to Redis, and the heartbeat by which it has the arena's time and knows that it is cut off. */
export class RedisConnection {
  server = createServerName()
  trouble: string | undefined
  readonly keys: string[]
  private listener: LinkListener | undefined
  private last = { now: 0, sent: 0 }
  private lastReadOnly = -Infinity
  private isClosed = false

  private constructor(
    private readonly sharing: SharedArenaSettings,
    private readonly redis: Redis,
    readonly subscriber: Redis,
  ) {
    this.keys = KEY_NAMES.map((name) => this.keyOf(name))
    for (const each of [redis, subscriber]) each.on('close', () => this.falter(new Error()))
  }

  static async open(sharing: SharedArenaSettings, signal: AbortSignal): Promise<RedisConnection> {
    const redis = await connectRedis(sharing.url, signal, CONNECTION)
    const link = new RedisConnection(
      sharing,
      redis,
      redis.duplicate().on('error', () => {}),
    )
    try {
      await checkEviction(redis)
      await link.subscriber.connect()
      await link.beat()
      // The subscriber never writes, so a failover would leave it on the old primary unless it follows.
      redis.on('ready', () => link.subscriber.disconnect(true))
      return link
    } catch (error) {
      link.disconnect()
      throw new UserError(
        `Cannot join the arena ${sharing.name} at ${showQueue(sharing.url)}. ${explainOutage(error)}`,
      )
    }
  }

  keyOf(name: (typeof KEY_NAMES)[number]): string {
    return `trigo:arena:${this.sharing.name}:${name}`
  }

  /** Channels are common to all the databases of a Redis, but so is no room's id. */
  channelOf(id: string): string {
    return `${this.keyOf('rooms')}:${id}`
  }

  now(): number {
    return this.last.now + Math.min(MAX_GAP_MS, Math.floor(performance.now() - this.last.sent))
  }

  /** Whether what Redis says can be acted on. */
  get isSound(): boolean {
    if (!this.trouble && performance.now() - this.last.sent > DOUBT_MS)
      this.lose('This server has stood still.')
    return !this.trouble
  }

  /** Throws `StoreAway` too if there was any trouble before the answer came. */
  async query<Answer>(question: (redis: Redis) => Promise<Answer>): Promise<Answer> {
    const { server } = this
    try {
      if (this.isSound) {
        const answer = await question(this.redis)
        if (this.isSound && server === this.server) return answer
      }
    } catch (error) {
      if (server === this.server) this.falter(error)
    }
    throw new StoreUnavailable(this.trouble)
  }

  async keepBeating(listener: LinkListener): Promise<void> {
    this.listener = listener
    while (!this.isClosed) {
      await this.beat().catch((error) => this.falter(error))
      await sleep(BEAT_MS, undefined, { ref: false })
    }
  }

  /** The others need not wait for the lease to run out. */
  async close(): Promise<void> {
    this.isClosed = true
    const { keys, server } = this
    await tidyUp(this.redis.eval(LEAVE, keys.length, ...keys, server, sha256(this.sharing.key)))
    this.disconnect()
  }

  private disconnect(): void {
    this.isClosed = true
    this.trouble = 'This server is stopping.'
    for (const each of [this.redis, this.subscriber]) each.disconnect()
  }

  private async beat(): Promise<void> {
    const { server, keys } = this
    const sent = performance.now()
    // Unlike a ping, a subscription also fails for a user who has no channels.
    await this.subscriber.subscribe(this.channelOf('subscribe-check'))
    if (this.isClosed) return
    const values = [server, sha256(this.sharing.key), this.channelOf('publish-check')]
    const answer = await this.redis.eval(HEARTBEAT, keys.length, ...keys, ...values)
    const [now, stopped, due, rooms] = answer as [number, string[], string[], number]
    const wasAway = this.listener && !this.isSound
    if (server !== this.server || this.isClosed) return
    this.last = { now, sent }
    this.trouble = undefined
    if (wasAway) {
      console.error('The games go on.')
      this.listener?.onBack()
    }
    this.listener?.onBeat({ stopped, due, rooms })
  }

  private falter(error: unknown): void {
    const trouble = explainOutage(error)
    const now = performance.now()
    if (trouble === READ_ONLY) this.lastReadOnly = now
    this.lose(trouble === UNREACHABLE && now - this.lastReadOnly < RECONNECT_MS ? READ_ONLY : trouble)
  }

  private lose(trouble: string): void {
    if (this.isClosed) return
    const isNew = !this.trouble
    this.trouble = trouble
    this.server = createServerName()
    if (!isNew) return
    console.error(`The games are paused. ${trouble}`)
    this.listener?.onAway()
  }
}
