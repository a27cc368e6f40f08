// The one part of training that is Python's. docs/training.md has the contract.

import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { Cancelled, UsageError, UserError } from '../../shared/errors'
import { msg, t } from '../../shared/messages'
import type { TrainOptions } from '../../shared/training/options'
import type { Loss, TrainerInfo } from '../../shared/training/run'
import { unpackedPath } from '../bundle'
import { writeJson } from '../files/atomic'
import type { JobContext } from '../jobs/pool'
import { exitCodeOf, signalOf } from '../players/exit-code'
import { NOT_FOUND, spawnGuarded } from '../players/guarded'

export interface TaskDataset {
  path: string
  sharpness: number
  /** The part of a recorded search's estimate in the value's target. The game's result has the rest. */
  searchWeight?: number
  /** Its games begin with moves of other games, which have no recorded search and should be left out. */
  positions?: 'searched'
}

/** All that a trainer is told, as a file of JSON. Its paths are absolute. */
export interface TrainerTask {
  datasets: TaskDataset[]
  start?: string
  steps: number
  rate: number
  seed: number
  batchSize?: number
  channels?: number
  blocks?: number
  workers?: number
  device: string
  checkpoint: string
  model: string
  weights: string
}

type TrainerEvent = Record<string, unknown>

interface Exit {
  code: number
  /** The last that it printed, but for its events. */
  output: string
}

const MAX_OUTPUT_LENGTH = 1200
const INTERPRETERS = process.platform === 'win32' ? ['python', 'py'] : ['python3', 'python', '/usr/bin/python3']
const ENVIRONMENT = {
  PYTHONUNBUFFERED: '1',
  PYTHONUTF8: '1',
  PYTHONDONTWRITEBYTECODE: '1',
  // Otherwise glibc gives each step's arrays back to the system, and asks for them again.
  MALLOC_TRIM_THRESHOLD_: '1000000000',
  MALLOC_MMAP_THRESHOLD_: '1000000000',
}
const INSTALL_HINT = msg(
  'Get PyTorch and NumPy in one of these ways:\n  pip install torch numpy\n  conda install -c conda-forge pytorch numpy\n  sudo apt install python3-torch python3-numpy libopenblas0-pthread\nIf another Python has them, name it with --python.',
)

export function shippedFile(name: 'train.py' | 'net.pt'): string {
  return unpackedPath('../../examples/training', name)
}

function parseEvent(line: string): TrainerEvent | undefined {
  try {
    // Python writes these three as words, which JSON lacks.
    const event = JSON.parse(line.replace(/(?<=:\s*)-?(NaN|Infinity)\b/g, 'null'))
    return typeof event?.event === 'string' ? event : undefined
  } catch {
    return undefined
  }
}

/** It returns only once the program has gone, even if it is cancelled or `report` throws. */
async function runProgram(line: string[], { signal, report }: JobContext<TrainerEvent>): Promise<Exit> {
  if (signal.aborted) throw new Cancelled()
  const child = spawnGuarded(line, ENVIRONMENT)
  const stop = (): void => void child.stdin.destroy()
  let output = ''
  let fault: unknown
  const keep = (text: string): void => {
    output = (output + text).slice(-MAX_OUTPUT_LENGTH)
  }
  child.stderr.setEncoding('utf8').on('data', keep)
  createInterface({ input: child.stdout }).on('line', (text) => {
    const event = parseEvent(text)
    try {
      if (event) report(event)
      else keep(`${text}\n`)
    } catch (error) {
      fault ??= error
      stop()
    }
  })
  signal.addEventListener('abort', stop)
  const [code, killedBy] = await once(child, 'close').finally(() => signal.removeEventListener('abort', stop))
  if (signal.aborted) throw new Cancelled()
  if (fault) throw fault
  return { code: exitCodeOf(code, killedBy), output: output.trim() }
}

