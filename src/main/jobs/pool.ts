// Worker threads, on top of Piscina. Long work borrows a pool with `Pool.use`, which ends the threads when the work
// ends. Short tasks that come from many callers go to a `SharedPool`, which ends its threads when they are idle.
//
// A job gets threads of its own, and not a quota in one pool for the whole process, because ending a thread is the
// only way to undo what a job does to it:
// - WebAssembly memory never shrinks, so a thread holds on to the memory of its largest search tree or model.
// - A thread keeps the external bots that it started, the models that it loaded and the tables that it solved, so that
//   its next task need not start again. They should not outlive the job.
// - A task that ignores cancellation is stopped by terminating its thread, which must not take other jobs' tasks with it.
// A job also decides how many tasks run at once in each thread (`lanes`), so that its games share a model's batches.
// Piscina fixes that number for a whole pool. `ThreadBudget` limits the threads of all pools together.

import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads'
import { Piscina } from 'piscina'
import { Cancelled, msgOf, UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { bundlePath } from '../bundle'
import { settlesWithin, TASK_GRACE_MS, THREAD_END_MS } from './deadlines'
import { acceptCaller } from './main-thread'
import type { TaskInput, TaskName, TaskReply, TaskReport, TaskRequest, TaskResult } from './task'
import { fromTaskError } from './task'
import { ThreadBudget } from './thread-budget'

/** What every job is given: a signal that cancels it, and a callback for its progress. */
export interface JobContext<Progress = never> {
  signal: AbortSignal
  report(progress: Progress): void
}

export const CORES: number = availableParallelism()

/**
 * Caps a requested number of threads at two per core, which is enough to hide the waits for a disk. More threads help
 * only with external players, which may do their thinking on another machine.
 */
export function clampThreadCount(asked: number = CORES, hasExternalPlayers = false): number {
  return hasExternalPlayers ? asked : Math.min(asked, 2 * CORES)
}

const IDLE_MS = 300_000

/** The state that all tasks of one `AbortSignal` share. They use one listener, since there may be thousands of them. */
interface Cancellation {
  flag: Int32Array
  onAbort: Set<() => void>
}

const cancellations = new WeakMap<AbortSignal, Cancellation>()

function cancellationOf(signal: AbortSignal): Cancellation {
  const known = cancellations.get(signal)
  if (known) return known
  const flag = new Int32Array(new SharedArrayBuffer(4)).fill(Number(signal.aborted))
  const stop: Cancellation = { flag, onAbort: new Set() }
  signal.addEventListener('abort', () => {
    Atomics.store(flag, 0, 1)
    for (const listener of stop.onAbort) listener()
  })
  cancellations.set(signal, stop)
  return stop
}

/** Settles as the task does, but rejects with `Cancelled` if the task is still running `graceMs` after the signal. */
function abandonAfterGrace<T>(task: Promise<T>, signal: AbortSignal, graceMs: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const { onAbort } = cancellationOf(signal)
    const startGrace = (): void => void settlesWithin(graceMs, task).then(() => reject(new Cancelled()))
    if (signal.aborted) startGrace()
    else onAbort.add(startGrace)
    void task.then(resolve, reject).finally(() => onAbort.delete(startGrace))
  })
}

function drain<Message>(port: MessagePort, take: (message: Message) => void): void {
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) take(next.message)
}

export interface PoolOptions {
  /** The number of threads to ask for. The `ThreadBudget` may grant fewer. */
  threads?: number
  /** The number of tasks that each thread runs concurrently. They interleave whenever one of them awaits. */
  lanes?: number
  /** Whether the tasks may load the ONNX runtime, which takes a second WebAssembly memory in each thread. */
  runsModels?: boolean
  /** How long to wait for a task after it is cancelled or the pool is closed. */
  graceMs?: number
}

let budget: ThreadBudget | undefined

/** A set of worker threads, which start as they are needed. Tasks begin in the order in which they were submitted. */
export class Pool {
  readonly size: number
  readonly lanes: number
  private readonly graceMs: number
  private readonly release: () => void
  private readonly piscina: Piscina<TaskRequest, TaskReply>
  private readonly running = new Set<Promise<unknown>>()

