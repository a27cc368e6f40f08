import { appendFileSync, closeSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Chunk, gameStart } from '../../shared/generation/chunk'
import { publish, removeFile, renameWithRetries } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { searchPathOf } from '../games/search-file'
import { type Destination, DUPLICATES, WRITTEN } from './game-files'
import { makePackName, type PackedGames } from './pack-names'
import type { PlayedChunk } from './play-task'

/**
 * Writes packs, which are files of many games. A pack is named after its batch and the range of games that it covers,
 * so a later run can tell from the names alone which games it need not write.
 *
 * A pack that a worker staged is published as it is, unless some of its games must be left out. A pack ends before any
 * game that another file holds. Otherwise its name would still claim that game after the other file was deleted.
 */
export class PackWriter {
  private pack: { file: number; first: number; last: number; games: number; isEmpty: boolean } | undefined

  constructor(
    private readonly to: Destination,
    private readonly key: string,
    private readonly gamesPerFile: number,
    private readonly packed: PackedGames,
  ) {}

  /** Chunks must be added in order. `isNew` marks the games that do not repeat an earlier game of the batch. */
  add(chunk: PlayedChunk, isNew: Uint8Array): void {
    const { first, stagedPack, hasOwnFile } = chunk
    const isWanted = isNew.map(
      (mark, game) => mark & Number(!hasOwnFile?.[game] && !this.packed.has(first + game)),
    )
    withIoErrors('write to', this.to.output, () => {
      if (!stagedPack) this.fill(chunk, isNew, isWanted)
      else if (!this.pack && !isWanted.includes(0))
        this.publish(stagedPack, first, first + isNew.length - 1, isNew.length)
      else {
        this.fill(
          { ...chunk, text: Buffer.concat([Buffer.from('\n'), readFileSync(stagedPack)]) },
          isNew,
          isWanted,
        )
        removeFile(stagedPack)
      }
    })
  }

  /** Publishes the current pack, whether it is full or not. */
  finish(): void {
    const { pack } = this
    if (!pack) return
    withIoErrors('write to', this.to.output, () => {
      this.close()
      this.publish(this.temporary, pack.first, pack.last, pack.games)
    })
  }

  /** Closes the current pack without publishing it. */
  close(): void {
    const file = this.pack?.file
    this.pack = undefined
    if (file !== undefined) closeSync(file)
  }

  private get temporary(): string {
    return join(this.to.scratch, 'pack.tmp')
  }

  private publish(path: string, first: number, last: number, games: number): void {
    const target = join(this.to.output, makePackName(this.key, { first, last }))
    const isWritten = publish(path, target)
    Atomics.add(this.to.counts, isWritten ? WRITTEN : DUPLICATES, games)
    if (existsSync(searchPathOf(path))) renameWithRetries(searchPathOf(path), searchPathOf(target))
  }

  private fill(chunk: PlayedChunk, isNew: Uint8Array, isWanted: Uint8Array): void {
    let from = 0
    for (let game = 0; game < isWanted.length; game++) {
      const index = chunk.first + game
      if (!isWanted[game]) {
        this.write(chunk, from, game)
        from = game + 1
        if (!chunk.hasOwnFile?.[game]) Atomics.add(this.to.counts, DUPLICATES, 1)
        if (isNew[game]) this.finish()
        continue
      }
      this.pack ??= { file: openSync(this.temporary, 'wx'), first: index, last: index, games: 0, isEmpty: true }
      this.pack.last = index
      if (chunk.searchLine) appendFileSync(searchPathOf(this.temporary), chunk.searchLine)
      if (++this.pack.games < this.gamesPerFile) continue
      this.write(chunk, from, game + 1)
      from = game + 1
      this.finish()
    }
    this.write(chunk, from, isWanted.length)
  }

  private write(chunk: Chunk, from: number, to: number): void {
    if (!this.pack || from === to) return
    const start = gameStart(chunk, from) + Number(this.pack.isEmpty)
    writeFileSync(this.pack.file, chunk.text.subarray(start, gameStart(chunk, to)))
    this.pack.isEmpty = false
  }
}
