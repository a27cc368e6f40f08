import { randomUUID } from 'node:crypto'
import { Queue } from 'bullmq'
import type { Redis } from 'ioredis'
import { Cancelled, messageOf, msgOf, UserError } from '../../shared/errors'
import { type Message, msg, optionName, type Translatable } from '../../shared/messages'
import { VERSION } from '../../shared/product'
import type { ChunkRequest, PlayedChunk } from '../batches/play-task'
import {
  awaitCleanup,
  connectRedis,
  countRefusedWrites,
  explainOutOfMemory,
  heartbeatKey,
  QUEUE_NAME,
  type QueuedChunk,
  repliesKey,
  showQueue,
  unpackReply,
} from './redis'

const HEARTBEAT_SECONDS = 15
const POLL_MS = 1000
/** The jobs of a killed run expire after this long, if no worker comes to drop them. */
const JOB_TTL_SECONDS = 600
const RENEWAL_MS = 60_000
/** The user is told when Redis has not answered a poll for this long. */
const SLOW_POLL_MS = 1500

interface PendingChunk {
  order: ChunkRequest
  resolve(chunk: PlayedChunk): void
  reject(error: unknown): void
}

function explainNoWorkers(address: string, otherDatabase: string | undefined): Message {
  return otherDatabase === undefined
    ? msg(
        'queue.noWorker',
        'No worker is connected to {address}. Start one with: trigo worker --queue {address}',
        { address },
      )
    : msg(
        'queue.workerOnOtherDatabase',
        'No worker is connected to {address}, though one is on its database {otherDatabase}. Start one with: trigo worker --queue {address}',
        { address, otherDatabase },
      )
}

/** Sends the chunks of one run to `trigo worker` processes through the queue, and collects their games. */
export class Submitter {
  /** The total number of threads of the connected workers. */
  capacity = 1
  private readonly run = randomUUID()
  private readonly queue: Queue<QueuedChunk>
  private readonly listener: Redis
  private readonly pending = new Map<number, PendingChunk>()
  /**
   * The chunks that may still be in the queue, by their first game. Unlike `pending`, this is not cleared on failure.
   */
  private readonly unanswered = new Set<number>()
  private readonly timer: NodeJS.Timeout
  private lastWorkerSeen = Date.now()
  private lastRenewal = Date.now()
  /** Redis's count of writes refused for lack of memory, as of the first poll after the last reply. */
  private oomBaseline: number | undefined
  private failure: unknown
  /** The time at which the poll that is still in flight began. */
  private pollStartedAt: number | undefined
  /** The reason why no chunk could be played at the last poll, if there was one. */
  private waitReason: Translatable | undefined
  /** Workers drop the chunks of a run that has no heartbeat, so no chunk is sent until this resolves. */
  private readonly firstHeartbeat: Promise<void>

  private constructor(
    private readonly redis: Redis,
    private readonly url: string,
    private readonly timeoutSeconds: number,
    private readonly notify: (notice: Translatable) => void,
  ) {
    this.queue = new Queue(QUEUE_NAME, { connection: redis })
    this.queue.on('error', () => {})
    this.listener = redis.duplicate().on('error', () => {})
    this.timer = setInterval(() => this.tick(), POLL_MS)
    this.firstHeartbeat = this.sendHeartbeat().catch((error) => this.fail(error))
    this.listen().catch((error) => this.fail(error))
  }

  static async connect(
    url: string,
    timeoutSeconds: number,
    signal: AbortSignal,
    notify: (notice: Translatable) => void,
  ): Promise<Submitter> {
    const submitter = new Submitter(await connectRedis(url, signal), url, timeoutSeconds, notify)
    if (signal.aborted) submitter.fail(new Cancelled())
    signal.addEventListener('abort', () => submitter.fail(new Cancelled()))
    return submitter
  }

  play(order: ChunkRequest): Promise<PlayedChunk> {
    if (this.failure) return Promise.reject(this.failure)
    return new Promise((resolve, reject) => {
      this.pending.set(order.first, { order, resolve, reject })
      this.unanswered.add(order.first)
      this.enqueue(order).catch((error) => this.fail(error))
    })
  }

  async close(): Promise<void> {
    clearInterval(this.timer)
    this.fail(new Cancelled())
    this.listener.disconnect()
    if (this.redis.status === 'ready') await awaitCleanup(this.removeOwnJobs())
    this.redis.disconnect()
  }

  private async removeOwnJobs(): Promise<void> {
    await this.redis.del(heartbeatKey(this.run), repliesKey(this.run))
    await Promise.allSettled([...this.unanswered].map((first) => this.queue.remove(this.jobIdOf(first))))
    await this.queue.close()
  }

  private jobIdOf(first: number): string {
    return `${this.run}-${first}`
  }

