// Where a batch's games go: into a file each or into packs, with their searches beside them.

import { join } from 'node:path'
import type { BatchCounter } from '../../shared/generation/tally'
import { keepSearchLine } from '../games/search-file'
import type { Pool } from '../jobs/pool'
import type { Destination } from './game-files'
import { MissingGameWriter } from './gap-writer'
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
  if (pack && chunk.searchLine) keepSearchLine(join(to.output, makePackName(key, pack)), chunk.searchLine)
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
