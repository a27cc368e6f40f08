import { isIP } from 'node:net'
import { Redis, type RedisOptions } from 'ioredis'
import { Cancelled, messageOf, UserError } from '../../shared/errors'
import { t } from '../../shared/messages'
import type { ChunkRequest, PlayedChunk } from '../batches/play-task'
import { createIoError, explainFault } from '../files/faults'
import { packContainer, unpackContainer } from '../storage/container'

export const QUEUE_NAME = 'trigo-chunks'
const FORMAT = { format: 'trigo-chunk', version: 1 }
const CONNECT_MS = 6000
const CLEANUP_TIMEOUT_MS = 1000

export interface QueuedChunk {
  /** The submitter's release. A worker refuses one that it does not know, since it might play other games. */
  version: string
  run: string
  order: ChunkRequest
}

export type ChunkReply = PlayedChunk | { first: number; error: string }

/** A list of answers. They bypass BullMQ, whose event stream would keep a copy of every chunk. */
export const repliesKey = (run: string): string => `trigo:answers:${run}`
/** Exists while the submitter lives, so that workers can drop the jobs of a dead one. */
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

/** The address without its password. */
export function showQueue(url: string): string {
  const { protocol, host, pathname } = new URL(url)
  return `${protocol}//${host}${pathname}`
}

/**
 * A Redis that stands still keeps its connections and answers nothing, so every wait for it needs an end. That cannot
 * be ioredis's `commandTimeout`, which would also cut off the blocking reads by which we and BullMQ wait for work.
 */
async function withTimeout<T>(milliseconds: number, reply: Promise<T>, signal?: AbortSignal): Promise<T> {
  let giveUp: (error: Error) => void
  const silence = new Promise<never>((_, reject) => {
    giveUp = reject
  })
  const timer = setTimeout(() => giveUp(new Error(t('it does not answer'))), milliseconds)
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

/** Tidying up is worth only a moment: whatever we leave in Redis runs out by itself. */
export async function awaitCleanup(work: Promise<unknown>): Promise<void> {
  await withTimeout(CLEANUP_TIMEOUT_MS, work).catch(() => {})
}

/** ioredis takes a refused `SELECT` for a passing error, and goes on in database 0. */
async function checkDatabase(redis: Redis): Promise<void> {
  const { db } = redis.options
  await redis.ping()
  if (db)
    await redis.select(db).catch((error) => {
      throw new UserError(t('Redis refuses its database {db}: {cause}.', { db, cause: messageOf(error) }))
    })
}

/** The writes that Redis has refused for want of memory, whoever made them. It is 0 where Redis will not tell. */
export async function countRefusedWrites(redis: Redis): Promise<number> {
  const info = await redis.info('errorstats').catch(() => '')
  return Number(/^errorstat_OOM:count=(\d+)/m.exec(info)?.[1] ?? 0)
}

export function explainOutOfMemory(url: string): string {
  return t('Redis at {url} is out of memory. Raise its maxmemory, or free some.', { url: showQueue(url) })
}

/** A failover leaves connections open to the old primary, which refuses writes and ends blocking reads. */
export function isFromReplica(error: unknown): boolean {
  return /\bREADONLY\b|^UNBLOCKED .*replica/.test(messageOf(error))
}

/** A replica is waited out after a failover, but at the start it most likely means a wrong address. */
async function checkWritable(redis: Redis, url: string): Promise<void> {
  if (/^slave_read_only:1/m.test(await redis.info('replication').catch(() => '')))
    throw new UserError(
      t('Redis at {url} is a read-only replica. Give the address of its primary.', { url: showQueue(url) }),
    )
}

/** Fails at once if Redis cannot be reached. After that, the connection mends itself. */
export async function connectRedis(
  url: string,
  signal: AbortSignal,
  settings: RedisOptions = {},
): Promise<Redis> {
  const { protocol, hostname } = new URL(url)
  const redis = new Redis(url, {
    // Hosted Redis picks its certificate and its server by this name, which an address may not stand for.
    ...(protocol === 'rediss:' && !isIP(hostname.replace(/^\[|\]$/g, '')) && { tls: { servername: hostname } }),
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: 5000,
    disconnectTimeout: 100,
    // A new connection reaches whichever server the address names now. 2 also sends the command again.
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
    const fault = explainFault('reach Redis at', showQueue(url), cause ?? error)
    throw fault instanceof UserError ? fault : createIoError('reach Redis at', showQueue(url), messageOf(fault))
  }
}
