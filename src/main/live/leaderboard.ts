import { join } from 'node:path'
import { z } from 'zod'
import { ELO_K_FACTOR, INITIAL_ELO, type RatedPlayer, ratedPlayer } from '../../shared/arena/leaderboard'
import { expectedScore } from '../../shared/arena/ratings'
import { UserError } from '../../shared/errors'
import { t } from '../../shared/messages'
import { whileLocked } from '../files/lock'
import { RECORDS_FOLDER } from '../files/names'
import { type JsonObject, readRecord, recordOrThrow, writeRecord } from '../storage/records'

const fileSchema = z.object({
  players: z.array(ratedPlayer),
  /** The files of the games rated last, so that a game whose saving is tried again counts once. */
  rated: z.array(z.string()).default([]),
})
const FORMAT = { format: 'trigo-leaderboard', version: 1, parse: (json: JsonObject) => fileSchema.parse(json) }

const RATED_KEPT = 200

function withResult(player: RatedPlayer, points: number, gain: number): RatedPlayer {
  const outcome = points === 1 ? 'wins' : points === 0 ? 'losses' : 'draws'
  return { ...player, [outcome]: player[outcome] + 1, elo: Math.round(10 * (player.elo + gain)) / 10 }
}

/** The ratings of a folder. The file is the only copy, since other arenas there rate games too. */
export class Leaderboard {
  private readonly path: string
  private last: RatedPlayer[]

  /** Throws for a damaged one, which is to stop the arena before any game is played. */
  constructor(folder: string) {
    this.path = join(folder, RECORDS_FOLDER, 'leaderboard.json')
    this.last = this.read().players
  }

  /** Best first. While the file cannot be read they are as they last were, since its faults are no guest's business. */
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
        t('{path} is damaged. Repair it, or move it away to start a new leaderboard.', { path: this.path }),
      )
    return recordOrThrow(result) ?? { players: [], rated: [] }
  }

  /** `score` is the first player's. */
  rate(file: string, names: [string, string], score: number): void {
    whileLocked(this.path, () => {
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
