// One round of AlphaZero-style training (Silver et al., 2018): play games, train on the replay window, gate the new
// model against the best one, and evaluate it. Each step is skipped if its output exists, so a run resumes wherever it
// was stopped.

import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import type { ProgressCount } from '../../shared/api/jobs'
import type { MetricSummary, PlayerReport } from '../../shared/evaluation/report'
import type { Translatable } from '../../shared/messages'
import { parsePlayer, withRuntime } from '../../shared/players/names'
import { makeShape } from '../../shared/rules/shape'
import type { TrainFields, TrainOptions } from '../../shared/training/options'
import { hasRegressed } from '../../shared/training/panel'
import {
  type Conditions,
  type Loss,
  missingWeightsMsg,
  type RoundResult,
  type Run,
  type TrainingProgress,
  type TrainingStep,
  warningFields,
  weightsBefore,
} from '../../shared/training/run'
import { runEvaluation } from '../evaluation/evaluate'
import { rateOnLadder } from '../evaluation/ladder'
import { createFolder, removeFile, removeFolder, renameWithRetries } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { keyOf } from '../files/names'
import type { JobContext } from '../jobs/pool'
import { tryPlayers } from '../players/prepare'
import type { RunFolder } from './folder'
import type { RoundFields } from './games'
import { playMatch, playPanel } from './gating'
import { generateRoundData, replayWindowOf } from './round-data'
import type { TaskDataset, Trainer } from './trainer'

const FROM_SCRATCH_LEARNING_RATE = 0.01
const CHECKPOINT = /^\.?checkpoint-\w+\.pt/

/** What all the rounds of a run share. */
export interface RunContext {
  folder: RunFolder
  /** A temporary folder inside the run's folder, which only this process uses. */
  scratch: string
  options: TrainOptions
  fields: TrainFields
  trainer: Trainer
  /** The export that replaces the teacher's games in round 0. */
  dataset?: string
  /** The warnings so far, which every progress report includes. */
  warnings: Translatable[]
}

function overallMetricsOf({ player, ladder, byStage, worst, ...figures }: PlayerReport): MetricSummary {
  return figures as MetricSummary
}

export class RoundRunner {
  private run: Run
  private readonly sharedFields: RoundFields
  private readonly conditions: Conditions
  private readonly model: string

  constructor(
    private readonly context: RunContext,
    private readonly number: number,
    private readonly job: JobContext<TrainingProgress>,
  ) {
    const { folder, options, fields } = context
    const { moveTime, runtime, workers } = fields
    const komi = options.komi === 0 ? undefined : String(options.komi)
    this.sharedFields = { seed: String(1000 * options.seed + number), komi, moveTime, runtime, workers }
    this.conditions = { board: makeShape(options.board), komi: options.komi }
    this.model = this.fileOf('model.onnx')
    withIoErrors('write to', folder.path, () => createFolder(dirname(this.model)))
    this.run = folder.read()
  }

  /** Generates the round's data, trains its model and plays the gating matches. */
  async play(): Promise<void> {
    if (!existsSync(this.model)) {
      const warning = missingWeightsMsg(this.run, this.number, this.context.fields.start)
      if (warning) this.context.warnings.push(warning)
      const round = {
        ...this.context,
        number: this.number,
        sharedFields: this.sharedFields,
        step: this.step.bind(this),
      }
      await generateRoundData(round)
      await this.train(replayWindowOf(round))
    }
    await this.playGatingMatches()
  }

  /** Rates the round's model on the ladder, and evaluates it on the validation set. */
  async measure(): Promise<void> {
    const { folder, options } = this.context
    this.run = folder.read()
    const { number, model, weights, losses, ...result } =
      this.run.rounds.find((round) => round.number === this.number) ?? {}
    const sharedFields = { ...this.sharedFields, board: this.conditions.board, output: this.fileOf('ladder') }
    const guess = this.run.rounds.findLast((round) => round.ladder)?.ladder?.elo
    const request = { player: this.model, games: options.ladderGames, sharedFields, guess }
    const rating = options.ladderGames > 0 ? await rateOnLadder(request, this.step('ladder')) : undefined
    const ladder = rating && { ...rating, ...this.conditions }
    const heldOut = await this.measureHeldOut()
    folder.writeResult(this.number, { ...(result as RoundResult), isMeasured: true, ladder, heldOut })
  }

  private fileOf(name: string, round = this.number): string {
    return this.context.folder.fileOf(round, name)
  }

