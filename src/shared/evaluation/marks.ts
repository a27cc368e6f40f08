// How an opinion of one position fares against the truth.

import type { Candidate } from '../players/player'
import { signOfOwner } from '../rules/territory'
import { type Example, policyIndexOf } from './examples'
import type { Prediction } from './opinion'
import type { Metric } from './report'

export type MetricValues = Partial<Record<Metric, number>>

function meanSquaredGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0
  for (let at = 0; at < a.length; at++) sum += (a[at] - b[at]) ** 2
  return sum / a.length
}

function againstSearch({ shares, value }: NonNullable<Example['search']>, opinion: Prediction): MetricValues {
  const { best, policy } = opinion
  let most = 0
  let divergence = 0
  for (let slot = 0; slot < shares.length; slot++) {
    most = Math.max(most, shares[slot])
    if (policy && shares[slot] > 0) divergence += shares[slot] * (Math.log(shares[slot]) - policy[slot])
  }
  return {
    searchTop1: Number(shares[policyIndexOf(best, shares.length - 1)] === most),
    searchDivergence: policy && divergence,
    searchValueError: opinion.value === undefined ? undefined : (opinion.value - value) ** 2,
  }
}

function againstSolver(solved: Candidate[], { turn }: Example, { best, value }: Prediction): MetricValues {
  const [{ winRate }] = solved
  const exact = signOfOwner(turn.board.player) * (2 * winRate - 1)
  return {
    optimal: Number(solved.find(({ move }) => move === best)?.winRate === winRate),
    exactValueError: value === undefined ? undefined : (value - exact) ** 2,
  }
}

/** `solved` has every legal move with its exact result, the best first. */
export function computeMetrics(example: Example, opinion: Prediction, solved?: Candidate[]): MetricValues {
  const { turn, played, winner, ownership, search } = example
  const { best, policy, value } = opinion
  return {
    top1: Number(best === played),
    logLoss: policy && -policy[policyIndexOf(played, turn.board.stones.length)],
    valueError: value === undefined || winner === undefined ? undefined : (value - winner) ** 2,
    ownershipError: opinion.ownership && ownership && meanSquaredGap(opinion.ownership, ownership),
    ...(search && againstSearch(search, opinion)),
    ...(solved && againstSolver(solved, example, opinion)),
  }
}
