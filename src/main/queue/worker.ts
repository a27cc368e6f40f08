// `trigo worker`: takes chunks from the queue, plays them in a pool of threads, and sends the games back. A job comes
// from another machine, so all of it is validated before it is used.

import { hostname } from 'node:os'
import { Worker } from 'bullmq'
import { Cancelled, messageOf, UserError } from '../../shared/errors'
import { showCounted } from '../../shared/format'
import { fieldsForPlay, isFastBatch, parseBatchOptions } from '../../shared/generation/options'
import type { Start } from '../../shared/generation/starts'
import { checkedBoard } from '../../shared/notation/coordinates'
import type { UnnumberedRelease } from '../../shared/players/legacy/unnumbered'
import { revisionIn } from '../../shared/players/legacy/unnumbered'
import type { ModelSpec, PlayerSpec } from '../../shared/players/names'
import { parsePlayer } from '../../shared/players/names'
import { atRevision, atSearchRevision } from '../../shared/players/revisions'
import { VERSION } from '../../shared/product'
import type { Shape } from '../../shared/rules/shape'
import type { ChunkRequest, PlayedChunk } from '../batches/play-task'
import { whenAborted } from '../jobs/flow'
import { type JobContext, Pool } from '../jobs/pool'
import { lanesFor, MAX_LANES } from '../players/lanes'
import { preparePlayers } from '../players/prepare'
import { resolveAllowedPlayer } from './allowed-players'
import {
  awaitCleanup,
  type ChunkReply,
  connectRedis,
  heartbeatKey,
  packReply,
  QUEUE_NAME,
  type QueuedChunk,
  repliesKey,
} from './redis'

export interface WorkerSettings {
  url: string
  threads: number | undefined
  /** The external players that a job may name, spelled exactly as it must name them, and the models that it may use. */
  allowed: string[]
}

const REPLY_TTL_SECONDS = 600
const MAX_CHUNK_GAMES = 100_000
/**
 * BullMQ requeues a job when its lock expires. Games are played in other threads, so the lock is always renewed in
 * time and can be short. A chunk may survive many killed workers before it counts as failed.
 */
const STALLED_JOB_OPTIONS = { lockDuration: 6000, stalledInterval: 2000, maxStalledCount: 100 }

const UNNUMBERED_VERSIONS = ['0.1.0', '0.1.0 with recorded searches']

/**
 * Tells the two releases named 0.1.0 apart. The first sent no players. The second set `isReleased` to play like the
 * first.
 */
function releaseOf(order: ChunkRequest): UnnumberedRelease {
  return !order.players || 'isReleased' in order ? '967109c' : '9e78f04'
}

/** Sets the revision by way of the parser, which throws if this release does not have that revision. */
function atKnownRevision(spec: PlayerSpec, revision: number | null | undefined): PlayerSpec {
  if (spec.revision === undefined) return spec
  return atRevision(spec, parsePlayer(`${spec.kind}@${revision}`).revision ?? null)
}

function atKnownSearchRevision(spec: PlayerSpec, revision: number | undefined): PlayerSpec {
  return atSearchRevision(spec, revision && parsePlayer(`mcts:1@${revision}+net`).searchRevision)
}

/** Replays each start on a `Board`, because the kernel does not check the moves that it is given. */
function checkedStarts({ starts, first, end }: ChunkRequest, boards: Shape[]): Start[] | undefined {
  if (!starts) return undefined
  if (starts.length !== end - first) throw new UserError('the chunk has a wrong number of starts.')
  return starts.map((start) => {
    const shape = boards.find((each) => each.join() === String(start.shape))
    if (!shape || !start.moves.every(Number.isInteger) || checkedBoard(shape, start.moves).isOver)
      throw new UserError('a start is not an unfinished game on a board of the batch.')
    return { shape, moves: start.moves }
  })
}