function failure(script: string, exit: Exit): UserError {
  const { code } = exit
  const output = exit.output && `\n${exit.output}`
  const signal = signalOf(code)
  if (signal === 'SIGKILL')
    return new UserError(
      msg(
        'trainer.killed',
        'The trainer {script} was killed (SIGKILL). The usual cause is that the machine ran out of memory.{output}',
        { script, output },
      ),
    )
  return new UserError(
    signal
      ? msg('trainer.signalled', 'The trainer {script} was ended by the signal {signal}.{output}', {
          script,
          signal,
          output,
        })
      : msg('trainer.exited', 'The trainer {script} exited with code {code}.{output}', {
          script,
          code,
          output,
        }),
  )
}

export class Trainer {
  private constructor(
    private readonly script: string,
    readonly info: TrainerInfo,
  ) {}

  /** Tries the script with the interpreter that is named, or else with each usual one, until it works. */
  static async find(
    { python, trainer, device, start }: Partial<Pick<TrainOptions, 'python' | 'trainer' | 'device' | 'start'>>,
    signal: AbortSignal,
  ): Promise<Trainer> {
    const script = resolve(trainer ?? shippedFile('train.py'))
    if (!existsSync(script))
      throw new UsageError(
        msg('trainer.notFound', 'The trainer was not found: there is no file {script}.', { script }),
      )
    // Our own trainer can try these as well.
    const more = trainer ? [] : [...(device ? ['--device', device] : []), ...(start ? ['--start', start] : [])]
    const exits: (Exit & { interpreter: string })[] = []
    for (const interpreter of python ? [python] : INTERPRETERS) {
      const info: TrainerInfo = { python: interpreter }
      function report({ event, library, device, stepSeconds, warning }: TrainerEvent): void {
        if (event !== 'ready') return
        if (typeof library === 'string') info.library = library
        if (typeof device === 'string') info.device = device
        if (typeof stepSeconds === 'number') info.stepSeconds = stepSeconds
        if (typeof warning === 'string') info.warning = warning
      }
      const exit = await runProgram([interpreter, script, '--check', ...more], { signal, report })
      if (exit.code === 0) return new Trainer(script, info)
      // Windows has a stand-in for a missing Python, which exits with 9009.
      if (exit.code !== NOT_FOUND && exit.code !== 9009) exits.push({ ...exit, interpreter })
    }
    const missingModule = (exit: Exit): string | undefined =>
      /No module named '(torch|numpy)'/.exec(exit.output)?.[1]
    const broken = exits.find((exit) => !missingModule(exit))
    if (broken) throw failure(script, broken)
    const [first] = exits
    const cause = first
      ? missingModule(first) === 'torch'
        ? t('{interpreter} lacks PyTorch', { interpreter: first.interpreter })
        : t('{interpreter} lacks NumPy', { interpreter: first.interpreter })
      : t('there is no program {python}', { python: python ?? INTERPRETERS[0] })
    throw new UserError(
      msg('trainer.needsPython', 'Training needs Python with PyTorch, and {cause}. {howToGetIt}', {
        cause,
        howToGetIt: INSTALL_HINT,
      }),
    )
  }

  /** `path` is where the task is written for it. */
  async train(task: TrainerTask, path: string, job: JobContext<Loss>): Promise<void> {
    writeJson(path, { format: 'trigo-training-task', version: 1, ...task })
    function report({ event, step, train, heldOut }: TrainerEvent): void {
      if (event !== 'loss' || typeof step !== 'number') return
      if (typeof train !== 'number')
        throw new UserError(
          msg(
            'trainer.diverged',
            'At step {step} the loss is no number, so the training has diverged. Try a lower --rate.',
            {
              step,
            },
          ),
        )
      job.report({ step, train, ...(typeof heldOut === 'number' && { heldOut }) })
    }
    const exit = await runProgram([this.info.python, this.script, '--task', path], { ...job, report })
    if (exit.code !== 0) throw failure(this.script, exit)
    if (!existsSync(task.model))
      throw new UserError(
        msg(
          'trainer.wroteNothing',
          'The trainer {script} ended without writing the file that its task has as "model".',
          {
            script: this.script,
          },
        ),
      )
  }
}
