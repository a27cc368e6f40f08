// Computes the metrics of predictions against the ground truth, and averages them with 95% confidence intervals.
// Each game's metrics are first summed in one flat array, which a worker can send, and the games are then combined.

import { Z_95 } from '../intervals'
import type { Candidate } from '../players/player'
import type { Example } from './examples'
import { policyIndexOf } from './examples'
import { type Prediction, signedValue } from './prediction'
import type { Metric } from './report'
import {
  type CalibrationBin,
  METRIC_NAMES,
  type MetricSummary,
  type PlayerMetrics,
  STAGE_NAMES,
  type WorstPosition,
} from './report'

export type MetricValues = Partial<Record<Metric, number>>

function meanSquaredError(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0
  for (let at = 0; at < a.length; at++) sum += (a[at] - b[at]) ** 2
  return sum / a.length
}

function againstSearch(
  { shares, value }: NonNullable<Example['search']>,
  prediction: Prediction,
): MetricValues {
  const { best, policy } = prediction
  let most = 0
  let divergence = 0
  for (let slot = 0; slot < shares.length; slot++) {
    most = Math.max(most, shares[slot])
    if (policy && shares[slot] > 0) divergence += shares[slot] * (Math.log(shares[slot]) - policy[slot])
  }
  return {
    searchTop1: Number(shares[policyIndexOf(best, shares.length - 1)] === most),
    searchDivergence: policy && divergence,
    searchValueError: prediction.value === undefined ? undefined : (prediction.value - value) ** 2,
  }
}

function againstSolver(solved: Candidate[], { turn }: Example, { best, value }: Prediction): MetricValues {
  const [{ winRate }] = solved
  const exact = signedValue(winRate, turn)
  return {
    optimal: Number(solved.find(({ move }) => move === best)?.winRate === winRate),
    exactValueError: value === undefined ? undefined : (value - exact) ** 2,
  }
}

/** Computes the metrics of one prediction. `solved` lists every legal move with its exact result, best first. */
export function computeMetrics(example: Example, prediction: Prediction, solved?: Candidate[]): MetricValues {
  const { turn, played, winner, ownership, score, search } = example
  const { best, policy, value } = prediction
  return {
    top1: Number(best === played),
    logLoss: policy && -policy[policyIndexOf(played, turn.board.stones.length)],
    valueError: value === undefined || winner === undefined ? undefined : (value - winner) ** 2,
    scoreError:
      prediction.score === undefined || score === undefined ? undefined : Math.abs(prediction.score - score),
    ownershipError: prediction.ownership && ownership && meanSquaredError(prediction.ownership, ownership),
    ...(search && againstSearch(search, prediction)),
    ...(solved && againstSolver(solved, example, prediction)),
  }
}

export interface Mean {
  mean: number
  /** Half the width of the 95% confidence interval. It is null if there is only one game. */
  interval: number | null
  positions: number
  games: number
}

/**
 * A mean over positions, with a standard error that is clustered by game. The positions of a game are not independent,
 * since they share a winner and most of their stones, so the mean is treated as a ratio of two sums over games.
 */
export class ClusteredMean {
  private games = 0
  private total = 0
  private count = 0
  private totalSquares = 0
  private countSquares = 0
  private products = 0

  /** Adds one game, whose `count` positions sum to `total`. */
  add(total: number, count: number): void {
    if (count === 0) return
    this.games++
    this.total += total
    this.count += count
    this.totalSquares += total ** 2
    this.countSquares += count ** 2
    this.products += total * count
  }

  get value(): Mean | undefined {
    const { games, count } = this
    if (games === 0) return undefined
    const mean = this.total / count
    const spread = Math.max(0, this.totalSquares - 2 * mean * this.products + mean ** 2 * this.countSquares)
    const interval = games > 1 ? (Z_95 * Math.sqrt((spread * games) / (games - 1))) / count : null
    return { mean, interval, positions: count, games }
  }
}

const BINS = 10
/**
 * Each stage of the game has one series per metric, and then two per calibration bin: the predictions and the results.
 */
