// The types that describe a training run and its rounds, as they are read from the run's folder.

import type { LadderRating, MetricSummary } from '../evaluation/report'
import { showRoughShare } from '../format'
import { inEnglish, type Message, msg, type Translatable, t, translatable } from '../messages'
import { showBoardText } from '../rules/shape'
import type { TrainFields } from './options'
import { hasRegressed, type PanelScore } from './panel'

export interface Loss {
  step: number
  /** The mean training loss since the previous report. */
  train: number
  /** The validation loss. */
  heldOut?: number
}

/** The board and komi of some games. Ratings are comparable only if both are the same. */
export interface Conditions {
  board: string
  komi: number
}

/** The content of a round's `result.json`. The board and komi are those of its gating match. */
export interface RoundResult extends Partial<Conditions> {
  /** The opponent in the gating match: the best model so far, or the teacher if there was none. */
  rival: string
  score: number
  /** The number of games in the gating match. Results from 0.1.0 lack this and `best`. */
  games?: number
  /** The scores against the panel. Results from before 0.3.0 have none. */
  panel?: PanelScore[]
  /** The round with the best model, after this one. Null if that is a `best.onnx` whose round has been deleted. */
  best?: number | null
  /** Whether the round has been evaluated. Even then, `ladder` and `heldOut` are missing if they had no games. */
  isMeasured?: boolean
  ladder?: LadderRating & Conditions
  /** The metrics of the round's model and of the built-in network on the validation set. */
  heldOut?: { model: MetricSummary; net: MetricSummary }
}

export interface Round extends Partial<RoundResult> {
  number: number
  /** The path of the round's ONNX file, once it has been trained. */
  model?: string
  /** The path of the weights that the next round starts from. */
  weights?: string
  losses: Loss[]
}

export interface Run {
  folder: string
  /** The options that the run was last given, except the interpreter and the number of workers. */
  options: TrainFields
  /** The board and komi that the run last used, which may come from its dataset or from the defaults. */
  conditions?: Conditions
  rounds: Round[]
  /** The path of `best.onnx`, once it is there. */
  best?: string
  bestRound?: number
  /** The path of the export that holds the validation set. */
  heldOut?: string
  /** The reason why the run's rounds cannot be read, if they cannot. */
  fault?: string
  faultMsg?: Message
  /** Warnings from the latest training. They are not stored, so only a job's progress and result have them. */
  warnings?: string[]
  warningMsgs?: Translatable[]
}

export const TRAINING_STEPS = {
  check: { doing: translatable('Checking the trainer'), unit: 'steps' },
  wait: { doing: translatable('Waiting for another run in this folder'), unit: 'steps' },
  play: { doing: translatable('Playing games'), unit: 'games' },
  spar: { doing: translatable('Playing against the partner'), unit: 'games' },
  restart: { doing: translatable('Playing from misjudged positions'), unit: 'games' },
  value: { doing: translatable('Playing value games'), unit: 'games' },
  label: { doing: translatable('Searching sampled positions'), unit: 'games' },
  export: { doing: translatable('Exporting'), unit: 'games' },
  train: { doing: translatable('Training'), unit: 'steps' },
  match: { doing: translatable('Playing gating games'), unit: 'games' },
  panel: { doing: translatable('Playing panel games'), unit: 'games' },
  ladder: { doing: translatable('Playing on the ladder'), unit: 'games' },
  measure: { doing: translatable('Evaluating on the validation set'), unit: 'positions' },
}
export type TrainingStep = keyof typeof TRAINING_STEPS

export interface TrainingProgress {
  run: Run
  /** The current round. It is undefined until the first round begins. */
  round?: number
  step: TrainingStep
  done: number
  total: number
}

/** What a trainer reports about itself when it is checked. */
export interface TrainerInfo {
  python: string
  library?: string
  device?: string
  stepSeconds?: number
  /** A warning from the trainer, such as that a GPU failed its test step. */
  warning?: string
}

export function hasMatchResult(round: Round): round is Round & RoundResult {
  return round.score !== undefined
}

/** The two keys in which a run carries its warnings. */
export function warningFields(warnings: Translatable[]): Pick<Run, 'warnings' | 'warningMsgs'> {
  return { warnings: warnings.map(inEnglish), warningMsgs: warnings }
}

/** Returns the number of the round after the last one that has played its gating match. */
export function nextRoundOf({ rounds }: Run): number {
  return (rounds.findLast(hasMatchResult)?.number ?? -1) + 1
}

/** The latest round before `number` that still has its weights. */
export function weightsBefore({ rounds }: Run, number: number): Round | undefined {
  return rounds.findLast((round) => round.number < number && round.weights)
}

/** Returns a warning if a round cannot start from the previous round's weights. `start` is the value of `--start`. */
export function missingWeightsMsg(run: Run, number: number, start: string | undefined): Message | undefined {
  const earlier = weightsBefore(run, number)?.number
  const values = { last: number - 1, number }
  if (number === 0 || earlier === values.last) return undefined
  if (earlier !== undefined)
    return msg(
      'run.startsFromEarlierRound',
      'Round {last} has no model.pt, so round {number} starts from the weights of round {earlier}.',
      {
        ...values,
        earlier,
      },
    )
  return start
    ? msg(
        'run.startsFromStartingWeights',
        'Round {last} has no model.pt, so round {number} starts from the starting weights, {start}.',
        {
          ...values,
          start,
        },
      )
    : msg(
        'run.startsFromScratch',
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

/** Describes a panel match. The board and komi are named only if they differ from the round's. */
export function showPanelScore(entry: PanelScore, round: Round): string {
  const { opponent, score, games, bestScore, board, komi } = entry
  const place = board === round.board && komi === round.komi ? '' : ` on ${showConditions(entry)}`
  const best = bestScore === undefined ? '' : ` (the best model so far: ${showRoughShare(bestScore)})`
  return `${showRoughShare(score)} against ${opponent}${place}, in ${games} games${best}${hasRegressed(entry) ? '. This is a regression' : ''}`
}

/** What the Models screen lists besides the built-in network. */
export interface ModelCatalog {
  files: { path: string; isAdded: boolean }[]
  /** Files that are named `.onnx`, but hold something else. */
  notModels: ModelCatalog['files']
  runs: Run[]
}
