import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads'
import { Piscina } from 'piscina'
import { Cancelled, MessageError, msgOf, UsageError, UserError } from '../../shared/errors'
import { msg, type Translatable } from '../../shared/messages'
import { bundlePath } from '../bundle'
import { settlesWithin, TASK_GRACE_MS, THREAD_END_MS } from './deadlines'
import type { Reply, Request, TaskInput, TaskName, TaskReport, TaskResult } from './protocol'
import { ThreadBudget } from './thread-budget'

/** What every piece of long work is given. */
export interface JobContext<Progress = never> {
  signal: AbortSignal
  report(progress: Progress): void
}

export const CORES: number = availableParallelism()

/** Two a core hide the waits for a disk. More help only with outside players, who may be thinking elsewhere. */
export function usefulThreads(asked: number = CORES, hasOutsidePlayers = false): number {
  return hasOutsidePlayers ? asked : Math.min(asked, 2 * CORES)
}

const IDLE_MS = 300_000
const ERRORS: Record<string, new (text: Translatable) => Error> = { Cancelled, UsageError, UserError }

/** A signal as its tasks need it. They share one listener, since there may be thousands of them. */
interface Stop {
  flag: Int32Array
  onAbort: Set<() => void>
}

const stops = new WeakMap<AbortSignal, Stop>()

function stopOf(signal: AbortSignal): Stop {
  const known = stops.get(signal)
  if (known) return known
  const flag = new Int32Array(new SharedArrayBuffer(4)).fill(Number(signal.aborted))
  const stop: Stop = { flag, onAbort: new Set() }
  signal.addEventListener('abort', () => {
    Atomics.store(flag, 0, 1)
    for (const listener of stop.onAbort) listener()
  })
  stops.set(signal, stop)
  return stop
}

/** Settles as the task does, or as cancelled if the task is still busy `graceMs` after the signal. */
function abandonedWhenLate<T>(task: Promise<T>, signal: AbortSignal, graceMs: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const { onAbort } = stopOf(signal)
    const startGrace = (): void => void settlesWithin(graceMs, task).then(() => reject(new Cancelled()))
    if (signal.aborted) startGrace()
    else onAbort.add(startGrace)
    void task.then(resolve, reject).finally(() => onAbort.delete(startGrace))
  })
}

function drain<Message>(port: MessagePort, take: (message: Message) => void): void {
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) take(next.message)
}

export interface PoolSize {
  /** The process may have room for fewer. */
  threads?: number
  /** Each thread takes up to so many tasks at once, which take turns whenever they wait. */
  lanes?: number
  runsModels?: boolean
  /** How long a task is waited for once it is cancelled, or the pool is closed. */
  graceMs?: number
}

let budget: ThreadBudget | undefined

/** Worker threads, started as they are needed. Tasks begin in the order in which they were given. */
export class Pool {
  readonly size: number
  readonly lanes: number
  private readonly graceMs: number
  private readonly release: () => void
  private readonly piscina: Piscina<Request, Reply>
  private readonly running = new Set<Promise<unknown>>()

  constructor({ threads = CORES, lanes = 1, runsModels = false, graceMs = TASK_GRACE_MS }: PoolSize) {
    budget ??= new ThreadBudget()
    const granted = budget.take(threads, runsModels ? 2 : 1)
    this.size = granted.threads
    this.release = granted.release
    this.lanes = lanes
    this.graceMs = graceMs
    this.piscina = new Piscina({
      filename: bundlePath('worker.js'),
      name: 'run',
      // With no minimum, a worker that died would not be replaced, and the tasks behind it would wait for ever.
      minThreads: 1,
      maxThreads: this.size,
      concurrentTasksPerWorker: lanes,
      idleTimeout: IDLE_MS,
      // Waiting on atomics would freeze an idle worker's timers and its bots' pipes.
      atomics: 'disabled',
      recordTiming: false,
      trackUnmanagedFds: false,
    })
    // A worker that dies between tasks is replaced. One that dies in a task fails that task.
    this.piscina.on('error', () => {})
  }

  /** Runs `work` with a pool of its own, and a signal that also fires when `work` ends, to stop what it left. */
  static async use<T>(
    size: PoolSize,
    outer: AbortSignal,
    work: (pool: Pool, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    while (budget?.isSpent) {
      await budget.nextChange(outer)
      if (outer.aborted) throw new Cancelled()
    }
    const pool = new Pool(size)
    const controller = new AbortController()
    const abort = (): void => controller.abort()
    if (outer.aborted) abort()
    outer.addEventListener('abort', abort)
    try {
      return await work(pool, controller.signal)
    } finally {
      outer.removeEventListener('abort', abort)
      abort()
      await pool.close()
    }
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal: AbortSignal,
    onReport?: (report: TaskReport<Name>) => void,
  ): Promise<TaskResult<Name>> {
    const channel = onReport && new MessageChannel()
    if (onReport) channel?.port1.on('message', onReport)
    const request = { name, input, stop: stopOf(signal).flag, port: channel?.port2 }
    const task = this.piscina.run(request, { transferList: channel ? [channel.port2] : [] } as never)
    const pending = abandonedWhenLate(task, signal, this.graceMs)
    this.running.add(pending)
    try {
      const reply = await pending.catch((error) => {
        if (signal.aborted) throw new Cancelled()
        throw new UserError(msg('worker.died', 'A worker thread died: {cause}', { cause: msgOf(error) }))
      })
      if ('error' in reply) {
        const { name: kind, msg: text, stack } = reply.error
        throw Object.assign(new (ERRORS[kind] ?? MessageError)(text), { stack })
      }
      // Reports travel apart from the reply, so the last of them may still be on their way.
      if (channel) drain(channel.port1, onReport)
      return reply.result as TaskResult<Name>
    } finally {
      this.running.delete(pending)
      channel?.port1.close()
    }
  }

  /** Resolves once the tasks that are under way now have ended. */
  async whenIdle(): Promise<void> {
    await Promise.allSettled(this.running)
  }

  /** Gives the tasks under way their grace period, so that none is cut off in the middle of a file, and ends the threads. */
  async close(): Promise<void> {
    await settlesWithin(this.graceMs, this.whenIdle())
    await settlesWithin(THREAD_END_MS, this.piscina.destroy().finally(this.release))
  }
}
