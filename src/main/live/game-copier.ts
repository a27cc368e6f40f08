import { join } from 'node:path'
import { messageOf } from '../../shared/errors'
import { createFolder, writeAtomically } from '../files/atomic'
import { attempt } from '../files/faults'
import { clearLeftovers } from '../files/leftovers'
import { statsOf } from '../files/raw-names'
import { GAME_FILE } from './finished-game'
import type { RedisLink } from './redis-link'
import { StoreAway } from './store'

const GAMES_AT_ONCE = 50

/** Writes a shared arena's finished games to this server's folder, from the first. A game is there if its file is. */
export class GameCopier {
  /** Why it is stuck. */
  notice: string | undefined
  /** The place in the stream up to which all are written. */
  private cursor = '0'

  constructor(
    private readonly link: RedisLink,
    private readonly folder: string,
  ) {
    attempt('write to', folder, () => createFolder(folder))
    clearLeftovers(folder, GAME_FILE)
  }

  async catchUp(): Promise<void> {
    try {
      while ((await this.copySome()) === GAMES_AT_ONCE);
      this.notice = undefined
    } catch (error) {
      if (error instanceof StoreAway) return
      const notice = `Finished games wait in Redis. ${messageOf(error)}`
      if (!this.notice) console.error(notice)
      this.notice = notice
    }
  }

  private async copySome(): Promise<number> {
    const { link } = this
    const games = await link.ask((redis) =>
      redis.xrange(link.keyOf('games'), `(${this.cursor}`, '+', 'COUNT', GAMES_AT_ONCE),
    )
    for (const [place, [, file, , text]] of games) {
      const path = join(this.folder, file)
      if (GAME_FILE.test(file) && !attempt('write', path, () => statsOf(path))?.isFile())
        writeAtomically(path, text)
      this.cursor = place
    }
    return games.length
  }
}