const SERIES = METRIC_NAMES.length + 2 * BINS
const WORST_POSITIONS = 10

/** One game's sum and count of positions, for each stage and series. */
export type GameSums = Float64Array

export function createSums(): GameSums {
  return new Float64Array(2 * SERIES * STAGE_NAMES.length)
}

/** A game lasts about one move per point, and each stage is a third of that. */
function stageOf({ ply, turn }: Example): number {
  return Math.min(STAGE_NAMES.length - 1, Math.floor((STAGE_NAMES.length * ply) / turn.board.stones.length))
}

export function addMetrics(
  sums: GameSums,
  example: Example,
  metrics: MetricValues,
  value: number | undefined,
): void {
  const first = SERIES * stageOf(example)
  function add(series: number, amount: number | undefined): void {
    if (amount === undefined) return
    sums[2 * (first + series)] += amount
    sums[2 * (first + series) + 1]++
  }
  for (const [series, name] of METRIC_NAMES.entries()) add(series, metrics[name])
  if (value === undefined || example.winner === undefined) return
  const probability = (1 + value) / 2
  const series = METRIC_NAMES.length + 2 * Math.min(BINS - 1, Math.floor(probability * BINS))
  add(series, probability)
  add(series + 1, (1 + example.winner) / 2)
}

export function worstOf<Position extends { loss: number }>(positions: Position[]): Position[] {
  return positions.sort((a, b) => b.loss - a.loss).slice(0, WORST_POSITIONS)
}

function summaryOf(means: ClusteredMean[]): MetricSummary {
  const values = means.map(({ value }) => value)
  const calibration = Array.from({ length: BINS }, (_, bin): CalibrationBin[] => {
    const [predicted, observed] = values.slice(METRIC_NAMES.length + 2 * bin)
    if (!predicted || !observed) return []
    const { mean, interval, positions } = observed
    return [{ predicted: predicted.mean, observed: mean, interval, positions }]
  }).flat()
  const weigh = (amount: (bin: CalibrationBin) => number): number =>
    calibration.reduce((sum, bin) => sum + bin.positions * amount(bin), 0)
  const known = METRIC_NAMES.flatMap((name, series) => (values[series] ? { name, ...values[series] } : []))
  return {
    games: values[0]?.games ?? 0,
    positions: values[0]?.positions ?? 0,
    ...Object.fromEntries(METRIC_NAMES.map((name, series) => [name, values[series]?.mean ?? null])),
    intervals: Object.fromEntries(known.map(({ name, interval }) => [name, interval])),
    counts: Object.fromEntries(known.map(({ name, positions }) => [name, positions])),
    calibration,
    calibrationError:
      calibration.length > 0 ? weigh((bin) => Math.abs(bin.predicted - bin.observed)) / weigh(() => 1) : null,
  } as MetricSummary
}

/** Accumulates one player's metrics, overall and by stage of the game. */
export class MetricAccumulator {
  private readonly overall = Array.from({ length: SERIES }, () => new ClusteredMean())
  private readonly stages = STAGE_NAMES.map(() => this.overall.map(() => new ClusteredMean()))
  private worst: WorstPosition[] = []

  /** Adds a whole game. A game that was added in parts would make the confidence intervals too narrow. */
  addGame(sums: GameSums): void {
    for (let series = 0; series < SERIES; series++) {
      let total = 0
      let count = 0
      for (const [stage, means] of this.stages.entries()) {
        const at = 2 * (SERIES * stage + series)
        means[series].add(sums[at], sums[at + 1])
        total += sums[at]
        count += sums[at + 1]
      }
      this.overall[series].add(total, count)
    }
  }

  addWorst(positions: WorstPosition[]): void {
    this.worst = worstOf([...this.worst, ...positions])
  }

  get summary(): PlayerMetrics {
    const stages = STAGE_NAMES.map((name, stage) => [name, summaryOf(this.stages[stage])] as const)
    const byStage = Object.fromEntries(stages.filter(([, { positions }]) => positions > 0))
    return { ...summaryOf(this.overall), byStage, worst: this.worst }
  }
}
