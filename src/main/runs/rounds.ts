// The steps of a round. Each looks first whether it has been done, so a run goes on from wherever it was stopped.

import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import type { Count } from '../../shared/api/jobs'
import type { MetricSummary, PlayerReport } from '../../shared/evaluation/report'
import { parsePlayer, withRuntime } from '../../shared/players/names'
import { makeShape } from '../../shared/rules/shape'
import type { TrainFields, TrainOptions } from '../../shared/training/options'
import { hasRegressed } from '../../shared/training/panel'
import {
  type Conditions,
  type Loss,
  type RoundResult,
  type Run,
  showMissingWeights,
  type TrainingProgress,
  type TrainingStep,
  weightsBefore,
} from '../../shared/training/run'
import { runEvaluation } from '../evaluation/evaluate'
import { rateOnLadder } from '../evaluation/ladder'
import { createFolder, removeFile, removeFolder, renamePatiently } from '../files/atomic'
import { attempt } from '../files/faults'
import { keyOf } from '../files/names'
import type { JobContext } from '../jobs/pool'
import { tryPlayers } from '../players/prepare'
import type { RunFolder } from './folder'
import type { RoundFields } from './games'
import { playMatch, playPanel } from './gating'
import { generateRoundData, replayWindowOf } from './round-data'
import type { TaskDataset, Trainer } from './trainer'

const FIRST_RATE = 0.01
const CHECKPOINT = /^\.?checkpoint-\w+\.pt/

export interface RunContext {
  folder: RunFolder
  /** Of this process alone, inside the folder. */
  scratch: string
  options: TrainOptions
  fields: TrainFields
  trainer: Trainer
  /** The export that stands in for the games of round 0. */
  dataset?: string
  /** Each progress report carries those so far. */
  warnings: string[]
}

function briefOf({ player, ladder, byStage, worst, ...figures }: PlayerReport): MetricSummary {
  return figures as MetricSummary
}

export class RoundRunner {
  private run: Run
  private readonly terms: RoundFields
  private readonly conditions: Conditions
  private readonly model: string

  constructor(
    private readonly course: RunContext,
    private readonly number: number,
    private readonly job: JobContext<TrainingProgress>,
  ) {
    const { folder, options, fields } = course
    const { moveTime, runtime, workers } = fields
    const komi = options.komi === 0 ? undefined : String(options.komi)
    this.terms = { seed: String(1000 * options.seed + number), komi, moveTime, runtime, workers }
    this.conditions = { board: makeShape(options.board), komi: options.komi }
    this.model = this.fileOf('model.onnx')
    attempt('write to', folder.path, () => createFolder(dirname(this.model)))
    this.run = folder.read()
  }

  /** Up to its matches, which decide the best model. */
  async play(): Promise<void> {
    if (!existsSync(this.model)) {
      const warning = showMissingWeights(this.run, this.number, this.course.fields.start)
      if (warning) this.course.warnings.push(warning)
      const round = { ...this.course, number: this.number, terms: this.terms, step: this.step.bind(this) }
      await generateRoundData(round)
      await this.train(replayWindowOf(round))
    }
    await this.holdMatch()
  }

  async measure(): Promise<void> {
    const { folder, options } = this.course
    this.run = folder.read()
    const { number, model, weights, losses, ...result } =
      this.run.rounds.find((round) => round.number === this.number) ?? {}
    const terms = { ...this.terms, board: this.conditions.board, output: this.fileOf('ladder') }
    const guess = this.run.rounds.findLast((round) => round.ladder)?.ladder?.elo
    const climb = { player: this.model, games: options.ladderGames, terms, guess }
    const placing = options.ladderGames > 0 ? await rateOnLadder(climb, this.step('ladder')) : undefined
    const ladder = placing && { ...placing, ...this.conditions }
    const heldOut = await this.measureHeldOut()
    folder.writeResult(this.number, { ...(result as RoundResult), isMeasured: true, ladder, heldOut })
  }

