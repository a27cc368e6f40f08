// A run of training, as its folder tells it.

import type { LadderRating, MetricSummary } from '../evaluation/report'
import { showRoughShare } from '../format'
import { t, translatable } from '../messages'
import { showBoardText } from '../rules/shape'
import type { TrainFields } from './options'
import { hasRegressed, type PanelScore } from './panel'

export interface Loss {
  step: number
  /** The mean since the last report. */
  train: number
  heldOut?: number
}

/** What games are played on. Ratings can be compared only where both are the same. */
export interface Conditions {
  board: string
  komi: number
}

/** What a round's model has shown. Its conditions are those of its match. */
export interface RoundResult extends Partial<Conditions> {
  /** Its match was against the teacher, or the best model so far. */
  rival: string
  score: number
  /** The results of 0.1.0 lack these two. */
  games?: number
  /** Results from before 0.3.0 have none. */
  panel?: PanelScore[]
  /** The round whose model is the best after this one. Null for a `best.onnx` whose round has gone. */
  best?: number | null
  /** The next two are there, as far as they could be had. */
  isMeasured?: boolean
  ladder?: LadderRating & Conditions
  /** On the run's held-out games. */
  heldOut?: { model: MetricSummary; net: MetricSummary }
}

export interface Round extends Partial<RoundResult> {
  number: number
  /** The path of its ONNX file, once it has one. */
  model?: string
  /** The path of the weights that the next round starts from. */
  weights?: string
  losses: Loss[]
}

export interface Run {
  folder: string
  /** Those that it was last given, but for the interpreter and the workers. */
  options: TrainFields
  /** Those that it last used, which may be its dataset's or the defaults. */
  conditions?: Conditions
  rounds: Round[]
  /** The path of `best.onnx`, once it is there. */
  best?: string
  bestRound?: number
  /** The export whose held-out games the rounds are measured on. */
  heldOut?: string
  /** Why its rounds cannot be read. */
  fault?: string
  /** What the user should know about how it was last trained. Only a job's progress and result have these. */
  warnings?: string[]
}

export const TRAINING_STEPS = {
  check: { doing: translatable('Trying the trainer'), unit: 'steps' },
  wait: { doing: translatable('Waiting for another run in this folder'), unit: 'steps' },
  play: { doing: translatable('Playing games'), unit: 'games' },
  spar: { doing: translatable('Playing against the partner'), unit: 'games' },
  restart: { doing: translatable('Playing from misjudged positions'), unit: 'games' },
  value: { doing: translatable('Playing value games'), unit: 'games' },
  label: { doing: translatable('Searching sampled positions'), unit: 'games' },
  export: { doing: translatable('Exporting'), unit: 'games' },
  train: { doing: translatable('Training'), unit: 'steps' },
  match: { doing: translatable('Playing the match'), unit: 'games' },
  panel: { doing: translatable('Playing the panel'), unit: 'games' },
  ladder: { doing: translatable('Playing on the ladder'), unit: 'games' },
  measure: { doing: translatable('Measuring on held-out games'), unit: 'positions' },
}
export type TrainingStep = keyof typeof TRAINING_STEPS

export interface TrainingProgress {
  run: Run
  /** Missing before the first begins. */
  round?: number
  step: TrainingStep
  done: number
  total: number
}

/** What a trainer says of itself. */
export interface TrainerInfo {
  python: string
  library?: string
  device?: string
  stepSeconds?: number
  /** Such as that a graphics card failed its test step. */
  warning?: string
}

export function isPlayed(round: Round): round is Round & RoundResult {
  return round.score !== undefined
}

/** One past the last round that has had its match. */
export function nextRoundOf({ rounds }: Run): number {
  return (rounds.findLast(isPlayed)?.number ?? -1) + 1
}

/** The latest round before `number` that still has its weights. */
export function weightsBefore({ rounds }: Run, number: number): Round | undefined {
  return rounds.findLast((round) => round.number < number && round.weights)
}

/** Says what a round starts from if that is not the weights of the round before. `start` is the option. */
export function showMissingWeights(run: Run, number: number, start: string | undefined): string | undefined {
  const earlier = weightsBefore(run, number)?.number
  const values = { last: number - 1, number }
  if (number === 0 || earlier === values.last) return undefined
  if (earlier !== undefined)
    return t('Round {last} has no model.pt, so round {number} starts from the weights of round {earlier}.', {
      ...values,
      earlier,
    })
  return start
    ? t('Round {last} has no model.pt, so round {number} starts from the starting weights, {start}.', {
        ...values,
        start,
      })
    : t(
        'Round {last} has no model.pt, so round {number} starts from random weights. To avoid that, restore the file or name starting weights.',
        values,
      )
}

export function showConditions({ board, komi }: Conditions): string {
  return komi
    ? t('{board}, komi {komi}', { board: showBoardText(board), komi: String(komi) })
    : showBoardText(board)
}

export function showRound({ number, score, rival, games }: Round & RoundResult): string {
  return `Round ${number}: ${showRoughShare(score)} against ${rival}${games ? `, in ${games} games` : ''}`
}

/** It names the board only where that is not the round's own. */
export function showPanelScore(entry: PanelScore, round: Round): string {
  const { opponent, score, games, bestScore, board, komi } = entry
  const place = board === round.board && komi === round.komi ? '' : ` on ${showConditions(entry)}`
  const best = bestScore === undefined ? '' : ` (the best model so far: ${showRoughShare(bestScore)})`
  return `${showRoughShare(score)} against ${opponent}${place}, in ${games} games${best}${hasRegressed(entry) ? '. It lost ground' : ''}`
}

/** What the Models screen lists besides the built-in network. */
export interface ModelShelf {
  files: { path: string; isAdded: boolean }[]
  /** Files that are named `.onnx`, but hold something else. */
  notModels: ModelShelf['files']
  runs: Run[]
}
