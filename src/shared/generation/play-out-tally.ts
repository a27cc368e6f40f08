// The statistics of a play-out: each candidate's win rate and score, and how it compares with the best candidate.
//
// A mean counts every game, since a line that the player chooses often should weigh more. An interval counts only the
// distinct games, since playing a game again teaches nothing new about the move.

import {
  boundedMeanInterval,
  criticalValue,
  differenceInterval,
  type MeanInterval,
  wilsonInterval,
} from '../intervals'
import { type Colour, type Move, makeColour } from '../rules/moves'
import type { Winner } from '../rules/result'
import { signOfOwner } from '../rules/territory'

const SIGNIFICANCE = 0.05

/** What the statistics need of one game. */
export interface PlayOutGame {
  winner: Winner
  /** White's area minus Black's, without komi. It is 0 for endless play, as in the solver. */
  score: number
  ending: 'passes' | 'resignation' | 'endless'
  /** It is the same for games that are rotations or reflections of each other. */
  fingerprint: string
}

/** How a candidate measures against the best one. It is `unclear` if the two cannot be told apart. */
export type Standing = 'better' | 'worse' | 'unclear'

/** A candidate's mean minus the best candidate's. The intervals of one play-out hold together at 95%. */
export interface Difference extends MeanInterval {
  standing: Standing
}

export interface CandidateResult {
  move: Move
  games: number
  distinct: number
  /** The games that the mover won. */
  wins: number
  draws: number
  /** The games that were stopped because they repeated without end. They are among the draws. */
  endless: number
  /** The games that ended by resignation, whose score is that of the board as it stood. */
  resigned: number
  /** The mover's win rate, with a draw counted as half. */
  winRate: MeanInterval
  /** White's area minus Black's, without komi. */
  score: MeanInterval
  /** Unlike the mean, the median is not moved by a few wipe-outs. */
  medianScore: number
  /** The games in which one colour took the whole board. */
  wipeOuts: number
  /** The best candidate has no comparison. */
  againstBest?: { winRate: Difference; score: Difference }
}

type Measures = Pick<CandidateResult, 'winRate' | 'score'>

function exactly(mean: number): MeanInterval {
  return { mean, low: mean, high: mean }
}

/** Collects the games after one candidate. The order in which they are added does not matter. */
export class CandidateTally {
  readonly counts = { games: 0, wins: 0, draws: 0, endless: 0, resigned: 0, wipeOuts: 0 }
  private readonly fingerprints = new Set<string>()
  private readonly scores: number[] = []

  /** `exact` names the measures that chance cannot change, whose intervals have no width. */
  constructor(
    readonly move: Move,
    readonly mover: Colour,
    private readonly points: number,
    private readonly exact: readonly (keyof Measures)[] = [],
  ) {}

  add({ winner, score, ending, fingerprint }: PlayOutGame): void {
    const { counts } = this
    counts.games++
    counts.wins += Number(winner === makeColour(this.mover))
    counts.draws += Number(winner === 'draw')
    counts.endless += Number(ending === 'endless')
    counts.resigned += Number(ending === 'resignation')
    counts.wipeOuts += Number(Math.abs(score) === this.points)
    this.scores.push(score)
    this.fingerprints.add(fingerprint)
  }

  result(): CandidateResult {
    const { move, counts } = this
    const sorted = [...this.scores].sort((a, b) => a - b)
    const medianScore = (sorted[(counts.games - 1) >> 1] + sorted[counts.games >> 1]) / 2
    return { move, ...counts, distinct: this.fingerprints.size, medianScore, ...this.measure(SIGNIFICANCE) }
  }

  measure(significance: number): Measures {
    const { games, wins, draws } = this.counts
    const count = this.fingerprints.size
    const rate = (wins + draws / 2) / games
    const mean = this.scores.reduce((sum, score) => sum + score, 0) / games
    const variance = this.scores.reduce((sum, score) => sum + (score - mean) ** 2, 0) / games
    return {
      winRate: this.exact.includes('winRate')
        ? exactly(rate)
        : { ...wilsonInterval(rate * count, count, criticalValue(significance)), mean: rate },
      score: this.exact.includes('score')
        ? exactly(mean)
        : boundedMeanInterval({ mean, variance, count }, this.points, significance),
    }
  }
}

/** `sign` is 1 if the mover wants a higher value, and −1 if it wants a lower one. */
function differenceOf(own: MeanInterval, best: MeanInterval, sign: number): Difference {
  const difference = differenceInterval(own, best)
  const { mean, low, high } = difference
  return { ...difference, standing: low <= 0 && high >= 0 ? 'unclear' : sign * mean > 0 ? 'better' : 'worse' }
}

/**
 * Ranks the candidates that have games by win rate and then by score, and compares each with the first.
 *
 * The first is picked after the games, and the luckiest of several equal moves looks better than it is. So the
 * significance is divided among both measures of all the pairs that might have been compared (Bonferroni's correction).
 */
export function rankCandidates(tallies: readonly CandidateTally[]): CandidateResult[] {
  const played = tallies.filter(({ counts }) => counts.games > 0)
  if (played.length === 0) return []
  const sign = signOfOwner(played[0].mover)
  const [best, ...others] = played
    .map((tally) => ({ tally, result: tally.result() }))
    .sort(
      ({ result: a }, { result: b }) => b.winRate.mean - a.winRate.mean || sign * (b.score.mean - a.score.mean),
    )
  const significance = SIGNIFICANCE / Math.max(1, played.length * others.length)
  const reference = best.tally.measure(significance)
  const compared = others.map(({ tally, result }): CandidateResult => {
    const { winRate, score } = tally.measure(significance)
    const againstBest = {
      winRate: differenceOf(winRate, reference.winRate, 1),
      score: differenceOf(score, reference.score, sign),
    }
    return { ...result, againstBest }
  })
  return [best.result, ...compared]
}
