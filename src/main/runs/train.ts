// The entry point of `trigo train`. It merges the given options with the stored ones, checks them, and runs the missing
// rounds.
import { existsSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { UsageError } from '../../shared/errors'
import { msg, optionName, type Translatable } from '../../shared/messages'
import { nonBlankFields, quoteForShell } from '../../shared/options'
import {
  isBuiltIn,
  isExternal,
  isModel,
  type ModelSpec,
  makePlayerName,
  type PlayerSpec,
  parsePlayer,
} from '../../shared/players/names'
import { makeShape, parseShape } from '../../shared/rules/shape'
import {
  BUILT_IN_WEIGHTS,
  mergeOptions,
  parseTrainOptions,
  type TrainFields,
} from '../../shared/training/options'
import { makePanel, parsePanel } from '../../shared/training/panel'
import {
  hasMatchResult,
  nextRoundOf,
  type Run,
  type TrainerInfo,
  type TrainingProgress,
  type TrainingStep,
  warningFields,
  weightsBefore,
} from '../../shared/training/run'
import { Claim } from '../batches/claim'
import { withIoErrors } from '../files/io-errors'
import { RECORDS_FOLDER } from '../files/names'
import { ScratchFolder } from '../files/scratch'
import { isInside } from '../games/walk'
import { stopwatch } from '../jobs/flow'
import type { JobContext } from '../jobs/pool'
import { checkPlayers } from '../players/prepare'
import { boardOfDataset, checkDataset, copyHeldOut, prepareDataset } from './datasets'
import { RunFolder, type RunRecord } from './folder'
import { RoundRunner, type RunContext } from './rounds'
import { shippedFile, Trainer } from './trainer'

const PLAYER_OPTIONS = ['teacher', 'partner'] as const
const DATASET_COPY = /^dataset-\w+$/
const WHOLE_RUN = { key: 'training', first: 0, end: 1, isPacked: true }

function namesProgram(name: string, text: string): boolean {
  const isPlayerOption = PLAYER_OPTIONS.some((option) => option === name)
  return (
    name === 'trainer' ||
    name === 'python' ||
    (name === 'panel' && parsePanel(text).some(({ player }) => isExternal(player))) ||
    (isPlayerOption && text.toLowerCase() !== 'none' && isExternal(parsePlayer(text)))
  )
}

/**
 * Merges a run's stored options with the given ones, which take precedence. A stored option that names a program must
 * be given again, so that a folder from someone else cannot run code. The result is complete, so it has `unset: 'all'`.
 */
export function withStoredOptions(path: string, fields: TrainFields): TrainFields {
  const given = nonBlankFields(fields)
  const merged = mergeOptions(new RunFolder(resolve(path)).read().options, fields)
  const [program] = Object.entries(merged).filter(
    ([name, text]) => !(name in given) && namesProgram(name, text),
  )
  if (program)
    throw new UsageError(
      msg(
        'run.programNotNamed',
        'This run was made with {option}. That is a program, so it must be named each time.',
        {
          option: optionName(program[0], quoteForShell(program[1])),
        },
      ),
    )
  return { ...merged, unset: 'all' }
}

function isOwnModel(spec: PlayerSpec): spec is ModelSpec {
  return isModel(spec) && !isBuiltIn(spec)
}

function withFullPath(spec: PlayerSpec): PlayerSpec {
  return isOwnModel(spec) ? parsePlayer(makePlayerName({ ...spec, target: resolve(spec.target) })) : spec
}

/** Makes the paths in the options absolute, so that the run can be resumed from any working directory. */
function withFullPaths(fields: TrainFields): TrainFields {
  const { dataset, start, ...options } = parseTrainOptions(fields)
  const full = {
    ...fields,
    dataset: dataset && resolve(dataset),
    start: start && start !== BUILT_IN_WEIGHTS ? resolve(start) : start,
  }
  for (const option of PLAYER_OPTIONS) {
    const spec = options[option]
    if (spec && isOwnModel(spec)) full[option] = withFullPath(spec).name
  }
  if (options.panel.some(({ player }) => isOwnModel(player)))
    full.panel = makePanel(options.panel.map((member) => ({ ...member, player: withFullPath(member.player) })))
  return full
}

/** Returns the dataset's path. If the run has used it before and it is now missing, returns the run's own copy. */
function findDataset(folder: RunFolder, run: Run, dataset: string): string {
  if (existsSync(dataset) || dataset !== run.options.dataset) return dataset
  const { board, heldOut, datasetCopy } = folder.readRecord(run.rounds)
  // A record without a board is from 0.2.0, which named the copy only as the source of its held-out games.
  const name = board ? datasetCopy : heldOut
  if (name && DATASET_COPY.test(name) && existsSync(join(folder.path, name))) return join(folder.path, name)
  throw new UsageError(
    msg(
      'run.datasetMoved',
      "This run's dataset is no longer at {dataset}. Name its new place, or go on without it, with {unset}.",
      { unset: optionName('unset', 'dataset'), dataset },
    ),
  )
}

/**
 * Copies the validation set into the run, from the first export that has one. Returns the path to store in `run.json`:
 * the original if it is inside the run's folder, and otherwise the copy, since an export outside may change.
 */
function keepHeldOut({ folder, dataset, scratch, warnings }: RunContext): string | undefined {
  const { heldOut, rounds } = folder.read()
  if (existsSync(folder.heldOut)) return heldOut
  const sources = [heldOut, dataset, ...rounds.map(({ number }) => folder.fileOf(number, 'dataset'))]
  const source = sources.find((path) => path && copyHeldOut(path, folder.heldOut, scratch))
  if (source && source !== heldOut && rounds.some((round) => round.heldOut))
    warnings.push(
      msg(
        'run.validationGamesGone',
        'The validation games of the earlier rounds are gone. Later rounds are evaluated on those of {source}, so their metrics may not be comparable with the earlier ones.',
        { source },
      ),
    )
  return source && (isInside(folder.path, source) ? source : folder.heldOut)
}

function recordOf({ folder, options, fields, dataset }: RunContext, heldOut: string | undefined): RunRecord {
  const { python, workers, unset, ...kept } = fields
  const inRun = dataset && relative(folder.path, dataset)
  return {
    options: kept,
    board: makeShape(options.board),
    heldOut: heldOut && relative(folder.path, heldOut),
    datasetCopy: inRun && DATASET_COPY.test(inRun) ? inRun : undefined,
  }
}

async function playRounds(context: RunContext, job: JobContext<TrainingProgress>): Promise<void> {
  const { folder, options } = context
  const run = folder.read()
  const last = run.rounds.findLast(hasMatchResult)
  folder.writeRecord(recordOf(context, last ? keepHeldOut(context) : run.heldOut))
  folder.updateBestModel(run)
  if (last?.games && last.model && !last.isMeasured) await new RoundRunner(context, last.number, job).measure()
  for (let number = nextRoundOf(run); number < options.rounds; number++) {
    const round = new RoundRunner(context, number, job)
    folder.writeRecord(recordOf(context, undefined), number)
    await round.play()
    folder.writeRecord(recordOf(context, keepHeldOut(context)))
    await round.measure()
  }
}

/**
 * Runs the rounds that the folder lacks. Everything that can be checked is checked before a game is played or a file is
 * written.
 */
export async function runTraining(
  path: string,
  given: TrainFields,
  job: JobContext<TrainingProgress>,
  boundary?: string,
): Promise<Run & { trainer: TrainerInfo; seconds: number }> {
  const elapsed = stopwatch()
  const folder = new RunFolder(resolve(path))
  const fields = withFullPaths(withStoredOptions(path, given))
  const { teacher, partner, workers, ...requested } = parseTrainOptions(fields)
  const run = folder.read()
  const next = nextRoundOf(run)
  const needsStart = next < requested.rounds && !weightsBefore(run, next)
  const warnings: Translatable[] = []
  const reporter =
    (step: TrainingStep) =>
    (count = { done: 0, total: 0 }) =>
      job.report({ run: { ...run, ...warningFields(warnings) }, step, ...count })
  const start = requested.start === BUILT_IN_WEIGHTS ? shippedFile('net.pt') : requested.start
  checkPlayers([
    ...(next === 0 ? [teacher] : []),
    ...(partner ? [partner] : []),
    ...requested.panel.map(({ player }) => player),
  ])
  const source = requested.dataset && findDataset(folder, run, requested.dataset)
  if (source) checkDataset(source)
  if (source !== requested.dataset)
    warnings.push(
      msg(
        'run.usingDatasetCopy',
        "The dataset is no longer at {dataset}, so the run's own copy of it is used.",
        {
          dataset: requested.dataset,
        },
      ),
    )
  if (needsStart && start && !existsSync(start))
    throw new UsageError(
      msg('run.weightsNotFound', 'The weights were not found: there is no file {start}.', { start }),
    )
  reporter('check')()
  const trainer = await Trainer.find({ ...requested, start: needsStart ? start : undefined }, job.signal)
  if (trainer.info.warning) warnings.push(trainer.info.warning)
  const scratch = withIoErrors(
    'write to',
    folder.path,
    () => new ScratchFolder(join(folder.path, RECORDS_FOLDER)),
  )
  try {
    await new Claim(scratch, WHOLE_RUN).take(job.signal, reporter('wait'))
    const exportContext = { signal: job.signal, report: reporter('export'), workers, boundary }
    const dataset = source && (await prepareDataset(source, folder.path, exportContext))
    const defaultBoard = dataset ? boardOfDataset(dataset) : run.conditions && parseShape(run.conditions.board)
    const options = { ...parseTrainOptions(fields, defaultBoard), start }
    await playRounds({ folder, scratch: scratch.path, options, fields, trainer, dataset, warnings }, job)
  } finally {
    scratch.remove()
  }
  return { ...folder.read(), ...warningFields(warnings), trainer: trainer.info, seconds: elapsed() }
}
