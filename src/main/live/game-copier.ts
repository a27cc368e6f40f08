import { join } from 'node:path'
import { messageOf } from '../../shared/errors'
import { createFolder, writeAtomically } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { statsOf } from '../files/raw-names'
import { removeStaleTempFiles } from '../files/temp-files'
import { GAME_FILE } from './finished-game'
import type { RedisConnection } from './redis-connection'
import { StoreUnavailable } from './store'

const PAGE_SIZE = 50

/**
 * Copies a shared arena's finished games from their Redis stream to this server's folder. It starts from the first
 * game, and skips those whose files exist.
 */
export class GameCopier {
  /** A warning for the arena's host while games cannot be written. */
  notice: string | undefined
  /** The id of the last stream entry that has been copied. */
  private cursor = '0'

  constructor(
    private readonly connection: RedisConnection,
    private readonly folder: string,
  ) {
    withIoErrors('write to', folder, () => createFolder(folder))
    removeStaleTempFiles(folder, GAME_FILE)
  }

  async catchUp(): Promise<void> {
    try {
      while ((await this.copyPage()) === PAGE_SIZE);
      this.notice = undefined
    } catch (error) {
      if (error instanceof StoreUnavailable) return
      const notice = `Finished games wait in Redis. ${messageOf(error)}`
      if (!this.notice) console.error(notice)
      this.notice = notice
    }
  }

  private async copyPage(): Promise<number> {
    const { connection } = this
    const games = await connection.query((redis) =>
      redis.xrange(connection.keyOf('games'), `(${this.cursor}`, '+', 'COUNT', PAGE_SIZE),
    )
    for (const [place, [, file, , text]] of games) {
      const path = join(this.folder, file)
      if (GAME_FILE.test(file) && !withIoErrors('write', path, () => statsOf(path))?.isFile())
        writeAtomically(path, text)
      this.cursor = place
    }
    return games.length
  }
}
