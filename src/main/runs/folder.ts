// A training run keeps all its state in its folder. Each file is written atomically, so a step is done if its file
// exists.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { UsageError, UserError } from '../../shared/errors'
import { type Message, msg } from '../../shared/messages'
import { parseOptions } from '../../shared/options'
import { makeShape } from '../../shared/rules/shape'
import { namedBoardIn, TRAIN_OPTIONS } from '../../shared/training/options'
import {
  type Conditions,
  hasMatchResult,
  type Loss,
  type Round,
  type RoundResult,
  type Run,
} from '../../shared/training/run'
import { writeAtomically } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { weightFilesOf } from '../models/weight-files'
import { type RecordFormat, readRecord, recordOrThrow, writeRecord } from '../storage/records'
import { listTournaments } from '../tournaments/records'

const ROUND_FOLDER = /^round-(\d{3})$/

const runSchema = z.object({
  options: z.record(z.string(), z.string()),
  /**
   * The board that the run used, which may come from its dataset or from the default. Release 0.2.0 did not store it.
   */
  board: z.string().optional(),
  /**
   * `heldOut` is the export with the validation set, and `datasetCopy` is the run's copy of its dataset. Both paths are
   * relative to the run, so that it can be moved.
   */
  heldOut: z.string().optional(),
  datasetCopy: z.string().optional(),
})
export type RunRecord = z.infer<typeof runSchema>
const resultSchema = z.looseObject({ rival: z.string(), score: z.number() })
const lossesSchema = z.object({
  losses: z.array(z.object({ step: z.number(), train: z.number(), heldOut: z.number().optional() })),
})

/** The `loop.py` of 0.1.0 wrote its results without a header. */
function formatOf<Content>(format: string, schema: z.ZodType<Content>): RecordFormat<Content> {
  return {
    format,
    version: 1,
    isHeaderOptional: true,
    parse: ({ format: _format, version: _version, ...content }) => schema.parse(content),
  }
}

const RUN_FORMAT = formatOf('trigo-run', runSchema)
const RESULT_FORMAT = formatOf('trigo-round', resultSchema)
const LOSSES_FORMAT = formatOf('trigo-losses', lossesSchema)

function damageMsg(path: string): Message {
  return msg('run.fileDamaged', '{path} is damaged. The run can go on once it is repaired or removed.', {
    path,
  })
}

/** Returns undefined for a missing file. `explain` words the error for a damaged one. */
function readStored<Content>(
  path: string,
  format: RecordFormat<Content>,
  explain = damageMsg,
): Content | undefined {
  const result = readRecord(path, format)
  if (result.status === 'damaged') throw new UserError(explain(path))
  return recordOrThrow(result)
}

/**
 * Returns the run's board and komi. Invalid stored options give undefined here, and an error when the run is resumed.
 */
function conditionsOf({ options, board }: RunRecord, rounds: Round[]): Conditions | undefined {
  try {
    const named = namedBoardIn(options)
    const used = board ?? (named && makeShape(named)) ?? rounds.findLast((round) => round.board)?.board
    return used ? { board: used, komi: parseOptions(TRAIN_OPTIONS, options).komi } : undefined
  } catch (error) {
    if (error instanceof UsageError) return undefined
    throw error
  }
}

/** The files of a run. The layout is the one that `loop.py` wrote in release 0.1.0, so those runs can be resumed. */
export class RunFolder {
  readonly best: string
  readonly heldOut: string

  constructor(readonly path: string) {
    this.best = join(path, 'best.onnx')
    this.heldOut = join(path, 'held-out')
  }

  /** Whether the folder holds a run. Release 0.1.0 wrote no `run.json`, so its runs are recognized by their rounds. */
  get isRun(): boolean {
    if (existsSync(join(this.path, 'run.json'))) return true
    const hasRound = (round: number): boolean => existsSync(this.fileOf(round, 'result.json'))
    // Only a folder with a best model is listed, since any other may hold a million games.
    return hasRound(0) || (existsSync(this.best) && this.roundNumbers().some(hasRound))
  }

  fileOf(round: number, name: string): string {
    return join(this.path, `round-${String(round).padStart(3, '0')}`, name)
  }

