import type { ProgressCount } from '../../shared/api/jobs'
import { boundOf } from '../../shared/arena/bounds'
import type { TournamentFields } from '../../shared/arena/options'
import { nextRung, ratingFrom, rungGameCount } from '../../shared/evaluation/ladder'
import type { LadderRating, RungScore } from '../../shared/evaluation/report'
import type { JobContext } from '../jobs/pool'
import { runTournament } from '../tournaments/tournament'

/** The opponent is chosen again after `min` games, or after this `share` of the games so far if that is more. */
const MATCH_LENGTH = { min: 10, share: 0.5 }

export interface LadderRequest {
  player: string
  games: number
  /** The options of the matches. Games that are already in the output folder are not played again. */
  sharedFields: TournamentFields & { board: string; seed: string; output: string }
  /** An estimate of the player's rating, which picks the first opponent. */
  guess?: number
}

/**
 * Rates a player by short matches, each against the rung nearest to its rating so far. A second match against the same
 * rung extends the first.
 */
export async function rateOnLadder(
  { player, games, sharedFields, guess }: LadderRequest,
  job: JobContext<ProgressCount>,
): Promise<LadderRating> {
  const scores = new Map<string, RungScore>()
  const forfeitsByRung = new Map<string, number>()
  let lastForfeit: Pick<LadderRating, 'lastForfeit' | 'lastForfeitMsg'> | undefined
  for (let done = 0; done < games; ) {
    const { rung, elo } = nextRung([...scores.values()], guess)
    const length = Math.min(
      games - done,
      Math.max(MATCH_LENGTH.min, 2 * Math.round((MATCH_LENGTH.share * done) / 2)),
    )
    const known = scores.get(rung)
    const before = known ? rungGameCount(known) : 0
    const fields = { ...sharedFields, opening: '2', games: String(before + length) }
    const report = (match: ProgressCount): void =>
      job.report({ done: done + Math.max(0, match.done - before), total: games })
    const { pairings, lastForfeits } = await runTournament([player, rung], fields, { ...job, report })
    const [{ wins, draws, forfeits }] = pairings
    const last = lastForfeits.at(-1)
    forfeitsByRung.set(rung, forfeits[0])
    if (last) lastForfeit = { lastForfeit: last.termination, lastForfeitMsg: last.terminationMsg }
    scores.set(rung, { rung, elo, wins: wins[0], draws, losses: wins[1] })
    done += length
  }
  const rungs = [...scores.values()].sort((a, b) => a.elo - b.elo)
  const forfeits = [...forfeitsByRung.values()].reduce((sum, count) => sum + count, 0)
  const rating = { ...ratingFrom(rungs), bound: boundOf(rungs), board: sharedFields.board, games, rungs }
  return forfeits > 0 ? { ...rating, forfeits, ...lastForfeit } : rating
}
