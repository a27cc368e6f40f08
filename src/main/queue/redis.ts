// The protocol between a batch and its remote workers, and the Redis connection that both sides use.
//
// The submitter adds one BullMQ job for each chunk of games. A worker plays the chunk and pushes its reply onto a
// Redis list that belongs to that run. The submitter also refreshes a heartbeat key, and workers drop the jobs of a
// run whose heartbeat has expired.

import { isIP } from 'node:net'
import { Redis, type RedisOptions } from 'ioredis'
import { Cancelled, MessageError, messageOf, msgOf, UserError } from '../../shared/errors'
import { type Message, msg } from '../../shared/messages'
import type { ChunkRequest, PlayedChunk } from '../batches/play-task'
import { createIoError, explainIoError } from '../files/io-errors'
import { packContainer, unpackContainer } from '../storage/container'

export const QUEUE_NAME = 'trigo-chunks'
const FORMAT = { format: 'trigo-chunk', version: 1 }
const CONNECT_MS = 6000
const CLEANUP_TIMEOUT_MS = 1000

export interface QueuedChunk {
  /** The submitter's release. A worker refuses a release that it does not know, since it might play different games. */
  version: string
  run: string
  order: ChunkRequest
}

export type ChunkReply = PlayedChunk | { first: number; error: string }

/** The key of a run's list of replies. Replies bypass BullMQ, whose event stream would keep a copy of every chunk. */
export const repliesKey = (run: string): string => `trigo:answers:${run}`
/** The key of a run's heartbeat. It expires when the submitter dies, so that workers can drop that run's jobs. */
export const heartbeatKey = (run: string): string => `trigo:alive:${run}`

export function packReply(reply: ChunkReply): Buffer {
  if ('error' in reply) return Buffer.concat(packContainer(FORMAT, reply, {}))
  const { facts, text, ...meta } = reply
  return Buffer.concat(packContainer(FORMAT, meta, { facts, text }))
}

export function unpackReply(bytes: Buffer): ChunkReply {
  const { meta, arrays } = unpackContainer<ChunkReply, Record<string, Uint8Array>>(
    FORMAT,
    bytes,
    "A worker's reply",
  )
  return { ...meta, ...arrays }
}

/** Returns the address without its password. */
export function showQueue(url: string): string {
  const { protocol, host, pathname } = new URL(url)
  return `${protocol}//${host}${pathname}`
}

/**
 * Rejects if Redis has not replied in time. A frozen Redis keeps its connections open, so every wait needs a timeout.
 * ioredis's `commandTimeout` does not fit, because it would also cut off the blocking reads that wait for work.
 */
async function withTimeout<T>(milliseconds: number, reply: Promise<T>, signal?: AbortSignal): Promise<T> {
  let giveUp: (error: Error) => void
  const silence = new Promise<never>((_, reject) => {
    giveUp = reject
  })
  const timer = setTimeout(
    () => giveUp(new MessageError(msg('redis.silent', 'it does not answer'))),
    milliseconds,
  )
  const cancel = (): void => giveUp(new Cancelled())
  if (signal?.aborted) cancel()
  signal?.addEventListener('abort', cancel)
  try {
    return await Promise.race([reply, silence])
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', cancel)
  }
}

/** Waits only briefly for cleanup, because whatever is left in Redis expires by itself. */
export async function awaitCleanup(work: Promise<unknown>): Promise<void> {
  await withTimeout(CLEANUP_TIMEOUT_MS, work).catch(() => {})
}

/** Checks that the database exists. ioredis treats a refused `SELECT` as transient, and carries on in database 0. */
async function checkDatabase(redis: Redis): Promise<void> {
  const { db } = redis.options
  await redis.ping()
  if (db)
    await redis.select(db).catch((error) => {
      throw new UserError(
        msg('redis.databaseRefused', 'Redis refuses its database {db}: {cause}.', { db, cause: msgOf(error) }),
      )
    })
}

/** Returns how many writes of any client Redis has refused for lack of memory, or 0 if it does not report that. */
export async function countRefusedWrites(redis: Redis): Promise<number> {
  const info = await redis.info('errorstats').catch(() => '')
  return Number(/^errorstat_OOM:count=(\d+)/m.exec(info)?.[1] ?? 0)
}

export function explainOutOfMemory(url: string): Message {
  return msg('redis.outOfMemory', 'Redis at {url} is out of memory. Raise its maxmemory, or free some.', {
    url: showQueue(url),
  })
}

/** After a failover, connections stay open to the old primary, which refuses writes and ends blocking reads. */
export function isFromReplica(error: unknown): boolean {
  return /\bREADONLY\b|^UNBLOCKED .*replica/.test(messageOf(error))
}

/**
 * Refuses a read-only replica. After a failover one is worth waiting out, but at the start it usually means a wrong
 * address.
 */
async function checkWritable(redis: Redis, url: string): Promise<void> {
  if (/^slave_read_only:1/m.test(await redis.info('replication').catch(() => '')))
    throw new UserError(
      msg('redis.readOnlyReplica', 'Redis at {url} is a read-only replica. Give the address of its primary.', {
        url: showQueue(url),
      }),
    )
}

/** Fails at once if Redis cannot be reached. Once it has connected, the client reconnects by itself. */
export async function connectRedis(
  url: string,
  signal: AbortSignal,
  settings: RedisOptions = {},
): Promise<Redis> {
  const { protocol, hostname } = new URL(url)
  const redis = new Redis(url, {
    // Hosted Redis chooses its certificate and server by this TLS server name (SNI), which must not be an IP address.
    ...(protocol === 'rediss:' && !isIP(hostname.replace(/^\[|\]$/g, '')) && { tls: { servername: hostname } }),
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: 5000,
    disconnectTimeout: 100,
    // Reconnecting reaches whichever server the address now points to. Returning 2 also resends the failed command.
    reconnectOnError: (error) => isFromReplica(error) && 2,
    ...settings,
  })
  let cause: unknown
  redis.on('error', (error) => {
    cause ??= error
  })
  try {
    await withTimeout(
      CONNECT_MS,
      redis
        .connect()
        .then(() => checkDatabase(redis))
        .then(() => checkWritable(redis, url)),
      signal,
    )
    return redis
  } catch (error) {
    redis.disconnect()
    if (error instanceof Cancelled || error instanceof UserError) throw error
    const explained = explainIoError('reach Redis at', showQueue(url), cause ?? error)
    throw explained instanceof UserError
      ? explained
      : createIoError('reach Redis at', showQueue(url), msgOf(explained))
  }
}