  read(): Run {
    const rounds = this.roundNumbers().map((number) => this.readRound(number))
    const record = this.readRecord(rounds)
    const heldOut = [...(record.heldOut ? [join(this.path, record.heldOut)] : []), this.heldOut].find(
      existsSync,
    )
    let bestRound: number | undefined
    for (const { best, score, number } of rounds.filter(hasMatchResult)) {
      if (best !== undefined) bestRound = best ?? undefined
      else if (bestRound === undefined || score >= 0.5) bestRound = number
    }
    return {
      folder: this.path,
      options: record.options,
      conditions: conditionsOf(record, rounds),
      rounds,
      best: existsSync(this.best) ? this.best : undefined,
      bestRound,
      heldOut,
    }
  }

  /**
   * Reads `run.json`, or else its copy in the latest round. Rounds from before 0.3.0 have no copy, but their matches
   * still give the board and the komi, on which the choice of the best model depends.
   */
  readRecord(rounds: Round[]): RunRecord {
    const copied = (): Round | undefined =>
      rounds.findLast(({ number }) => existsSync(this.fileOf(number, 'options.json')))
    const played = rounds.findLast(({ board }) => board)
    const explain = (path: string): Message => {
      const round = copied()?.number
      if (round !== undefined)
        return msg(
          'run.damagedUseLastOptions',
          '{path} is damaged. Repair it, or remove it to go on with the options of round {round}.',
          {
            path,
            round,
          },
        )
      return played
        ? msg(
            'run.damagedSetOptions',
            "{path} is damaged. Repair it, or remove it and set the run's options again. Only the board and the komi can be recovered from its rounds.",
            { path },
          )
        : msg(
            'run.damagedSetAllOptions',
            "{path} is damaged. Repair it, or remove it and set all the run's options again, with its board and komi.",
            { path },
          )
    }
    const record = readStored(join(this.path, 'run.json'), RUN_FORMAT, explain)
    if (record) return record
    const round = copied()
    const copy = round && readStored(this.fileOf(round.number, 'options.json'), RUN_FORMAT)
    const options = played?.board && {
      board: played.board,
      ...(played.komi ? { komi: String(played.komi) } : {}),
    }
    return copy ?? { options: options || {} }
  }

  /** Writes `run.json`, or that round's copy of it if `round` is given. */
  writeRecord(record: RunRecord, round?: number): void {
    const path = round === undefined ? join(this.path, 'run.json') : this.fileOf(round, 'options.json')
    writeRecord(path, RUN_FORMAT, record)
  }

  writeLosses(round: number, losses: Loss[]): void {
    writeRecord(this.fileOf(round, 'losses.json'), LOSSES_FORMAT, { losses })
  }

  writeResult(round: number, result: RoundResult): void {
    writeRecord(this.fileOf(round, 'result.json'), RESULT_FORMAT, result)
  }

  /** Copies the best round's model to `best.onnx`. If that round has been deleted, `best.onnx` is left as it is. */
  updateBestModel({ bestRound }: Run): void {
    const model = bestRound === undefined ? undefined : this.fileOf(bestRound, 'model.onnx')
    if (!model || !existsSync(model)) return
    const read = (path: string): Buffer => withIoErrors('read', path, () => readFileSync(path))
    const weights = weightFilesOf(model).map(({ path, location }) => [path, join(this.path, location)])
    for (const [from, to] of [...weights, [model, this.best]])
      if (!existsSync(to) || !read(to).equals(read(from))) writeAtomically(to, read(from))
  }

  private roundNumbers(): number[] {
    const names = existsSync(this.path) ? withIoErrors('read', this.path, () => readdirSync(this.path)) : []
    return names.sort().flatMap((name) => (ROUND_FOLDER.test(name) ? Number(name.slice(-3)) : []))
  }

  /** Results from before 0.3.0 lack the board and the komi, so those are taken from the record of the round's match. */
  private withConditions(number: number, result: RoundResult): RoundResult {
    if (result.board) return result
    const match = listTournaments(this.fileOf(number, 'match')).findLast(({ status }) => status === 'finished')
    const komi = Number(match?.options.komi ?? 0)
    const board = match?.options.board ?? result.ladder?.board
    return { ...result, ...(board && { board, komi }), ladder: result.ladder && { ...result.ladder, komi } }
  }

  private readRound(number: number): Round {
    const existing = (name: string): string | undefined => [this.fileOf(number, name)].find(existsSync)
    const result = readStored(this.fileOf(number, 'result.json'), RESULT_FORMAT) as RoundResult | undefined
    return {
      ...(result && this.withConditions(number, result)),
      number,
      model: existing('model.onnx'),
      weights: existing('model.pt'),
      losses: readStored(this.fileOf(number, 'losses.json'), LOSSES_FORMAT)?.losses ?? [],
    }
  }
}
