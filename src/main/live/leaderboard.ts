import { join } from 'node:path'
import { z } from 'zod'
import { ELO_K_FACTOR, INITIAL_ELO, type RatedPlayer, ratedPlayer } from '../../shared/arena/leaderboard'
import { expectedScore } from '../../shared/arena/ratings'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { withFileLock } from '../files/lock'
import { RECORDS_FOLDER } from '../files/names'
import { type JsonObject, readRecord, recordOrThrow, writeRecord } from '../storage/records'

const fileSchema = z.object({
  players: z.array(ratedPlayer),
  /** The file names of the most recently rated games, so that a game counts once even if its saving is retried. */
  rated: z.array(z.string()).default([]),
})
const FORMAT = { format: 'trigo-leaderboard', version: 1, parse: (json: JsonObject) => fileSchema.parse(json) }

const RATED_KEPT = 200

function withResult(player: RatedPlayer, points: number, gain: number): RatedPlayer {
  const outcome = points === 1 ? 'wins' : points === 0 ? 'losses' : 'draws'
  return { ...player, [outcome]: player[outcome] + 1, elo: Math.round(10 * (player.elo + gain)) / 10 }
}

/**
 * The Elo ratings of a folder. They are read from the file every time, since other arenas in the folder rate games
 * too.
 */
export class Leaderboard {
  private readonly path: string
  private last: RatedPlayer[]

  /** Throws if the file is damaged, so that the arena stops before any game is played. */
  constructor(folder: string) {
    this.path = join(folder, RECORDS_FOLDER, 'leaderboard.json')
    this.last = this.read().players
  }

  /**
   * Returns the players, best first. If the file cannot be read, guests get the last ratings that could, and no
   * error.
   */
  players(): RatedPlayer[] {
    try {
      this.last = this.read().players
    } catch {}
    return this.last
  }

  private read(): z.infer<typeof fileSchema> {
    const result = readRecord(this.path, FORMAT)
    if (result.status === 'damaged')
      throw new UserError(
        msg(
          'arena.leaderboardDamaged',
          '{path} is damaged. Repair it, or move it away to start a new leaderboard.',
          { path: this.path },
        ),
      )
    return recordOrThrow(result) ?? { players: [], rated: [] }
  }

  /** Rates the game in `file`. `score` is the first player's: 1 for a win, 0.5 for a draw and 0 for a loss. */
  rate(file: string, names: [string, string], score: number): void {
    withFileLock(this.path, () => {
      const stored = this.read()
      if (stored.rated.includes(file)) return
      const players = new Map(stored.players.map((player) => [player.name, player]))
      const [a, b] = names.map(
        (name) => players.get(name) ?? { name, elo: INITIAL_ELO, wins: 0, draws: 0, losses: 0 },
      )
      const change = ELO_K_FACTOR * (score - expectedScore(a.elo - b.elo))
      players.set(a.name, withResult(a, score, change)).set(b.name, withResult(b, 1 - score, -change))
      writeRecord(this.path, FORMAT, {
        players: [...players.values()].sort((x, y) => y.elo - x.elo),
        rated: [...stored.rated, file].slice(-RATED_KEPT),
      })
    })
  }
}
