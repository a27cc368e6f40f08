import { existsSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { UsageError } from '../../shared/errors'
import { t } from '../../shared/messages'
import { flagOf, givenIn, quoteForShell } from '../../shared/options'
import { isBuiltIn, isModel, isOutside, makePlayerName, parsePlayer } from '../../shared/players/names'
import { BUILT_IN_WEIGHTS, parseTrainOptions, type TrainFields } from '../../shared/training/options'
import {
  isPlayed,
  nextRoundOf,
  type Run,
  type TrainerInfo,
  type TrainingProgress,
  type TrainingStep,
} from '../../shared/training/run'
import { Claim } from '../batches/claim'
import { attempt } from '../files/faults'
import { RECORDS_FOLDER } from '../files/names'
import { ScratchFolder } from '../files/scratch'
import { stopwatch } from '../jobs/flow'
import type { JobContext } from '../jobs/pool'
import { checkPlayers } from '../players/prepare'
import { boardOfDataset, checkDataset, readyDataset } from './datasets'
import { RunFolder } from './folder'
import { type Course, heldOutOf, RoundRunner } from './rounds'
import { shippedFile, Trainer } from './trainer'

const SEATS = ['teacher', 'partner'] as const
const WHOLE_RUN = { key: 'training', first: 0, end: 1, isPacked: true }

function namesProgram(name: string, text: string): boolean {
  const isSeat = SEATS.some((seat) => seat === name)
  return (
    name === 'trainer' ||
    name === 'python' ||
    (isSeat && text.toLowerCase() !== 'none' && isOutside(parsePlayer(text)))
  )
}

/** A run remembers its options, and those that are given replace them. But a folder never gets to start a program. */
export function withStoredOptions(path: string, fields: TrainFields): TrainFields {
  const given = givenIn(fields)
  const { options } = new RunFolder(resolve(path)).read()
  const [program] = Object.entries(options).filter(
    ([name, text]) => !(name in given) && namesProgram(name, text),
  )
  if (program)
    throw new UsageError(
      t('This run was made with {flag} {value}. That is a program, so it must be named each time.', {
        flag: flagOf(program[0]),
        value: quoteForShell(program[1]),
      }),
    )
  return { ...options, ...given }
}

/** So that they mean the same from any folder. */
function withFullPaths(fields: TrainFields): TrainFields {
  const { dataset, start, ...options } = parseTrainOptions(fields)
  const full = {
    ...fields,
    dataset: dataset && resolve(dataset),
    start: start && start !== BUILT_IN_WEIGHTS ? resolve(start) : start,
  }
  for (const seat of SEATS) {
    const spec = options[seat]
    if (spec && isModel(spec) && !isBuiltIn(spec))
      full[seat] = makePlayerName({ ...spec, target: resolve(spec.target) })
  }
  return full
}

async function playRounds(course: Course, job: JobContext<TrainingProgress>): Promise<void> {
  const { folder, options, fields } = course
  const { python, workers, ...kept } = fields
  const record = (): void => {
    const heldOut = heldOutOf(folder.read(), course)
    folder.writeRecord(kept, heldOut && relative(folder.path, heldOut))
  }
  record()
  const run = folder.read()
  folder.settleBest(run)
  const last = run.rounds.findLast(isPlayed)
  if (last?.games && last.model && !last.isMeasured) await new RoundRunner(course, last.number, job).measure()
  for (let number = nextRoundOf(run); number < options.rounds; number++) {
    const round = new RoundRunner(course, number, job)
    await round.play()
    record()
    await round.measure()
  }
}

/** Does the rounds that the folder lacks. All that can be checked is, before a game is played or a file written. */
export async function runTraining(
  path: string,
  given: TrainFields,
  job: JobContext<TrainingProgress>,
  boundary?: string,
): Promise<Run & { trainer: TrainerInfo; seconds: number }> {
  const [elapsed, folder] = [stopwatch(), new RunFolder(resolve(path))]
  const fields = withFullPaths(withStoredOptions(path, given))
  const { teacher, partner, workers, ...asked } = parseTrainOptions(fields)
  const run = folder.read()
  const isNew = nextRoundOf(run) === 0
  const reporter =
    (step: TrainingStep) =>
    (count = { done: 0, total: 0 }) =>
      job.report({ run, step, ...count })
  const start = asked.start === BUILT_IN_WEIGHTS ? shippedFile('net.pt') : asked.start
  checkPlayers([...(isNew ? [teacher] : []), ...(partner ? [partner] : [])])
  if (asked.dataset) checkDataset(asked.dataset)
  if (isNew && start && !existsSync(start))
    throw new UsageError(t('The weights were not found: there is no file {start}.', { start }))
  reporter('check')()
  const trainer = await Trainer.find({ ...asked, start: isNew ? start : undefined }, job.signal)
  const scratch = attempt('write to', folder.path, () => new ScratchFolder(join(folder.path, RECORDS_FOLDER)))
  try {
    await new Claim(scratch, WHOLE_RUN).take(job.signal, reporter('wait'))
    const exporting = { signal: job.signal, report: reporter('export'), workers, boundary }
    const dataset = asked.dataset && (await readyDataset(asked.dataset, folder.path, exporting))
    const options = { ...parseTrainOptions(fields, dataset ? boardOfDataset(dataset) : undefined), start }
    await playRounds({ folder, scratch: scratch.path, options, fields, trainer, dataset }, job)
  } finally {
    scratch.remove()
  }
  return { ...folder.read(), trainer: trainer.info, seconds: elapsed() }
}