  private constructor({
    threads = CORES,
    lanes = 1,
    runsModels = false,
    graceMs = TASK_GRACE_MS,
  }: PoolOptions) {
    budget ??= new ThreadBudget()
    const granted = budget.acquire(threads, runsModels ? 2 : 1)
    this.size = granted.threads
    this.release = granted.release
    this.lanes = lanes
    this.graceMs = graceMs
    this.piscina = new Piscina({
      filename: bundlePath('worker.js'),
      name: 'run',
      // Without a minimum, a thread that died would not be replaced, and the queued tasks would wait forever.
      minThreads: 1,
      maxThreads: this.size,
      concurrentTasksPerWorker: lanes,
      idleTimeout: IDLE_MS,
      // Waiting on atomics would freeze an idle worker's timers and its bots' pipes.
      atomics: 'disabled',
      recordTiming: false,
      trackUnmanagedFds: false,
    })
    // A thread that dies between tasks is replaced. A thread that dies during a task fails that task.
    this.piscina.on('error', () => {})
    this.piscina.on('message', acceptCaller)
  }

  /**
   * Runs `work` with a pool of its own, and closes the pool afterwards. The signal that `work` receives fires when
   * `outer` does, and also when `work` ends, so that any task that it left running is cancelled.
   */
  static async use<T>(
    options: PoolOptions,
    outer: AbortSignal,
    work: (pool: Pool, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    while (budget?.isExhausted) {
      await budget.nextRelease(outer)
      if (outer.aborted) throw new Cancelled()
    }
    const pool = new Pool(options)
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

  /** Creates a pool for an owner that outlives any one job, such as a server. */
  static shared(options: PoolOptions, idleMs: number = IDLE_MS): SharedPool {
    return new SharedPool(() => new Pool(options), idleMs)
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal: AbortSignal,
    onReport?: (report: TaskReport<Name>) => void,
  ): Promise<TaskResult<Name>> {
    const channel = onReport && new MessageChannel()
    if (onReport) channel?.port1.on('message', onReport)
    const request = { name, input, stop: cancellationOf(signal).flag, port: channel?.port2 }
    const task = this.piscina.run(request, { transferList: channel ? [channel.port2] : [] } as never)
    const pending = abandonAfterGrace(task, signal, this.graceMs)
    this.running.add(pending)
    try {
      const reply = await pending.catch((error) => {
        if (signal.aborted) throw new Cancelled()
        throw new UserError(msg('worker.died', 'A worker thread died: {cause}', { cause: msgOf(error) }))
      })
      if ('error' in reply) throw fromTaskError(reply.error)
      // Reports use a different channel from the reply, so the last ones may not have been delivered yet.
      if (channel) drain(channel.port1, onReport)
      return reply.result as TaskResult<Name>
    } finally {
      this.running.delete(pending)
      channel?.port1.close()
    }
  }

  /**
   * Waits out the grace period for running tasks, so that none is cut off while it writes a file, and then ends the
   * threads.
   */
  async close(): Promise<void> {
    await settlesWithin(this.graceMs, Promise.allSettled(this.running))
    await settlesWithin(THREAD_END_MS, this.piscina.destroy().finally(this.release))
  }
}

/** Either kind of pool, for code that only runs tasks. */
export type TaskRunner = Pick<Pool, 'run'>

/** A pool that starts its threads when it is first used, and ends them whenever it has been idle for a while. */
export class SharedPool implements TaskRunner {
  private pool: Pool | undefined
  private users = 0
  private idleTimer: NodeJS.Timeout | undefined
  private isClosed = false

  constructor(
    private readonly createPool: () => Pool,
    private readonly idleMs: number,
  ) {}

  /** Lends the pool to `work`. Its threads do not end for idleness before `work` does. */
  async use<T>(work: (pool: Pool) => Promise<T>): Promise<T> {
    if (this.isClosed) throw new Cancelled()
    clearTimeout(this.idleTimer)
    this.pool ??= this.createPool()
    this.users++
    try {
      return await work(this.pool)
    } finally {
      if (--this.users === 0) this.idleTimer = setTimeout(() => void this.endThreads(), this.idleMs).unref()
    }
  }

  readonly run: Pool['run'] = (name, input, signal, onReport) =>
    this.use((pool) => pool.run(name, input, signal, onReport))

  async close(): Promise<void> {
    this.isClosed = true
    clearTimeout(this.idleTimer)
    await this.endThreads()
  }

  private async endThreads(): Promise<void> {
    const { pool } = this
    this.pool = undefined
    await pool?.close()
  }
}
