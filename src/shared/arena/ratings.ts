// Elo ratings from game results, and a sequential test for matches. Under the Elo model, a player who leads by d
// points has the expected score 1 / (1 + 10^(-d / 400)). That is the Bradley-Terry model on a scale of 400 / ln 10.

import { Z_95 } from '../intervals'

/** The results of the games between two players. */
export interface Score {
  wins: [first: number, second: number]
  draws: number
}

export interface Rating {
  /** The Elo rating, on a scale where the players' mean is 0. */
  elo: number
  /** Half the width of the 95% confidence interval. It is null until games connect all the players. */
  interval: number | null
}

const ELO_PER_UNIT = 400 / Math.LN10

export function scoredGameCount({ wins, draws }: Score): number {
  return wins[0] + wins[1] + draws
}

export function expectedScore(eloLead: number): number {
  return 1 / (1 + 10 ** (-eloLead / 400))
}

/** Inverts a matrix by Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
function invert(matrix: number[][]): number[][] {
  const size = matrix.length
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))])
  for (let i = 0; i < size; i++) {
    const pivot = rows[i].map((value) => value / rows[i][i])
    for (let j = 0; j < size; j++)
      rows[j] = j === i ? pivot : rows[j].map((value, k) => value - rows[j][i] * pivot[k])
  }
  return rows.map((row) => row.slice(size))
}

/**
 * Fits the Bradley-Terry model by Newton's method, with a draw as half a win. Each pair that has met gets one virtual
 * draw as a prior, which keeps the rating of an unbeaten player finite. The confidence intervals come from the
 * inverse of the Fisher information.
 */
export function ratePlayers(count: number, meetings: (Score & { players: [number, number] })[]): Rating[] {
  const played = meetings.filter((meeting) => scoredGameCount(meeting) > 0)
  let strengths: number[] = Array(count).fill(0)
  let covariance: number[][] = []
  for (let step = 0; step < 30; step++) {
    const gradient: number[] = Array(count).fill(0)
    // Adding 1/count to every entry fixes the mean at 0. The small ridge on the diagonal keeps the matrix invertible
    // when some groups of players have not met each other.
    const information = gradient.map((_, i) => gradient.map((_, j) => 1 / count + (i === j ? 1e-6 : 0)))
    for (const meeting of played) {
      const [a, b] = meeting.players
      const games = scoredGameCount(meeting) + 1
      const chance = 1 / (1 + Math.exp(strengths[b] - strengths[a]))
      const residual = meeting.wins[0] + (meeting.draws + 1) / 2 - games * chance
      const weight = games * chance * (1 - chance)
      gradient[a] += residual
      gradient[b] -= residual
      information[a][a] += weight
      information[b][b] += weight
      information[a][b] -= weight
      information[b][a] -= weight
    }
    covariance = invert(information)
    const changes = covariance.map((row) => row.reduce((sum, value, j) => sum + value * gradient[j], 0))
    const largest = Math.max(...changes.map(Math.abs))
    strengths = strengths.map((strength, i) => strength + changes[i] / Math.max(1, largest))
    if (largest < 1e-6) break
  }
  return strengths.map((strength, i) => {
    const interval = Z_95 * ELO_PER_UNIT * Math.sqrt(Math.max(0, covariance[i][i] - 1 / count))
    // Until all the players are linked by games, their ratings have no common scale.
    return {
      elo: Math.round(ELO_PER_UNIT * strength) || 0,
      interval: interval < 10_000 ? Math.round(interval) : null,
    }
  })
}

export interface Sprt {
  /** The log-likelihood ratio of the upper hypothesis to the lower. */
  ratio: number
  /** The test stops once the ratio reaches plus or minus this, which gives error rates of 5% in both directions. */
  bound: number
  accepted: 'lower' | 'upper' | null
}

/**
 * Runs a sequential probability ratio test (SPRT) on the first player's Elo lead, with the normal approximation.
 * After n games with mean score m and variance v, the log-likelihood ratio is n (s1 - s0) (2m - s0 - s1) / 2v, where
 * s0 and s1 are the expected scores under the lower and the upper hypothesis.
 */
export function sprtOf(score: Score, [lower, upper]: readonly [number, number]): Sprt {
  // Half a virtual win for each side keeps the variance above zero when one player wins every game.
  const games = scoredGameCount(score) + 1
  const mean = (score.wins[0] + 0.5 + score.draws / 2) / games
  const variance = (score.wins[0] + 0.5 + score.draws / 4) / games - mean ** 2
  const low = expectedScore(lower)
  const high = expectedScore(upper)
  const ratio = (scoredGameCount(score) * (high - low) * (2 * mean - low - high)) / (2 * variance)
  const bound = Math.log(0.95 / 0.05)
  return { ratio, bound, accepted: Math.abs(ratio) < bound ? null : ratio > 0 ? 'upper' : 'lower' }
}
