// Runs the Python script that takes the gradient steps. It gets its task as a JSON file, and prints events as lines of
// JSON. docs/training.md describes the protocol.

import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { Cancelled, UsageError, UserError } from '../../shared/errors'
import { msg, optionName } from '../../shared/messages'
import type { TrainOptions } from '../../shared/training/options'
import type { Loss, TrainerInfo } from '../../shared/training/run'
import { unpackedPath } from '../bundle'
import { writeJson } from '../files/atomic'
import type { JobContext } from '../jobs/pool'
import { exitCodeOf, signalOf } from '../players/exit-code'
import { NOT_FOUND, spawnWithWatchdog } from '../players/spawn-watchdog'

export interface TaskDataset {
  path: string
  /** The power to which visit counts are raised to make the policy target, which is the inverse of a temperature. */
  sharpness: number
  /** The weight of a recorded search's value in the value target. The game's result has the remaining weight. */
  searchWeight?: number
  /**
   * If set, only positions with a recorded search are trained on, because the games begin with moves of other games.
   */
  positions?: 'searched'
}

/** The JSON file that a trainer is given. Its paths are absolute. */
export interface TrainerTask {
  datasets: TaskDataset[]
  start?: string
  steps: number
  /** The learning rate. */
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
  /** The end of the program's output, without its events. */
  output: string
}

const MAX_OUTPUT_LENGTH = 1200
const INTERPRETERS = process.platform === 'win32' ? ['python', 'py'] : ['python3', 'python', '/usr/bin/python3']
const ENVIRONMENT = {
  PYTHONUNBUFFERED: '1',
  PYTHONUTF8: '1',
  PYTHONDONTWRITEBYTECODE: '1',
  // Without these two, glibc returns each step's arrays to the system and then allocates them again.
  MALLOC_TRIM_THRESHOLD_: '1000000000',
  MALLOC_MMAP_THRESHOLD_: '1000000000',
}
const INSTALL_HINT = msg(
  'trainer.howToInstall',
  'Get PyTorch and NumPy in one of these ways:\n  pip install torch numpy\n  conda install -c conda-forge pytorch numpy\n  sudo apt install python3-torch python3-numpy libopenblas0-pthread\nIf another Python has them, name it with {python}.',
  { python: optionName('python') },
)

export function shippedFile(name: 'train.py' | 'net.pt'): string {
  return unpackedPath('../../examples/training', name)
}

function parseEvent(line: string): TrainerEvent | undefined {
  try {
    // Python writes NaN, Infinity and -Infinity, which are not valid JSON.
    const event = JSON.parse(line.replace(/(?<=:\s*)-?(NaN|Infinity)\b/g, 'null'))
    return typeof event?.event === 'string' ? event : undefined
  } catch {
    return undefined
  }
}

/**
 * Runs a program and reports its events. Returns only after the process has exited, even on a cancel or if `report`
 * throws.
 */
async function runProgram(line: string[], { signal, report }: JobContext<TrainerEvent>): Promise<Exit> {
  if (signal.aborted) throw new Cancelled()
  const child = spawnWithWatchdog(line, ENVIRONMENT)
  const stop = (): void => void child.stdin.destroy()
  let output = ''
  let reportError: unknown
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
      reportError ??= error
      stop()
    }
  })
  signal.addEventListener('abort', stop)
  const [code, killedBy] = await once(child, 'close').finally(() => signal.removeEventListener('abort', stop))
  if (signal.aborted) throw new Cancelled()
  if (reportError) throw reportError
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

  /** Runs the script with `--check`, using the named interpreter or else each of the usual ones, until one succeeds. */
  static async find(
    { python, trainer, device, start }: Partial<Pick<TrainOptions, 'python' | 'trainer' | 'device' | 'start'>>,
    signal: AbortSignal,
  ): Promise<Trainer> {
    const script = resolve(trainer ?? shippedFile('train.py'))
    if (!existsSync(script))
      throw new UsageError(
        msg('trainer.notFound', 'The trainer was not found: there is no file {script}.', { script }),
      )
    // The bundled trainer can also check the device and the starting weights.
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
      // On Windows without Python, `python` is a placeholder that exits with code 9009.
      if (exit.code !== NOT_FOUND && exit.code !== 9009) exits.push({ ...exit, interpreter })
    }
    const missingModule = (exit: Exit): string | undefined =>
      /No module named '(torch|numpy)'/.exec(exit.output)?.[1]
    const broken = exits.find((exit) => !missingModule(exit))
    if (broken) throw failure(script, broken)
    const [first] = exits
    const cause = first
      ? missingModule(first) === 'torch'
        ? msg('trainer.lacksPyTorch', '{interpreter} lacks PyTorch', { interpreter: first.interpreter })
        : msg('trainer.lacksNumPy', '{interpreter} lacks NumPy', { interpreter: first.interpreter })
      : msg('trainer.pythonNotFound', 'there is no program {python}', { python: python ?? INTERPRETERS[0] })
    throw new UserError(
      msg('trainer.needsPython', 'Training needs Python with PyTorch, and {cause}. {remedy}', {
        cause,
        remedy: INSTALL_HINT,
      }),
    )
  }

  /** Writes the task to `path`, and runs the trainer on it. */
  async train(task: TrainerTask, path: string, job: JobContext<Loss>): Promise<void> {
    writeJson(path, { format: 'trigo-training-task', version: 1, ...task })
    function report({ event, step, train, heldOut }: TrainerEvent): void {
      if (event !== 'loss' || typeof step !== 'number') return
      if (typeof train !== 'number')
        throw new UserError(
          msg(
            'trainer.diverged',
            'At step {step} the loss is not a finite number, so the training has diverged. Try a lower {rate}.',
            { rate: optionName('rate'), step },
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
