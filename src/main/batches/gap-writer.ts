import type { Pool } from '../jobs/pool'
import { type Destination, DUPLICATES } from './game-files'
import type { PackedGames } from './pack-names'
import type { PlayedChunk } from './play-task'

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