  /** Sets a time to live on the queue's list and on these jobs, because BullMQ's keys never expire by themselves. */
  private async renewExpiry(firsts: number[]): Promise<void> {
    const names = ['wait', ...firsts.map((first) => this.jobIdOf(first))]
    await Promise.all(names.map((name) => this.redis.expire(this.queue.toKey(name), JOB_TTL_SECONDS)))
  }

  /** BullMQ ignores a job whose id it already holds, so this is idempotent. */
  private async enqueue(order: ChunkRequest): Promise<void> {
    const options = { jobId: this.jobIdOf(order.first), removeOnComplete: true, removeOnFail: true }
    await this.firstHeartbeat
    await this.queue.add('chunk', { version: VERSION, run: this.run, order }, options)
    await this.renewExpiry([order.first])
  }

  /**
   * A chunk can be lost in three ways: a worker drops it while we are disconnected, its reply goes into a broken
   * socket, or a full Redis evicts it.
   */
  private async requeueIfLost(order: ChunkRequest): Promise<void> {
    const id = this.jobIdOf(order.first)
    // A job whose list was evicted would never run, and its id would block a new one.
    if ((await this.queue.getJobState(id)) === 'unknown') await this.queue.remove(id)
    await this.enqueue(order)
  }

  private async listen(): Promise<void> {
    while (!this.failure) {
      const entry = await this.listener.blpopBuffer(repliesKey(this.run), 5)
      if (!entry) continue
      const reply = unpackReply(entry[1])
      if ('error' in reply) throw new UserError(reply.error)
      this.pending.get(reply.first)?.resolve(reply)
      this.pending.delete(reply.first)
      this.unanswered.delete(reply.first)
      this.oomBaseline = undefined
    }
  }

  private async sendHeartbeat(): Promise<void> {
    await this.redis.set(heartbeatKey(this.run), 1, 'EX', HEARTBEAT_SECONDS)
  }

  /** Starts a poll and enforces `--queue-wait`. It awaits nothing, so the timeout works even while Redis is frozen. */
  private tick(): void {
    const address = showQueue(this.url)
    if (this.redis.status !== 'ready')
      this.waitReason = msg('queue.connectionLost', 'The connection to Redis at {address} is lost.', {
        address,
      })
    else if (this.pollStartedAt === undefined) this.poll().catch((error) => this.fail(error))
    else if (Date.now() - this.pollStartedAt > SLOW_POLL_MS)
      this.waitReason = msg('queue.noAnswer', 'Redis at {address} does not answer.', { address })
    if (!this.waitReason) return
    if (Date.now() - this.lastWorkerSeen <= 1000 * this.timeoutSeconds) this.notify(this.waitReason)
    else
      this.fail(
        new UserError(
          msg('queue.gaveUp', 'Gave up after {timeoutSeconds} s (see {option}). {waitReason}', {
            timeoutSeconds: this.timeoutSeconds,
            option: optionName('queueWait'),
            waitReason: this.waitReason,
          }),
        ),
      )
  }

  private async poll(): Promise<void> {
    this.pollStartedAt = Date.now()
    const everywhere = await this.queue.getWorkers()
    await this.sendHeartbeat()
    if (Date.now() - this.lastRenewal > RENEWAL_MS) {
      this.lastRenewal = Date.now()
      await this.renewExpiry([...this.unanswered])
    }
    // Redis lists the clients of all its databases. If a server forbids that list, BullMQ returns one entry with no
    // database.
    const workers = everywhere.filter(
      ({ db }) => db === undefined || Number(db) === (this.redis.options.db ?? 0),
    )
    this.waitReason =
      workers.length === 0 ? explainNoWorkers(showQueue(this.url), everywhere[0]?.db) : undefined
    if (workers.length > 0) {
      if (await this.isOutOfMemory()) this.waitReason = explainOutOfMemory(this.url)
      else this.lastWorkerSeen = Date.now()
      this.capacity = workers.reduce(
        (sum, { rawname = '' }) => sum + Number(/threads-(\d+)/.exec(rawname)?.[1] ?? 1),
        0,
      )
      const [oldest] = this.pending.values()
      if (oldest) await this.requeueIfLost(oldest.order)
    }
    this.pollStartedAt = undefined
  }

  /** Our small writes may still fit when a worker's reply does not. The same chunks would then be played forever. */
  private async isOutOfMemory(): Promise<boolean> {
    const count = await countRefusedWrites(this.redis)
    this.oomBaseline ??= count
    return count > this.oomBaseline
  }

  private fail(error: unknown): void {
    const words = /\bOOM\b/.test(messageOf(error))
      ? explainOutOfMemory(this.url)
      : msg('queue.failed', 'The queue failed: {cause}', { cause: msgOf(error) })
    const isKnown = error instanceof UserError || error instanceof Cancelled
    this.failure ??= isKnown ? error : new UserError(words)
    for (const waiter of this.pending.values()) waiter.reject(this.failure)
    this.pending.clear()
  }
}
