// Marks are added up for each game, in one flat array, and games are then added up into figures.

import type { Example } from './examples'
import type { MetricValues } from './marks'
import { ClusteredMean } from './means'
import {
  type CalibrationBin,
  METRIC_NAMES,
  type MetricSummary,
  type PlayerMetrics,
  STAGE_NAMES,
  type WorstPosition,
} from './report'

const BINS = 10
/** A stage has a line for each measure, and then for each bin its predictions and its results. */
const LINES = METRIC_NAMES.length + 2 * BINS
const WORST_KEPT = 10

/** For each stage and line, a sum and the positions in it. */
export type GameSums = Float64Array

export function createSums(): GameSums {
  return new Float64Array(2 * LINES * STAGE_NAMES.length)
}

/** A game has about a move for each point, and a stage is a third of those. */
function stageOf({ ply, turn }: Example): number {
  return Math.min(STAGE_NAMES.length - 1, Math.floor((STAGE_NAMES.length * ply) / turn.board.stones.length))
}

export function addMetrics(
  sums: GameSums,
  example: Example,
  marks: MetricValues,
  value: number | undefined,
): void {
  const first = LINES * stageOf(example)
  function add(line: number, amount: number | undefined): void {
    if (amount === undefined) return
    sums[2 * (first + line)] += amount
    sums[2 * (first + line) + 1]++
  }
  for (const [line, name] of METRIC_NAMES.entries()) add(line, marks[name])
  if (value === undefined || example.winner === undefined) return
  const chance = (1 + value) / 2
  const line = METRIC_NAMES.length + 2 * Math.min(BINS - 1, Math.floor(chance * BINS))
  add(line, chance)
  add(line + 1, (1 + example.winner) / 2)
}

export function worstOf<Position extends { loss: number }>(positions: Position[]): Position[] {
  return positions.sort((a, b) => b.loss - a.loss).slice(0, WORST_KEPT)
}

function figuresOf(lines: ClusteredMean[]): MetricSummary {
  const means = lines.map(({ value }) => value)
  const calibration = Array.from({ length: BINS }, (_, bin): CalibrationBin[] => {
    const [predicted, observed] = means.slice(METRIC_NAMES.length + 2 * bin)
    if (!predicted || !observed) return []
    const { mean, interval, positions } = observed
    return [{ predicted: predicted.mean, observed: mean, interval, positions }]
  }).flat()
  const weigh = (amount: (bin: CalibrationBin) => number): number =>
    calibration.reduce((sum, bin) => sum + bin.positions * amount(bin), 0)
  const known = METRIC_NAMES.flatMap((name, line) => (means[line] ? { name, ...means[line] } : []))
  return {
    games: means[0]?.games ?? 0,
    positions: means[0]?.positions ?? 0,
    ...Object.fromEntries(METRIC_NAMES.map((name, line) => [name, means[line]?.mean ?? null])),
    intervals: Object.fromEntries(known.map(({ name, interval }) => [name, interval])),
    counts: Object.fromEntries(known.map(({ name, positions }) => [name, positions])),
    calibration,
    calibrationError:
      calibration.length > 0 ? weigh((bin) => Math.abs(bin.predicted - bin.observed)) / weigh(() => 1) : null,
  } as MetricSummary
}

/** One player's figures so far. */
export class MetricAccumulator {
  private readonly whole = Array.from({ length: LINES }, () => new ClusteredMean())
  private readonly stages = STAGE_NAMES.map(() => this.whole.map(() => new ClusteredMean()))
  private worst: WorstPosition[] = []

  /** Each game must come once, and whole. */
  addGame(sums: GameSums): void {
    for (let line = 0; line < LINES; line++) {
      let total = 0
      let count = 0
      for (const [stage, lines] of this.stages.entries()) {
        const at = 2 * (LINES * stage + line)
        lines[line].add(sums[at], sums[at + 1])
        total += sums[at]
        count += sums[at + 1]
      }
      this.whole[line].add(total, count)
    }
  }

  addWorst(positions: WorstPosition[]): void {
    this.worst = worstOf([...this.worst, ...positions])
  }

  get summary(): PlayerMetrics {
    const stages = STAGE_NAMES.map((name, stage) => [name, figuresOf(this.stages[stage])] as const)
    const byStage = Object.fromEntries(stages.filter(([, { positions }]) => positions > 0))
    return { ...figuresOf(this.whole), byStage, worst: this.worst }
  }
}
