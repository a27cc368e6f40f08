// What `trigo evaluate` finds. These types are its JSON.

import { type Bound, boundOf, type OpponentScore, showBound } from '../arena/bounds'
import { showDecimal, showShare } from '../format'
import { translatable } from '../messages'

export const METRICS = {
  top1: {
    label: translatable('Top-1'),
    meaning: translatable("How often the policy's best legal move is the one played"),
    isShare: true,
  },
  logLoss: {
    label: translatable('Log loss'),
    meaning: translatable('The mean of −ln of the probability of the move played, among the legal ones'),
  },
  valueError: {
    label: translatable('Value error'),
    meaning: translatable('The mean squared error against the winner, from −1 to 1'),
  },
  ownershipError: {
    label: translatable('Ownership error'),
    meaning: translatable("The mean squared error against each point's last owner"),
  },
  searchTop1: {
    label: translatable('Search agreement'),
    meaning: translatable("How often its best move is a recorded search's most visited one"),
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
export type Stage = keyof typeof STAGES
export const STAGE_NAMES = Object.keys(STAGES) as Stage[]

/** Positions to which the player gave White about the same chance. A draw counts as half. */
export interface CalibrationBin {
  predicted: number
  observed: number
  interval: number | null
  positions: number
}

/** A measure is null where the player or the games lack what it needs. */
export interface MetricSummary extends Record<Metric, number | null> {
  games: number
  positions: number
  /** Half the width of each 95% interval. */
  intervals: Partial<Record<Metric, number | null>>
  /** The positions that each measure rests on. */
  counts: Partial<Record<Metric, number>>
  calibration: CalibrationBin[]
  /** The mean gap between `predicted` and `observed`. */
  calibrationError: number | null
}

/** Where a game is to be found: in a file, from 1, or else here in full. */
export type GameLocation = { file: string; game: number } | { tgn: string }

export interface WorstPosition {
  where: GameLocation
  /** The moves before it there. */
  ply: number
  played: string
  best: string
  /** Of the move played. */
  probability: number | null
  /** Both from −1 for Black to 1 for White. */
  value: number | null
  winner: number | null
  /** Its log loss plus its value error. */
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
   * Set if every game was won or every game was lost. `elo` and `interval` then rest on the imagined draw alone.
   * Results that 0.2.0 stored lack it, so code that shows a placing uses `boundOf(rungs)`.
   */
  bound?: Bound
  board: string
  games: number
  rungs: RungScore[]
}

export interface PlayerMetrics extends MetricSummary {
  byStage: Partial<Record<Stage, MetricSummary>>
  worst: WorstPosition[]
}

/** It has figures if there were games to measure it on. */
export type PlayerReport = { player: string; ladder?: LadderRating } & Partial<PlayerMetrics>

export interface EvaluationReport {
  on?: string
  /** Of an export. */
  split?: string
  players: PlayerReport[]
  /** What to bear in mind, in sentences. */
  notes: string[]
  seed: number
  seconds: number
}

export const EVALUATION_STEPS = {
  reading: { doing: translatable('Reading the games'), unit: 'files' },
  solving: { doing: translatable('Solving the board'), unit: 'boards' },
  positions: { doing: translatable('Asking about positions'), unit: 'positions' },
  ladder: { doing: translatable('Playing on the ladder'), unit: 'games' },
}

export interface EvaluationProgress {
  step: keyof typeof EVALUATION_STEPS
  done: number
  total: number
}

/** `41.2%` or `2.31`, and a dash for none. */
export function showMeasure(name: Metric, value: number | null | undefined): string {
  if (value === null || value === undefined) return '–'
  return 'isShare' in METRICS[name] ? showShare(value) : showDecimal(value, 3)
}

export function showWithInterval(name: Metric, figures: Partial<MetricSummary> | undefined): string {
  const interval = figures?.intervals?.[name]
  const spread = typeof interval === 'number' ? ` ± ${showMeasure(name, interval).replace('%', '')}` : ''
  return showMeasure(name, figures?.[name]) + spread
}

/** The measures that any of the players has. */
export function metricsOf(players: Partial<MetricSummary>[]): Metric[] {
  return METRIC_NAMES.filter((name) => players.some((player) => typeof player[name] === 'number'))
}

/** `1541 ± 120`, or a bound such as `≤ 1887`. */
export function showPlacing({ elo, interval, rungs }: LadderRating): string {
  const bound = boundOf(rungs)
  return bound ? showBound(bound) : `${elo} ± ${interval}`
}
