// A player who has won every game, or lost every game, has no finite maximum-likelihood rating. Such a player is
// given a one-sided confidence bound instead.

import { t } from '../messages'
import { expectedScore } from './ratings'

/** A player's games against one opponent, whose rating is `elo`. */
export interface OpponentScore {
  elo: number
  wins: number
  draws: number
  losses: number
}

/** A one-sided 95% confidence bound on a rating. */
export interface Bound {
  /** The bound is `lower` for a player who won every game, and `upper` for one who lost every game. */
  side: 'lower' | 'upper'
  elo: number
}

const SIGNIFICANCE = 0.05

/** Finds by bisection the rating at which an increasing function of it reaches `target`. */
export function solveForElo(increasing: (elo: number) => number, target: number): number {
  let low = -10_000
  let high = 10_000
  while (high - low > 0.01) {
    const middle = (low + high) / 2
    if (increasing(middle) < target) low = middle
    else high = middle
  }
  return low
}

/**
 * Finds the rating at which winning (or losing) every game has a probability of 5%. Against one opponent that is the
 * Clopper-Pearson bound. The result is undefined unless the games are all wins or all losses.
 */
export function boundOf(scores: OpponentScore[]): Bound | undefined {
  const hasWon = scores.some(({ wins }) => wins > 0)
  const hasLost = scores.some(({ losses }) => losses > 0)
  if (hasWon === hasLost || scores.some(({ draws }) => draws > 0)) return undefined
  // Losing every game is winning every game with all the ratings negated.
  const sign = hasWon ? 1 : -1
  const chanceOfSweep = (elo: number): number =>
    scores.reduce(
      (chance, each) => chance * expectedScore(elo - sign * each.elo) ** (each.wins + each.losses),
      1,
    )
  return {
    side: hasWon ? 'lower' : 'upper',
    elo: sign * Math.round(solveForElo(chanceOfSweep, SIGNIFICANCE)) || 0,
  }
}

/** Formats a bound, as in `≥ 1843` or `≤ 1887`. */
export function showBound({ side, elo }: Bound, showNumber: (elo: number) => string = String): string {
  return `${side === 'lower' ? '≥' : '≤'} ${showNumber(elo)}`
}

/** The legend for a table or a chart that shows a bound. */
export function explainBounds(): string {
  return t('A rating with ≥ or ≤ is only a 95% bound, because that player won every game or lost every game.')
}
