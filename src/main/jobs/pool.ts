import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads'
import { Piscina } from 'piscina'
import { Cancelled, messageOf, UsageError, UserError } from '../../shared/errors'
import { learnPhrases, t } from '../../shared/messages'
import { bundlePath } from '../bundle'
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
const ERRORS: Record<string, new (message: string) => Error> = { Cancelled, UsageError, UserError }
const stopFlags = new WeakMap<AbortSignal, Int32Array>()

function stopFlagOf(signal: AbortSignal): Int32Array {
  const known = stopFlags.get(signal)
  if (known) return known
  const flag = new Int32Array(new SharedArrayBuffer(4)).fill(Number(signal.aborted))
  signal.addEventListener('abort', () => Atomics.store(flag, 0, 1), { once: true })
  stopFlags.set(signal, flag)
  return flag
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
}

let budget: ThreadBudget | undefined

/** Worker threads, started as they are needed. Tasks begin in the order in which they were given. */
export class Pool {
  readonly size: number
  readonly lanes: number
  private readonly release: () => void
  private readonly piscina: Piscina<Request, Reply>
  private readonly running = new Set<Promise<unknown>>()

  constructor({ threads = CORES, lanes = 1, runsModels = false }: PoolSize) {
    budget ??= new ThreadBudget()
    const granted = budget.take(threads, runsModels ? 2 : 1)
    this.size = granted.threads
    this.release = granted.release
    this.lanes = lanes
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
    const request = { name, input, stop: stopFlagOf(signal), port: channel?.port2 }
    const pending = this.piscina.run(request, { transferList: channel ? [channel.port2] : [] } as never)
    this.running.add(pending)
    try {
      const reply = await pending.catch((error) => {
        throw new UserError(t('A worker thread died: {cause}', { cause: messageOf(error) }))
      })
      learnPhrases(reply.phrases)
      if ('error' in reply) {
        const { name: kind, message, stack } = reply.error
        throw Object.assign(new (ERRORS[kind] ?? Error)(message), { stack })
      }
      // Reports travel apart from the reply, so the last of them may still be on their way.
      if (channel) drain(channel.port1, onReport)
      return reply.result as TaskResult<Name>
    } finally {
      this.running.delete(pending)
      channel?.port1.close()
    }
  }

  /** Waits for the tasks under way, so that none is cut off in the middle of a file. */
  async close(): Promise<void> {
    await Promise.allSettled(this.running)
    await this.piscina.destroy().finally(this.release)
  }
}
