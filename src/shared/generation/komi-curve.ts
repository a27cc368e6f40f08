// Black's score as a function of the komi, and the confidence interval of the komi at which it is 50%.
//
// Scores are whole numbers, so the curve is measured at the half points. Between two of them it is the score of their
// mix, which is a straight line. The interval holds each komi at which Wilson's interval for Black's score holds 50%.

import { Z_95 } from '../intervals'
import { BLACK_POINTS, winnerOf } from '../rules/result'
import { halfPointsBeside } from './komi'

/** How some pilot games end at one komi. */
export interface Trial {
  komi: number
  games: number
  /** Black's share of the games, where a draw counts as half. */
  blackScore: number
  draws: number
}

export interface PilotResult {
  /** The komi that the batch uses, or the mean of its mix. */
  komi: number
  /** The 95% confidence interval of the komi that evens the games. It is null if no komi does, as when a side forfeits. */
  interval: [low: number, high: number] | null
  /** The number of games that the trials cover. If the players ignore the komi, both trials cover the same ones. */
  games: number
  /** The pilot's results at the komi, or at each half point of the mix. */
  trials: Trial[]
}

/** A pilot's result, whose interval may rest on games that were counted again at other komis. */
export interface Pilot extends PilotResult {
  /** The results of games at the komi that they were played with, near the fair one. */
  played: Trial[]
}

/** Returns by how many standard errors Black's score at a komi is above 50%. */
export type KomiCurve = (komi: number) => number

const STEPS_PER_POINT = 100

/** `scores` holds White's lead on the board in each game. */
export function blackScoreAt(komi: number, scores: number[]): number {
  return scores.reduce((sum, score) => sum + BLACK_POINTS[winnerOf(score + komi)], 0) / scores.length
}

export function trialAt(komi: number, scores: number[]): Trial {
  const draws = scores.filter((score) => score + komi === 0).length
  return { komi, games: scores.length, blackScore: blackScoreAt(komi, scores), draws }
}

/** Returns by how many standard errors Black's score is above 50%. */
export function leadOf({ blackScore, games }: Pick<Trial, 'blackScore' | 'games'>): number {
  return (blackScore - 0.5) / (0.5 / Math.sqrt(games))
}

/** Returns Black's lead at a komi between two trials. They must cover the same games or have none in common. */
function leadBetween(komi: number, below: Trial, above: Trial, areSameGames = false): number {
  const upperShare = (komi - below.komi) / (above.komi - below.komi)
  const lowerShare = 1 - upperShare
  return leadOf({
    blackScore: below.blackScore + upperShare * (above.blackScore - below.blackScore),
    games: areSameGames ? below.games : 1 / (lowerShare ** 2 / below.games + upperShare ** 2 / above.games),
  })
}

/** `scoresAt` returns the games that stand for a half point. Two different lists must have no game in common. */
export function createCurve(scoresAt: (halfPoint: number) => number[]): KomiCurve {
  return (komi) => {
    const { lower, upper } = halfPointsBeside(komi)
    const [below, above] = [scoresAt(lower), scoresAt(upper)]
    return leadBetween(komi, trialAt(lower, below), trialAt(upper, above), below === above)
  }
}

/** Joins separate trials with straight lines. Beyond them, it knows only that more komi does not help Black. */
export function measuredCurve(trials: Trial[]): KomiCurve {
  const sorted = [...trials].sort((a, b) => a.komi - b.komi)
  return (komi) => {
    const below = sorted.findLast((trial) => trial.komi <= komi)
    const above = sorted.find((trial) => trial.komi > komi)
    if (!below) return Math.max(0, leadOf(sorted[0]))
    return above ? leadBetween(komi, below, above) : Math.min(0, leadOf(below))
  }
}

/** Counts the same games again at every komi. That is exact only for players who ignore the komi. */
export function rescoredCurve(scores: number[]): KomiCurve {
  return createCurve(() => scores)
}

/** Bisects for the last hundredth of a point within ±`limit` that passes. Those that pass must be the lower ones. */
function lastPassing(passes: (komi: number) => boolean, limit: number): number {
  let low = -limit * STEPS_PER_POINT
  let high = limit * STEPS_PER_POINT
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (passes(middle / STEPS_PER_POINT)) low = middle
    else high = middle - 1
  }
  return low / STEPS_PER_POINT
}

/** Returns the komis within ±`limit` at which Black's score is within `z` standard errors of 50%, rounded outwards. */
export function evenInterval(curve: KomiCurve, limit: number, z = Z_95): PilotResult['interval'] {
  if (curve(limit) > z || curve(-limit) < -z) return null
  const low = lastPassing((komi) => curve(komi) > z, limit)
  const high = -lastPassing((komi) => curve(-komi) < -z, limit)
  // Adding 0 turns −0 into 0.
  return [Math.min(low, high) + 0, Math.max(low, high) + 0]
}

/** Returns the komi at which the curve is at 50%, to a hundredth of a point, or undefined if it never is. */
export function evenPoint(curve: KomiCurve, limit: number): number | undefined {
  const interval = evenInterval(curve, limit, 0)
  return interval
    ? Math.round((STEPS_PER_POINT * (interval[0] + interval[1])) / 2) / STEPS_PER_POINT + 0
    : undefined
}
