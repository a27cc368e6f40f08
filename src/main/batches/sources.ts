// A source supplies the games of a batch: from local threads, from a queue's workers, or from the journal of an
// earlier run.

import type { SlowGame } from '../../shared/generation/generator'
import type { BatchSummary } from '../../shared/generation/tally'
import { PositionCounter } from '../../shared/generation/tally'
import { meanOf } from '../../shared/mean'
import type { Pool } from '../jobs/pool'
import type { Journal } from './journal'
import type { ChunkRequest, PlayedChunk } from './play-task'

export interface ChunkSource {
  /** Returns how many chunks may be in flight at once. */
  maxInFlight(): number
  /** Plays a chunk, and carries out the request's `delivery`. */
  play(request: ChunkRequest): Promise<PlayedChunk>
}

/** `local` renders the games that the journal has, and `fresh` plays the others. */
export type ChunkSources = Record<'local' | 'fresh', ChunkSource>

/** Other machines that play chunks. */
export interface RemoteWorkers {
  /** How many chunks they can play at once. */
  capacity: number
  play(request: ChunkRequest): Promise<PlayedChunk>
  close(): Promise<void>
}

const CHUNKS_PER_THREAD = 3

/** Slow games vary widely in length, so more of them may be in flight while the oldest is still being played. */
export function slowSource(source: ChunkSource, lanes: number): ChunkSource {
  return { ...source, maxInFlight: () => (source.maxInFlight() / CHUNKS_PER_THREAD) * Math.max(16, 4 * lanes) }
}

export function threadSource(pool: Pool, signal: AbortSignal): ChunkSource {
  return {
    maxInFlight: () => CHUNKS_PER_THREAD * pool.size,
    play: (request) => pool.run('playChunk', request, signal),
  }
}

/** Remote workers know nothing of the output folder, so local threads write the chunks that they return. */
export function queueSource(workers: RemoteWorkers, pool: Pool, signal: AbortSignal): ChunkSource {
  return {
    maxInFlight: () => CHUNKS_PER_THREAD * workers.capacity,
    async play({ delivery = {}, ...request }) {
      const chunk = await workers.play(request)
      return delivery.to || delivery.existingIn ? pool.run('deliverChunk', { chunk, delivery }, signal) : chunk
    },
  }
}

export type SlowBatchStats = Pick<
  BatchSummary,
  'resumed' | 'positions' | 'unrecorded' | 'forfeits' | 'lastForfeit' | 'illegalShare'
>

/**
 * The source of a slow batch, whose chunks are one game each. It reuses the journal's games, and adds new ones to it.
 */
export class JournalSource implements ChunkSource {
  private readonly counts: SlowBatchStats = { resumed: 0, forfeits: 0 }
  private readonly illegalShares: number[] = []
  private readonly positions = new PositionCounter()

  constructor(
    private readonly journal: Journal,
    private readonly sources: ChunkSources,
    private readonly recordsSearch: boolean,
  ) {}

  get stats(): SlowBatchStats {
    return { ...this.counts, illegalShare: meanOf(this.illegalShares), positions: this.positions.counts }
  }

  maxInFlight(): number {
    return this.sources.fresh.maxInFlight()
  }

  async play(request: ChunkRequest): Promise<PlayedChunk> {
    const { local, fresh } = this.sources
    const known = this.journal.take(request.first)
    const chunk = await (known ? local.play({ ...request, known }) : fresh.play(request))
    if (chunk.slowGame) this.recordGame(chunk, chunk.slowGame, known)
    return chunk
  }

  /**
   * `known` is the journal's copy of the game. A forfeited game is not journalled, so that a later run plays it again.
   */
  private recordGame({ first, searchLine, positionKeys }: PlayedChunk, game: SlowGame, known?: SlowGame): void {
    const { counts } = this
    if (known) counts.resumed++
    this.positions.add(positionKeys)
    if (game.illegal !== undefined) this.illegalShares.push(game.illegal)
    if (this.recordsSearch && !searchLine) counts.unrecorded = (counts.unrecorded ?? 0) + 1
    if (game.forfeit) {
      counts.forfeits++
      counts.lastForfeit = game.forfeit
    } else if (!known || known.search !== game.search) this.journal.add(first, game)
  }
}
