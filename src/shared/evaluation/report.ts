// The report of `trigo evaluate`. These types are also its JSON output, so their keys must not change.

import { type Bound, boundOf, type OpponentScore, showBound } from '../arena/bounds'
import { showDecimal, showShare } from '../format'
import { type Message, type Translatable, translatable } from '../messages'

/**
 * The metrics, by their JSON keys. `top1` is the policy's accuracy, and `logLoss` is its cross-entropy against the move
 * played. `scoreError` is a mean absolute error, each other key that ends in `Error` is a mean squared error, and
 * `searchDivergence` is a KL divergence.
 */
export const METRICS = {
  top1: {
    label: translatable('Top-1'),
    meaning: translatable("Top-1 accuracy: how often the policy's best legal move is the one played"),
    isShare: true,
  },
  logLoss: {
    label: translatable('Log loss'),
    meaning: translatable(
      'Cross-entropy: the mean of −ln of the probability of the move played, among the legal moves',
    ),
  },
  valueError: {
    label: translatable('Value error'),
    meaning: translatable('The mean squared error against the winner, from −1 to 1'),
  },
  scoreError: {
    label: translatable('Score error'),
    meaning: translatable('The mean absolute error against the final score, in points'),
  },
  ownershipError: {
    label: translatable('Ownership error'),
    meaning: translatable("The mean squared error against each point's final owner"),
  },
  searchTop1: {
    label: translatable('Search agreement'),
    meaning: translatable('Top-1 accuracy against the most visited move of a recorded search'),
    isShare: true,
  },
  searchDivergence: {
    label: translatable('Search divergence'),
    meaning: translatable("The Kullback-Leibler divergence of its policy from the search's visits, in nats"),
  },
  searchValueError: {
    label: translatable('Search value error'),
    meaning: translatable("The mean squared error against the search's value"),
  },
  optimal: {
    label: translatable('Optimal moves'),
    meaning: translatable('How often its best move keeps the exact result'),
    isShare: true,
  },
  exactValueError: {
    label: translatable('Exact value error'),
    meaning: translatable("The mean squared error against the solver's value"),
  },
} satisfies Record<string, { label: string; meaning: string; isShare?: boolean }>

export type Metric = keyof typeof METRICS
export const METRIC_NAMES = Object.keys(METRICS) as Metric[]

export const STAGES = {
  opening: translatable('Opening'),
  middle: translatable('Middle game'),
  end: translatable('Endgame'),
} as const
export type GameStage = keyof typeof STAGES
export const STAGE_NAMES = Object.keys(STAGES) as GameStage[]

/**
 * One bin of a reliability diagram: the positions where the player gave White a similar win probability. A draw counts
 * as half a win.
 */
export interface CalibrationBin {
  predicted: number
  observed: number
  interval: number | null
  positions: number
}

/** The mean of each metric. A metric is null if the player or the games lack what it needs. */
export interface MetricSummary extends Record<Metric, number | null> {
  games: number
  positions: number
  /** Half the width of each 95% interval. */
  intervals: Partial<Record<Metric, number | null>>
  /** The number of positions over which each metric was averaged. */
  counts: Partial<Record<Metric, number>>
  calibration: CalibrationBin[]
  /** The expected calibration error: the gap between `predicted` and `observed`, averaged over positions. */
  calibrationError: number | null
}

/** A game's file and its number there, counted from 1. A game without a file is given in full as TGN. */
export type EvaluatedGameLocation = { file: string; game: number } | { tgn: string }

export interface WorstPosition {
  where: EvaluatedGameLocation
  /** The number of moves before the position, in the game at `where`. */
  ply: number
  played: string
  best: string
  /** The probability that the player gave to the move that was played. */
  probability: number | null
  /** The predicted value and the actual `winner` both run from −1 for Black to 1 for White. */
  value: number | null
  winner: number | null
  /** The position's cross-entropy (`logLoss`) plus its squared value error. */
  loss: number
}

/** Results against one rung of the ladder. */
export interface RungScore extends OpponentScore {
  rung: string
}

export interface LadderRating {
  elo: number
  /** Half the width of the 95% interval. */
  interval: number
  /**
   * A one-sided bound, set if every game was won or every game was lost. `elo` and `interval` then depend on the prior
   * alone. Results stored by 0.2.0 lack it, so code that shows a rating uses `boundOf(rungs)`.
   */
  bound?: Bound
  board: string
  games: number
  rungs: RungScore[]
  /** The games that the player lost by forfeit, if there were any, and the termination of the last. */
  forfeits?: number
  lastForfeit?: string
  lastForfeitMsg?: Message
}

export interface PlayerMetrics extends MetricSummary {
  byStage: Partial<Record<GameStage, MetricSummary>>
  worst: WorstPosition[]
}

/** One player's results. The metrics are present only if there were games to evaluate on. */
export type PlayerReport = { player: string; ladder?: LadderRating } & Partial<PlayerMetrics>

export interface EvaluationReport {
  on?: string
  /** The split that was used, if the games came from an export. */
  split?: string
  players: PlayerReport[]
  /** Caveats about the results, as sentences. */
  notes: string[]
  noteMsgs?: Translatable[]
  seed: number
  seconds: number
}

export const EVALUATION_STEPS = {
  reading: { doing: translatable('Reading the games'), unit: 'files' },
  solving: { doing: translatable('Solving the board'), unit: 'boards' },
  positions: { doing: translatable('Evaluating positions'), unit: 'positions' },
  ladder: { doing: translatable('Playing on the ladder'), unit: 'games' },
}

export interface EvaluationProgress {
  step: keyof typeof EVALUATION_STEPS
  done: number
  total: number
}

/** Formats a metric as `41.2%` or `2.310`, or as a dash if it is missing. */
export function showMetric(name: Metric, value: number | null | undefined): string {
  if (value === null || value === undefined) return '–'
  return 'isShare' in METRICS[name] ? showShare(value) : showDecimal(value, 3)
}

export function showWithInterval(name: Metric, figures: Partial<MetricSummary> | undefined): string {
  const interval = figures?.intervals?.[name]
  const spread = typeof interval === 'number' ? ` ± ${showMetric(name, interval).replace('%', '')}` : ''
  return showMetric(name, figures?.[name]) + spread
}

/** Lists the metrics that at least one of the players has. */
export function metricsOf(players: Partial<MetricSummary>[]): Metric[] {
  return METRIC_NAMES.filter((name) => players.some((player) => typeof player[name] === 'number'))
}

/** Formats a rating as `1541 ± 120`, or as a bound such as `≤ 1887`. */
export function showLadderRating({ elo, interval, rungs }: LadderRating): string {
  const bound = boundOf(rungs)
  return bound ? showBound(bound) : `${elo} ± ${interval}`
}
