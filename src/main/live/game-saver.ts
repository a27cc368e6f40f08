import { join } from 'node:path'
import { msgOf, UserError } from '../../shared/errors'
import { inEnglish, joinSentences, type Message, msg, type Translatable } from '../../shared/messages'
import { writeAtomically } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { RECORDS_FOLDER } from '../files/names'
import { statsOf } from '../files/raw-names'
import { removeStaleTempFiles } from '../files/temp-files'
import { userFolder } from '../files/user-folders'
import { blackScoreOf, type FinishedGame, isWorthSaving, makeGameText } from './finished-game'
import { Leaderboard } from './leaderboard'
import type { ArenaLease, RoomLog } from './room-log'

/** The interval at which a failed write is retried. */
export const RETRY_MS = 2000

/** Saves each finished live game as a TGN file and rates it on the leaderboard, with retries if the disk fails. */
export class GameSaver {
  readonly leaderboard: Leaderboard
  /** The games that could not be saved or rated yet. Each keeps its log until it has been. */
  private readonly unsaved = new Map<FinishedGame, RoomLog>()
  private lastError: Translatable = ''
  private readonly timer: NodeJS.Timeout

  constructor(private readonly arena: ArenaLease) {
    const { folder } = arena
    for (const place of [folder, join(folder, RECORDS_FOLDER)])
      removeStaleTempFiles(place, /^(live_\w+\.tgn|leaderboard\.json)$/)
    this.leaderboard = new Leaderboard(folder)
    this.timer = setInterval(() => this.retry(), RETRY_MS).unref()
  }

  /** A warning for the arena's host while some games are not saved yet. */
  get notice(): Message | undefined {
    const { size } = this.unsaved
    return size === 0
      ? undefined
      : msg(
          'arena.finishedGamesUnsaved',
          '{games, plural, one {# finished game} other {# finished games}} could not be saved or rated yet. {cause}',
          { games: size, cause: this.lastError },
        )
  }

  /** Returns whether the game was saved and rated. If it was not, the saver takes over its log and keeps retrying. */
  add(game: FinishedGame, log: RoomLog): boolean {
    if (this.saveAndRate(game)) return true
    this.unsaved.set(game, log)
    console.error(inEnglish(this.notice))
    return false
  }

  /** Throws if a game is still unsaved. If its log could not be written either, a copy goes to the settings folder. */
  close(): void {
    clearInterval(this.timer)
    this.retry()
    if (this.unsaved.size === 0) return
    const unlogged = [...this.unsaved].filter(([, log]) => log.writeError)
    const backupFolder = join(userFolder('config'), 'unsaved')
    for (const [game] of unlogged) writeAtomically(join(backupFolder, game.file), makeGameText(game))
    const copies =
      unlogged.length > 0
        ? msg('arena.backupCopies', 'There are copies in {folder}.', { folder: backupFolder })
        : msg('arena.nextArenaRetries', 'The next arena in this folder will try again.')
    throw new UserError(joinSentences(this.notice, copies))
  }

  private retry(): void {
    for (const [game, log] of this.unsaved) {
      if (this.saveAndRate(game)) {
        log.remove()
        this.unsaved.delete(game)
      } else log.retry()
    }
  }

  /** This is idempotent: a game is written once and rated once, however often it is retried. */
  private saveAndRate(game: FinishedGame): boolean {
    const { file, black, white } = game
    const points = blackScoreOf(game)
    if (this.arena.lease.wasTaken || !isWorthSaving(game)) return true
    try {
      const path = join(this.arena.folder, file)
      if (!withIoErrors('write', path, () => statsOf(path))?.isFile()) writeAtomically(path, makeGameText(game))
      if (points !== undefined) this.leaderboard.rate(file, [black, white], points)
      return true
    } catch (error) {
      this.lastError = msgOf(error)
      return false
    }
  }
}