  private step(step: TrainingStep): JobContext<ProgressCount> {
    const { warnings } = this.context
    const report = ({ done, total }: ProgressCount): void =>
      this.job.report({
        run: { ...this.run, ...warningFields(warnings) },
        round: this.number,
        step,
        done,
        total,
      })
    report({ done: 0, total: 0 })
    return { signal: this.job.signal, report }
  }

  private async train(datasets: TaskDataset[]): Promise<void> {
    const { folder, options, scratch, trainer } = this.context
    const start = weightsBefore(this.run, this.number)?.weights ?? options.start
    const settings = {
      datasets,
      start,
      steps: this.number > 0 ? options.steps : options.firstSteps,
      rate: start ? options.rate : FROM_SCRATCH_LEARNING_RATE,
      seed: Number(this.sharedFields.seed),
      batchSize: options.batchSize,
      channels: options.channels,
      blocks: options.blocks,
    }
    // The checkpoint is named by a hash of the settings, so one made with other data or steps is never resumed.
    const portable = JSON.stringify(settings, (key, value) =>
      key === 'path' || key === 'start' ? value && relative(folder.path, value) : value,
    )
    const checkpoint = this.fileOf(`checkpoint-${keyOf(portable)}.pt`)
    const drafts = join(scratch, 'model')
    withIoErrors('write to', folder.path, () => {
      removeFolder(drafts)
      createFolder(drafts)
    })
    const files = { checkpoint, model: join(drafts, 'model.onnx'), weights: join(drafts, 'model.pt') }
    const job = this.step('train')
    const report = (loss: Loss): void => {
      const earlier = this.run.rounds.find(({ number }) => number === this.number)?.losses ?? []
      folder.writeLosses(this.number, [...earlier.filter(({ step }) => step < loss.step), loss])
      this.run = folder.read()
      job.report({ done: loss.step, total: settings.steps })
    }
    await trainer.train(
      { ...settings, device: options.device, workers: options.workers, ...files },
      join(scratch, 'task.json'),
      {
        ...job,
        report,
      },
    )
    await tryPlayers([withRuntime(parsePlayer(files.model), options.runtime)], [options.board], {
      ...job,
      report() {},
    })
    this.moveIntoRound(drafts)
    this.run = folder.read()
  }

  /** Moves the trainer's output into the round's folder. `model.onnx` goes last, because it marks the step as done. */
  private moveIntoRound(drafts: string): void {
    const round = dirname(this.model)
    withIoErrors('write to', round, () => {
      const others = readdirSync(drafts).filter((name) => name !== 'model.onnx')
      for (const name of [...others, 'model.onnx']) renameWithRetries(join(drafts, name), join(round, name))
      for (const name of readdirSync(round)) if (CHECKPOINT.test(name)) removeFile(join(round, name))
    })
  }

  private async playGatingMatches(): Promise<void> {
    const { folder, options } = this.context
    const { best, bestRound, rounds } = this.run
    const leader = rounds.find(({ number }) => number === bestRound)
    const bestModel = leader?.model ?? best
    const rival = bestModel ?? options.teacher.name
    const games = options.match
    const sharedFields = { ...this.sharedFields, board: this.conditions.board, output: this.fileOf('match') }
    const score = await playMatch([this.model, rival], games, sharedFields, this.step('match'))
    const panelRequest = {
      model: this.model,
      best: bestModel ? { model: bestModel, panel: leader?.panel } : undefined,
      options,
      sharedFields: { ...this.sharedFields, output: this.fileOf('panel') },
    }
    const panel = options.panel.length > 0 ? await playPanel(panelRequest, this.step('panel')) : undefined
    const isBest = !bestModel || (score >= 0.5 && !panel?.some(hasRegressed))
    folder.writeResult(this.number, {
      ...this.conditions,
      rival,
      score,
      games,
      panel,
      best: isBest ? this.number : (bestRound ?? null),
    })
    folder.updateBestModel(folder.read())
    this.run = folder.read()
  }

  private async measureHeldOut(): Promise<RoundResult['heldOut']> {
    const on = this.context.folder.heldOut
    if (!existsSync(on)) return undefined
    const { runtime, workers } = this.sharedFields
    const { players } = await runEvaluation(
      [this.model, 'net'],
      { on, exact: 'false', runtime, workers },
      this.step('measure'),
    )
    return { model: overallMetricsOf(players[0]), net: overallMetricsOf(players[1]) }
  }
}
