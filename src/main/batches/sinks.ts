// A sink writes the games of a batch, as one file each or in packs, with their recorded searches beside them.

import { join } from 'node:path'
import type { BatchCounter } from '../../shared/generation/tally'
import { addSearchLineIfMissing } from '../games/search-file'
import type { Pool } from '../jobs/pool'
import { type Destination, DUPLICATES } from './game-files'
import { makePackName, type PackedGames } from './pack-names'
import { PackWriter } from './packs'
import type { ChunkDelivery, PlayedChunk } from './play-task'

export interface Sink {
  /** Returns what the worker thread should do with the chunk that starts at game `first`. */
  deliveryOf(first: number): ChunkDelivery
  /** Called with each chunk as soon as it is played, in any order. */
  onPlayed?(chunk: PlayedChunk): void
  /** Called with each chunk in the order of the games. */
  add?(chunk: PlayedChunk): void | Promise<void>
  finish?(): void | Promise<void>
  /** Discards any unfinished output. */
  close?(): void
}

export interface SinkSettings {
  to: Destination
  key: string
  gamesPerFile: number
  /** The games that the folder's existing packs of this batch cover. */
  packed: PackedGames
  /** Whether each chunk is a whole pack, which its worker stages on disk. */
  stagesPacks: boolean
  /** The tally receives each chunk once, and reports which games do not repeat an earlier one. */
  tally: BatchCounter
}

/**
 * Each thread writes its own games. Chunks are tallied as they arrive, so that a cancelled run also counts those that
 * finished out of order.
 */
function fileSink({ to, tally }: SinkSettings): Sink {
  return { deliveryOf: () => ({ to }), onPlayed: (chunk) => void tally.add(chunk) }
}

/**
 * Tallies a chunk. If an earlier run's pack holds the game, its search is added to that pack's search file if it is
 * missing.
 */
function tallyChunk(chunk: PlayedChunk, { to, key, packed, tally }: SinkSettings): Uint8Array {
  const isNew = tally.add(chunk)
  const pack = isNew[0] ? packed.spanOf(chunk.first) : undefined
  if (pack && chunk.searchLine)
    addSearchLineIfMissing(join(to.output, makePackName(key, pack)), chunk.searchLine)
  return isNew
}

function packSink(settings: SinkSettings): Sink {
  const { to, key, gamesPerFile, packed, stagesPacks } = settings
  const writer = new PackWriter(to, key, gamesPerFile, packed)
  return {
    deliveryOf: (first) => ({
      stagedPack: stagesPacks ? join(to.scratch, `${first}.tmp`) : undefined,
      existingIn: to.hadGameFiles ? to : undefined,
    }),
    add: (chunk) => writer.add(chunk, tallyChunk(chunk, settings)),
    finish: () => writer.finish(),
    close: () => writer.close(),
  }
}

function missingGameSink(settings: SinkSettings, pool: Pool, signal: AbortSignal): Sink {
  const { to, packed } = settings
  const writer = new MissingGameWriter(to, packed, pool, signal)
  return {
    deliveryOf: () => ({ existingIn: to.hadGameFiles ? to : undefined }),
    add: (chunk) => writer.add(chunk, tallyChunk(chunk, settings)),
    finish: () => writer.finish(),
  }
}

export function createSink(settings: SinkSettings, pool: Pool, signal: AbortSignal): Sink {
  if (settings.gamesPerFile > 1) return packSink(settings)
  return settings.packed.isEmpty ? fileSink(settings) : missingGameSink(settings, pool, signal)
}

/**
 * Writes one file per game into a folder that already has packs of the batch. A worker cannot do that alone, because a
 * game outside every pack may repeat one inside, and only the tally of the whole run can tell.
 */
export class MissingGameWriter {
  private readonly saving: Promise<void>[] = []

  constructor(
    private readonly to: Destination,
    private readonly packed: PackedGames,
    private readonly pool: Pool,
    private readonly signal: AbortSignal,
  ) {}

  /** Chunks must be added in order. `isNew` marks the games that do not repeat an earlier game of the batch. */
  async add(chunk: PlayedChunk, isNew: Uint8Array): Promise<void> {
    const { to, pool, saving } = this
    const { first, hasOwnFile } = chunk
    const isWanted = isNew.map(
      (mark, game) => mark & Number(!hasOwnFile?.[game] && !this.packed.has(first + game)),
    )
    Atomics.add(to.counts, DUPLICATES, isWanted.filter((mark, game) => !mark && !hasOwnFile?.[game]).length)
    if (!isWanted.includes(1)) return
    const saved = pool.run('saveChunk', { chunk, to, isWanted }, this.signal)
    // A rejection is thrown later, when this promise is awaited.
    saved.catch(() => {})
    saving.push(saved)
    if (saving.length > 3 * pool.size) await saving.shift()
  }

  async finish(): Promise<void> {
    await Promise.all(this.saving)
  }
}
