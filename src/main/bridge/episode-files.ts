import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { measureArea, scoreOf } from '../../shared/rules/territory'
import { createFolder, publish, removeFile } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { gameName } from '../files/names'
import { tempPathFor } from '../files/temp-files'
import { compactTextOf } from '../games/game-name'
import type { Episode } from './episode'

/**
 * Saves an environment's finished games, each in a file that is named after its moves. A game that cannot be saved is
 * kept, and the next step begins with `flush`. So that step reports the error before it changes anything.
 */
export class EpisodeFiles {
  private readonly folder: string | undefined
  private readonly unsaved = new Set<Episode>()

  /** Without a folder, nothing is saved. */
  constructor(output: string | undefined) {
    const folder = output && resolve(output)
    if (folder) withIoErrors('write to', folder, () => createFolder(folder))
    this.folder = folder
  }

  add(episode: Episode): void {
    if (!this.folder) return
    this.unsaved.add(episode)
    try {
      this.flush()
    } catch {
      // The game stays in `unsaved`.
    }
  }

  flush(): void {
    const { folder } = this
    if (!folder) return
    for (const episode of this.unsaved) {
      withIoErrors('write to', folder, () => save(episode, folder))
      this.unsaved.delete(episode)
    }
  }
}

function save(episode: Episode, folder: string): void {
  const { board, moves } = episode.referee
  const name = gameName(compactTextOf({ shape: board.shape, moves }, scoreOf(measureArea(board))))
  const path = join(folder, `${name}.tgn`)
  const temporary = tempPathFor(path)
  createFolder(folder)
  try {
    writeFileSync(temporary, episode.toTgn(), { flag: 'wx' })
    publish(temporary, path)
  } catch (error) {
    removeFile(temporary)
    throw error
  }
}
