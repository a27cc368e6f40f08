import type { Count } from '../../shared/api/jobs'
import { boundOf } from '../../shared/arena/bounds'
import type { TournamentFields } from '../../shared/arena/options'
import { gamesIn, nextRung, ratingFrom } from '../../shared/evaluation/ladder'
import type { LadderRating, RungScore } from '../../shared/evaluation/report'
import type { JobContext } from '../jobs/pool'
import { runTournament } from '../tournaments/tournament'

/** Games between two choices of a rung: at first, and as a share of those played. */
const MATCH_LENGTH = { min: 10, share: 0.5 }

export interface LadderRequest {
  player: string
  games: number
  /** As for a match. The games in its folder are not played again. */
  sharedFields: TournamentFields & { board: string; seed: string; output: string }
  /** Its likely rating. */
  guess?: number
}

/** Plays stints, each against the rung nearest to the rating so far. A match that is made longer goes on where it was. */
export async function rateOnLadder(
  { player, games, sharedFields, guess }: LadderRequest,
  job: JobContext<Count>,
): Promise<LadderRating> {
  const scores = new Map<string, RungScore>()
  for (let done = 0; done < games; ) {
    const { rung, elo } = nextRung([...scores.values()], guess)
    const length = Math.min(
      games - done,
      Math.max(MATCH_LENGTH.min, 2 * Math.round((MATCH_LENGTH.share * done) / 2)),
    )
    const known = scores.get(rung)
    const before = known ? gamesIn(known) : 0
    const fields = { ...sharedFields, opening: '2', games: String(before + length) }
    const report = (match: Count): void =>
      job.report({ done: done + Math.max(0, match.done - before), total: games })
    const [{ wins, draws }] = (await runTournament([player, rung], fields, { ...job, report })).pairings
    scores.set(rung, { rung, elo, wins: wins[0], draws, losses: wins[1] })
    done += length
  }
  const rungs = [...scores.values()].sort((a, b) => a.elo - b.elo)
  return { ...ratingFrom(rungs), bound: boundOf(rungs), board: sharedFields.board, games, rungs }
}
