import { randomBytes } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Redis } from 'ioredis'
import { UserError } from '../../shared/errors'
import { sha256 } from '../files/names'
import { awaitCleanup, connectRedis, isFromReplica, showQueue } from '../queue/redis'
import { checkEviction, explainOutage, UNREACHABLE } from './redis-checks'
import { HEARTBEAT, KEY_NAMES, type KeyName, LEAVE, MAX_GAP_MS } from './redis-scripts'
import { INITIAL_REDIS_STATE, isUsable, nextRedisState, type RedisEvent, type RedisState } from './redis-state'
import { StoreUnavailable } from './store'

export interface SharedArenaSettings {
  /** The address of Redis. */
  url: string
  name: string
  /** The key that admits players, which all servers of the arena must share. */
  key: string
}

export interface HeartbeatReport {
  /** The ids of the servers whose leases have ended. */
  stopped: string[]
  /** The ids of the rooms whose deadlines have passed. */
  due: string[]
  /** The number of rooms in the arena. */
  rooms: number
}

interface ConnectionListener {
  onHeartbeat(report: HeartbeatReport): void
  onOffline(): void
  onOnline(): void
}

const HEARTBEAT_MS = 200
/** A command fails at once instead of being queued, because it may be out of date by the time that it could be sent. */
const CLIENT_OPTIONS = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  autoResubscribe: false,
  maxRetriesPerRequest: 0,
  commandTimeout: 2000,
  socketTimeout: 3000,
  retryStrategy: (): number => HEARTBEAT_MS,
  reconnectOnError: isFromReplica,
}

/**
 * A server's two Redis clients, one for commands and one for subscriptions. A regular heartbeat renews the server's
 * lease, reads the arena's clock and detects outages. The states and their transitions are in `redis-state.ts`.
 */
export class RedisConnection {
  private state = INITIAL_REDIS_STATE
  private listener: ConnectionListener | undefined
  private readonly instanceId = randomBytes(6).toString('hex')
  private readonly keys: string[]

  private constructor(
    private readonly settings: SharedArenaSettings,
    private readonly redis: Redis,
    readonly subscriber: Redis,
  ) {
    this.keys = KEY_NAMES.map((name) => this.keyOf(name))
    for (const client of [redis, subscriber])
      client.on('close', () => this.dispatch({ type: 'failure', cause: UNREACHABLE }))
  }

  static async open(settings: SharedArenaSettings, signal: AbortSignal): Promise<RedisConnection> {
    const redis = await connectRedis(settings.url, signal, CLIENT_OPTIONS)
    const subscriber = redis.duplicate().on('error', () => {})
    const connection = new RedisConnection(settings, redis, subscriber)
    try {
      await checkEviction(redis)
      await subscriber.connect()
      await connection.sendHeartbeat()
      // The subscriber never writes, so it cannot notice a failover. It reconnects whenever the other client has.
      redis.on('ready', () => subscriber.disconnect(true))
      return connection
    } catch (error) {
      connection.disconnect()
      throw new UserError(
        `Cannot join the arena ${settings.name} at ${showQueue(settings.url)}. ${explainOutage(error)}`,
      )
    }
  }

  get status(): RedisState['status'] {
    return this.state.status
  }

  /** The id changes with every failure, because the other servers may have declared the old id stopped. */
  get serverId(): string {
    return `${this.instanceId}-${this.state.epoch}`
  }

  /** Why Redis cannot be used now, or undefined if it can. */
  get outageCause(): string | undefined {
    const state = this.dispatch({ type: 'check' })
    return 'cause' in state ? state.cause : undefined
  }

  keyOf(name: KeyName): string {
    return `trigo:arena:${this.settings.name}:${name}`
  }

  /** All databases of a Redis share their channels. That does no harm, because room ids are random. */
  channelOf(id: string): string {
    return `${this.keyOf('rooms')}:${id}`
  }

  /** The arena's clock, extrapolated from the last heartbeat. */
  now(): number {
    const { arenaTime, sentAt } = this.state.lastHeartbeat
    return arenaTime + Math.min(MAX_GAP_MS, Math.floor(performance.now() - sentAt))
  }

  /** Throws `StoreUnavailable` if the command fails, and also if anything else failed before its reply came. */
  async query<Reply>(command: (redis: Redis) => Promise<Reply>): Promise<Reply> {
    const { epoch } = this.state
    const isCurrent = (): boolean => isUsable(this.dispatch({ type: 'check' })) && this.state.epoch === epoch
    try {
      if (isCurrent()) {
        const reply = await command(this.redis)
        if (isCurrent()) return reply
      }
    } catch (error) {
      if (this.state.epoch === epoch) this.dispatch({ type: 'failure', cause: explainOutage(error) })
    }
    throw new StoreUnavailable(this.outageCause)
  }

  /** Runs one of the scripts of `redis-scripts.ts` as a query. */
  runScript(script: string, values: string[]): Promise<unknown> {
    return this.query(() => this.evaluate(script, values))
  }

  /** Sends heartbeats until the connection is closed. */
  async runHeartbeats(listener: ConnectionListener): Promise<void> {
    this.listener = listener
    while (this.status !== 'closed') {
      await this.sendHeartbeat().catch((error) =>
        this.dispatch({ type: 'failure', cause: explainOutage(error) }),
      )
      await sleep(HEARTBEAT_MS, undefined, { ref: false })
    }
  }

  /** Ends this server's lease first, so that the other servers need not wait for it to expire. */
  async close(): Promise<void> {
    this.dispatch({ type: 'close' })
    await awaitCleanup(this.evaluate(LEAVE, [this.serverId, sha256(this.settings.key)]))
    this.disconnect()
  }

  private disconnect(): void {
    this.dispatch({ type: 'close' })
    this.redis.disconnect()
    this.subscriber.disconnect()
  }

  private evaluate(script: string, values: string[]): Promise<unknown> {
    return this.redis.eval(script, this.keys.length, ...this.keys, ...values)
  }

  private async sendHeartbeat(): Promise<void> {
    const { epoch } = this.state
    const values = [this.serverId, sha256(this.settings.key), this.channelOf('publish-check')]
    const sentAt = performance.now()
    // Unlike a ping, a subscription also fails for a user who has no channels.
    await this.subscriber.subscribe(this.channelOf('subscribe-check'))
    // A heartbeat after `close` would renew the lease that it has ended.
    if (this.status === 'closed') return
    const reply = await this.evaluate(HEARTBEAT, values)
    const [arenaTime, stopped, due, rooms] = reply as [number, string[], string[], number]
    if (isUsable(this.dispatch({ type: 'heartbeat', epoch, arenaTime, sentAt })))
      this.listener?.onHeartbeat({ stopped, due, rooms })
  }

  /** This is the only place where the state changes. It tells the listener when an outage begins or ends. */
  private dispatch(event: RedisEvent): RedisState {
    const before = this.state
    const after = nextRedisState(before, event, performance.now())
    this.state = after
    if (isUsable(before) && after.status === 'offline') {
      console.error(`The games are paused. ${after.cause}`)
      this.listener?.onOffline()
    } else if (before.status === 'offline' && isUsable(after)) {
      console.error('The games go on.')
      this.listener?.onOnline()
    }
    return this.state
  }
}