  private fileOf(name: string, round = this.number): string {
    return this.course.folder.fileOf(round, name)
  }

  private step(step: TrainingStep): JobContext<Count> {
    const { warnings } = this.course
    const report = ({ done, total }: Count): void =>
      this.job.report({ run: { ...this.run, warnings }, round: this.number, step, done, total })
    report({ done: 0, total: 0 })
    return { signal: this.job.signal, report }
  }

  private async train(datasets: TaskDataset[]): Promise<void> {
    const { folder, options, scratch, trainer } = this.course
    const start = weightsBefore(this.run, this.number)?.weights ?? options.start
    const recipe = {
      datasets,
      start,
      steps: this.number > 0 ? options.steps : options.firstSteps,
      rate: start ? options.rate : FIRST_RATE,
      seed: Number(this.terms.seed),
      batchSize: options.batchSize,
      channels: options.channels,
      blocks: options.blocks,
    }
    // A checkpoint of other data or other steps is of no use.
    const portable = JSON.stringify(recipe, (key, value) =>
      key === 'path' || key === 'start' ? value && relative(folder.path, value) : value,
    )
    const checkpoint = this.fileOf(`checkpoint-${keyOf(portable)}.pt`)
    const drafts = join(scratch, 'model')
    attempt('write to', folder.path, () => {
      removeFolder(drafts)
      createFolder(drafts)
    })
    const files = { checkpoint, model: join(drafts, 'model.onnx'), weights: join(drafts, 'model.pt') }
    const job = this.step('train')
    const report = (loss: Loss): void => {
      const earlier = this.run.rounds.find(({ number }) => number === this.number)?.losses ?? []
      folder.writeLosses(this.number, [...earlier.filter(({ step }) => step < loss.step), loss])
      this.run = folder.read()
      job.report({ done: loss.step, total: recipe.steps })
    }
    await trainer.train(
      { ...recipe, device: options.device, workers: options.workers, ...files },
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
    this.keep(drafts)
    this.run = folder.read()
  }

  /** The model goes last, since it marks the step as done. Any file of its weights goes along. */
  private keep(drafts: string): void {
    const round = dirname(this.model)
    attempt('write to', round, () => {
      const others = readdirSync(drafts).filter((name) => name !== 'model.onnx')
      for (const name of [...others, 'model.onnx']) renamePatiently(join(drafts, name), join(round, name))
      for (const name of readdirSync(round)) if (CHECKPOINT.test(name)) removeFile(join(round, name))
    })
  }

  private async holdMatch(): Promise<void> {
    const { folder, options } = this.course
    const { best, bestRound, rounds } = this.run
    const leader = rounds.find(({ number }) => number === bestRound)
    const champion = leader?.model ?? best
    const rival = champion ?? options.teacher.name
    const games = options.match
    const terms = { ...this.terms, board: this.conditions.board, output: this.fileOf('match') }
    const score = await playMatch([this.model, rival], games, terms, this.step('match'))
    const contest = {
      model: this.model,
      best: champion ? { model: champion, panel: leader?.panel } : undefined,
      options,
      terms: { ...this.terms, output: this.fileOf('panel') },
    }
    const panel = options.panel.length > 0 ? await playPanel(contest, this.step('panel')) : undefined
    const isBest = !champion || (score >= 0.5 && !panel?.some(hasRegressed))
    folder.writeResult(this.number, {
      ...this.conditions,
      rival,
      score,
      games,
      panel,
      best: isBest ? this.number : (bestRound ?? null),
    })
    folder.settleBest(folder.read())
    this.run = folder.read()
  }

  private async measureHeldOut(): Promise<RoundResult['heldOut']> {
    const on = this.course.folder.heldOut
    if (!existsSync(on)) return undefined
    const { runtime, workers } = this.terms
    const { players } = await runEvaluation(
      [this.model, 'net'],
      { on, exact: 'false', runtime, workers },
      this.step('measure'),
    )
    return { model: briefOf(players[0]), net: briefOf(players[1]) }
  }
}
