// Where a batch's games go: into a file each or into packs, with their searches beside them.

import { join } from 'node:path'
import type { BatchCounter } from '../../shared/generation/tally'
import { addSearchLineIfMissing } from '../games/search-file'
import type { Pool } from '../jobs/pool'
import { type Destination, DUPLICATES } from './game-files'
import { makePackName, type PackedGames } from './pack-names'
import { PackWriter } from './packs'
import type { Delivery, PlayedChunk } from './play-task'

export interface Sink {
  /** What the thread that plays a chunk is to do with it. */
  deliveryOf(first: number): Delivery
  /** Takes each chunk as soon as it is played. */
  onPlayed?(chunk: PlayedChunk): void
  /** Takes the chunks in their order. */
  add?(chunk: PlayedChunk): void | Promise<void>
  finish?(): void | Promise<void>
  /** Gives up what is not finished. */
  close?(): void
}

export interface SinkSettings {
  to: Destination
  key: string
  gamesPerFile: number
  /** The batch's packs that the folder has already. */
  packed: PackedGames
  /** Each chunk is a whole pack. */
  stagesPacks: boolean
  /** It is given each chunk once, and tells which games the batch has not played before. */
  tally: BatchCounter
}

/** Each thread writes its own games. They count at once, so a cancelled run's figures have those that overtook another. */
function fileSink({ to, tally }: SinkSettings): Sink {
  return { deliveryOf: () => ({ to }), onPlayed: (chunk) => void tally.add(chunk) }
}

/** Tallies a chunk, and adds its search to an earlier run's pack that holds the game, and may lack it. */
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
 * Writes a file a game in a folder that has packs of the batch. A worker cannot do that alone: a game outside
 * every pack may repeat one inside, which only the tally of the whole run can tell.
 */
export class MissingGameWriter {
  private readonly saving: Promise<void>[] = []

  constructor(
    private readonly to: Destination,
    private readonly packed: PackedGames,
    private readonly pool: Pool,
    private readonly signal: AbortSignal,
  ) {}

  /** Chunks must come in order. `isNew` marks the games that the batch has not played before. */
  async add(chunk: PlayedChunk, isNew: Uint8Array): Promise<void> {
    const { to, pool, saving } = this
    const { first, hasOwnFile } = chunk
    const isWanted = isNew.map(
      (mark, game) => mark & Number(!hasOwnFile?.[game] && !this.packed.has(first + game)),
    )
    Atomics.add(to.counts, DUPLICATES, isWanted.filter((mark, game) => !mark && !hasOwnFile?.[game]).length)
    if (!isWanted.includes(1)) return
    const saved = pool.run('saveChunk', { chunk, to, isWanted }, this.signal)
    // A failure surfaces when its turn comes.
    saved.catch(() => {})
    saving.push(saved)
    if (saving.length > 3 * pool.size) await saving.shift()
  }

  async finish(): Promise<void> {
    await Promise.all(this.saving)
  }
}