async function playQueuedChunk(
  { version, order }: QueuedChunk,
  allowed: string[],
  play: (chunk: ChunkRequest, shapes: Shape[]) => Promise<PlayedChunk>,
): Promise<PlayedChunk> {
  const isUnnumbered = UNNUMBERED_VERSIONS.includes(version)
  if (version !== VERSION && !isUnnumbered)
    throw new UserError(
      `it runs version ${VERSION}, and the batch comes from version ${version}. Install one version everywhere.`,
    )
  // Only these fields are taken from the job. In particular, it cannot name a folder to write to.
  const { date, first, end } = order
  const fields = fieldsForPlay(order.fields)
  const options = parseBatchOptions(fields)
  const players = [options.black, options.white].map((spec, side) => {
    const asked: Partial<ModelSpec> = Object(order.players?.[side])
    const revision = isUnnumbered ? revisionIn(releaseOf(order), spec) : asked.revision
    const seated = atKnownSearchRevision(atKnownRevision(spec, revision), asked.searchRevision)
    return resolveAllowedPlayer(seated, asked.hash && String(asked.hash), allowed)
  })
  if (!(end > first && end - first <= (isFastBatch(options) ? MAX_CHUNK_GAMES : 1)))
    throw new UserError('the chunk has a wrong size.')
  const starts = checkedStarts(order, options.board.flat())
  return play({ fields, date, first, end, players, starts }, options.board.flat())
}

/** Plays chunks from the queue until it is told to stop. */
export async function serveQueue(
  { url, threads, allowed }: WorkerSettings,
  job: JobContext<string>,
): Promise<void> {
  const redis = await connectRedis(url, job.signal)
  await Pool.use({ threads }, job.signal, async (pool, signal) => {
    const batching = Pool.shared({ threads: pool.size, lanes: MAX_LANES, runsModels: true })
    /**
     * For a model that gains from batched inference, the worker takes many chunks at once and plays them in
     * `batching`.
     */
    function play(chunk: ChunkRequest, shapes: Shape[]): Promise<PlayedChunk> {
      const lanes = lanesFor(chunk.players, shapes, Infinity)
      worker.concurrency = lanes * pool.size + 1
      const playIn = async (threads: Pool): Promise<PlayedChunk> => {
        await preparePlayers(chunk.players, shapes, threads, signal)
        return threads.run('playChunk', chunk, signal)
      }
      return lanes === 1 ? playIn(pool) : batching.use(playIn)
    }
    async function processChunk(queued: QueuedChunk): Promise<void> {
      if (!(await redis.exists(heartbeatKey(queued.run)))) return
      const result = await playQueuedChunk(queued, allowed, play).catch((error): ChunkReply => {
        if (error instanceof Cancelled) throw error
        job.report(`Refused a chunk: ${messageOf(error)}`)
        return {
          first: queued.order?.first,
          error: `The worker on ${hostname()} cannot play this batch: ${messageOf(error)}`,
        }
      })
      const key = repliesKey(queued.run)
      await redis.multi().rpush(key, packReply(result)).expire(key, REPLY_TTL_SECONDS).exec()
    }
    const settings = {
      connection: redis,
      concurrency: pool.size + 1,
      name: `threads-${pool.size}`,
      ...STALLED_JOB_OPTIONS,
    }
    const worker = new Worker<QueuedChunk>(QUEUE_NAME, ({ data }) => processChunk(data), settings)
    worker.on('error', (error) => job.report(`Redis: ${messageOf(error) || 'the connection is lost'}`))
    worker.on('failed', (_chunk, error) => signal.aborted || job.report(`Lost a chunk: ${messageOf(error)}`))
    const ready = `Waiting for chunks, with ${showCounted(pool.size, 'thread')}. Ctrl+C stops.`
    await Promise.race([worker.waitUntilReady().then(() => job.report(ready)), whenAborted(signal)])
    await whenAborted(signal)
    await awaitCleanup(worker.close(true))
    await batching.close()
  }).finally(() => redis.disconnect())
}
