// A run of training, as its folder tells it.

import type { Figures, Placing } from '../evaluation/report'
import { showRoughShare } from '../format'
import { msg } from '../messages'
import type { TrainFields } from './options'

export interface Loss {
  step: number
  /** The mean since the last report. */
  train: number
  heldOut?: number
}

/** What a round's model has shown. */
export interface RoundResult {
  /** Its match was against the teacher, or the best model so far. */
  rival: string
  score: number
  /** The results of 0.1.0 lack these two. */
  games?: number
  /** The round whose model is the best after this one. Null for a `best.onnx` whose round has gone. */
  best?: number | null
  /** The next two are there, as far as they could be had. */
  isMeasured?: boolean
  ladder?: Placing
  /** On the held-out games of the run's first round. */
  heldOut?: { model: Figures; net: Figures }
}

export interface Round extends Partial<RoundResult> {
  number: number
  /** The path of its ONNX file, once it has one. */
  model?: string
  losses: Loss[]
}

export interface Run {
  folder: string
  /** Those that it was last given, but for the interpreter and the workers. */
  options: TrainFields
  rounds: Round[]
  /** The path of `best.onnx`, once it is there. */
  best?: string
  bestRound?: number
  /** The export whose held-out games the rounds are measured on. */
  heldOut?: string
  /** Why its rounds cannot be read. */
  fault?: string
}

export const TRAINING_STEPS = {
  check: { doing: msg('Trying the trainer'), unit: 'steps' },
  wait: { doing: msg('Waiting for another run in this folder'), unit: 'steps' },
  play: { doing: msg('Playing games'), unit: 'games' },
  spar: { doing: msg('Playing against the partner'), unit: 'games' },
  export: { doing: msg('Exporting'), unit: 'games' },
  train: { doing: msg('Training'), unit: 'steps' },
  match: { doing: msg('Playing the match'), unit: 'games' },
  ladder: { doing: msg('Playing on the ladder'), unit: 'games' },
  measure: { doing: msg('Measuring on held-out games'), unit: 'positions' },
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

export function showRound({ number, score, rival, games }: Round & RoundResult): string {
  return `Round ${number}: ${showRoughShare(score)} against ${rival}${games ? `, in ${games} games` : ''}`
}

/** What the Models screen lists besides the built-in network. */
export interface ModelShelf {
  files: { path: string; isAdded: boolean }[]
  runs: Run[]
}
