// A run's folder is all the state that it has. Each file appears whole, so a step is done if its file is there.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { UserError } from '../../shared/errors'
import { t } from '../../shared/messages'
import type { TrainFields } from '../../shared/training/options'
import { isPlayed, type Loss, type Round, type RoundResult, type Run } from '../../shared/training/run'
import { writeAtomically, writeJson } from '../files/atomic'
import { decodeText } from '../files/decoder'
import { attempt } from '../files/faults'
import { weightFilesOf } from '../models/weight-files'

const VERSION = 1
const ROUND_FOLDER = /^round-(\d{3})$/

const runSchema = z.object({ options: z.record(z.string(), z.string()), heldOut: z.string().optional() })
const resultSchema = z.looseObject({ rival: z.string(), score: z.number() })
const lossesSchema = z.object({
  losses: z.array(z.object({ step: z.number(), train: z.number(), heldOut: z.number().optional() })),
})

function readStored<Content>(path: string, schema: z.ZodType<Content>): Content | undefined {
  if (!existsSync(path)) return undefined
  const text = decodeText(attempt('read', path, () => readFileSync(path)))
  try {
    const { format, version, ...content } = JSON.parse(text)
    if (version > VERSION) throw new UserError(t('{path} is from a later release.', { path }))
    return schema.parse(content)
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError(t('{path} is damaged. Remove it, and it is made anew.', { path }))
  }
}

/** The layout is that of the `loop.py` of 0.1.0, whose runs go on here. */
export class RunFolder {
  readonly best: string

  constructor(readonly path: string) {
    this.best = join(path, 'best.onnx')
  }

  /** The `loop.py` of 0.1.0 wrote no record. */
  get isRun(): boolean {
    return ['run.json', 'round-000/result.json'].some((name) => existsSync(join(this.path, name)))
  }

  fileOf(round: number, name: string): string {
    return join(this.path, `round-${String(round).padStart(3, '0')}`, name)
  }

  read(): Run {
    const { options = {}, heldOut } = readStored(join(this.path, 'run.json'), runSchema) ?? {}
    const names = existsSync(this.path) ? attempt('read', this.path, () => readdirSync(this.path)) : []
    const rounds = names
      .sort()
      .flatMap((name) => (ROUND_FOLDER.test(name) ? this.readRound(Number(name.slice(-3))) : []))
    let bestRound: number | undefined
    for (const { best, score, number } of rounds.filter(isPlayed)) {
      if (best !== undefined) bestRound = best ?? undefined
      else if (bestRound === undefined || score >= 0.5) bestRound = number
    }
    return {
      folder: this.path,
      options,
      rounds,
      best: existsSync(this.best) ? this.best : undefined,
      bestRound,
      heldOut: heldOut && join(this.path, heldOut),
    }
  }

  /** `heldOut` is relative, so that the folder can be moved. */
  writeRecord(options: TrainFields, heldOut: string | undefined): void {
    writeJson(join(this.path, 'run.json'), { format: 'trigo-run', version: VERSION, options, heldOut })
  }

  writeLosses(round: number, losses: Loss[]): void {
    writeJson(this.fileOf(round, 'losses.json'), { format: 'trigo-losses', version: VERSION, losses })
  }

  writeResult(round: number, result: RoundResult): void {
    writeJson(this.fileOf(round, 'result.json'), { format: 'trigo-round', version: VERSION, ...result })
  }

  /** Makes `best.onnx` the model that the results name. If that round has been cleared away, it stays as it is. */
  settleBest({ bestRound }: Run): void {
    const model = bestRound === undefined ? undefined : this.fileOf(bestRound, 'model.onnx')
    if (!model || !existsSync(model)) return
    const read = (path: string): Buffer => attempt('read', path, () => readFileSync(path))
    const weights = weightFilesOf(model).map(({ path, location }) => [path, join(this.path, location)])
    for (const [from, to] of [...weights, [model, this.best]])
      if (!existsSync(to) || !read(to).equals(read(from))) writeAtomically(to, read(from))
  }

  private readRound(number: number): Round {
    const model = this.fileOf(number, 'model.onnx')
    return {
      ...(readStored(this.fileOf(number, 'result.json'), resultSchema) as RoundResult | undefined),
      number,
      model: existsSync(model) ? model : undefined,
      losses: readStored(this.fileOf(number, 'losses.json'), lossesSchema)?.losses ?? [],
    }
  }
}
