// The ladder is an Elo scale that is anchored to fixed revisions of built-in players, its rungs, so ratings stay
// comparable between releases. It uses the Bradley-Terry model, in which a lead of d points gives an expected score of
// 1 / (1 + 10^(−d/400)).

import { solveForElo } from '../arena/bounds'
import { expectedScore } from '../arena/ratings'
import { Z_95 } from '../intervals'
import type { RungScore } from './report'

/**
 * These ratings define the scale, so they must never change. To extend it, add a stronger rung at the end.
 * `bench/ladder.mjs` measured them on 5×5×5, with `tidy` at 0.
 */
export const RUNGS: readonly Pick<RungScore, 'rung' | 'elo'>[] = [
  { rung: 'tidy@1', elo: 0 },
  { rung: 'mcts:3@2', elo: 260 },
  { rung: 'mcts:10@2', elo: 620 },
  { rung: 'mcts:30@2', elo: 1030 },
  { rung: 'mcts:60@2', elo: 1340 },
  { rung: 'mcts:100@2', elo: 1660 },
  { rung: 'mcts:170@2', elo: 2070 },
  { rung: 'mcts:300@2', elo: 2380 },
  { rung: 'mcts:500@2', elo: 2710 },
  { rung: 'mcts:1000@2', elo: 3030 },
  { rung: 'mcts:200+net@2', elo: 3360 },
  { rung: 'mcts:600+net@2', elo: 3530 },
  { rung: 'mcts:2000+net@2', elo: 3740 },
]

const ELO_PER_UNIT = 400 / Math.LN10

/**
 * The typical standard deviation, beyond sampling error, of the ratings that different rungs give one model. A short
 * test meets too few rungs to estimate it, so this is used as a floor. `bench/disagreement.mjs` measured it.
 */
const MIN_HETEROGENEITY = 110

export function rungGameCount({ wins, draws, losses }: RungScore): number {
  return wins + draws + losses
}

/**
 * Estimates the standard deviation, beyond sampling error, of the ratings that the rungs give separately. This is the
 * random-effects estimator of DerSimonian and Laird (1986), on log odds. A match with only wins or only losses just
 * bounds the rating, so it is left out.
 */
export function heterogeneityOf(scores: RungScore[]): number {
  const ratings = scores
    .filter(({ wins, draws, losses }) => wins + draws > 0 && losses + draws > 0)
    .map(({ elo, wins, draws, losses }) => {
      const won = wins + draws / 2
      const lost = losses + draws / 2
      return { logOdds: elo / ELO_PER_UNIT + Math.log(won / lost), weight: (won * lost) / (won + lost) }
    })
  if (ratings.length < 2) return 0
  const weighted = (amount: (rating: (typeof ratings)[number]) => number): number =>
    ratings.reduce((sum, rating) => sum + rating.weight * amount(rating), 0)
  const total = weighted(() => 1)
  const mean = weighted(({ logOdds }) => logOdds) / total
  const excess = weighted(({ logOdds }) => (logOdds - mean) ** 2) - (ratings.length - 1)
  return ELO_PER_UNIT * Math.sqrt(Math.max(0, excess) / (total - weighted(({ weight }) => weight) / total))
}

/**
 * Returns the maximum-likelihood rating, at which the expected points equal the points won. A prior of one virtual
 * draw, shared among the rungs in proportion to their games, keeps the rating finite after only wins or only losses.
 * The 95% interval covers both sampling error and the heterogeneity between rungs.
 */
export function ratingFrom(scores: RungScore[]): { elo: number; interval: number } {
  const sumOf = (amount: (score: RungScore) => number): number =>
    scores.reduce((sum, score) => sum + amount(score), 0)
  const priorScale = 1 + 1 / sumOf(rungGameCount)
  const points = 0.5 + sumOf(({ wins, draws }) => wins + draws / 2)
  const expect = (elo: number, amount: (chance: number) => number): number =>
    priorScale * sumOf((score) => rungGameCount(score) * amount(expectedScore(elo - score.elo)))
  const elo = solveForElo((each) => expect(each, (chance) => chance), points)
  const information = expect(elo, (chance) => chance * (1 - chance))
  const heterogeneity = Math.max(MIN_HETEROGENEITY, heterogeneityOf(scores))
  const deviation = Math.hypot(ELO_PER_UNIT / Math.sqrt(information), heterogeneity)
  return { elo: Math.round(elo) || 0, interval: Math.round(Z_95 * deviation) }
}

/**
 * Picks the rung nearest to the rating so far, since even games are the most informative. The default is a fast middle
 * rung.
 */
export function nextRung(scores: RungScore[], guess = 2000): (typeof RUNGS)[number] {
  const elo = scores.length > 0 ? ratingFrom(scores).elo : guess
  return RUNGS.reduce((a, b) => (Math.abs(b.elo - elo) < Math.abs(a.elo - elo) ? b : a))
}
