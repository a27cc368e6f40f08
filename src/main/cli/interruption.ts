// Graceful shutdown on Ctrl+C, SIGTERM and SIGHUP. The first signal cancels the work, which has a deadline for cleaning
// up. A second signal ends the process without waiting for that.

import { setImmediate } from 'node:timers/promises'
import { Cancelled } from '../../shared/errors'
import { CLEANUP_MS, TASK_GRACE_MS, watchThreads } from '../jobs/deadlines'
import { printNotice } from './terminal'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']
/** npm forwards a Ctrl+C that this process has already received, so two signals within this time count as one. */
const SIGNAL_DEBOUNCE_MS = 500

export const endThreads: (deadlineMs?: number) => Promise<void> = watchThreads()
let signalHandler: (() => void) | undefined

async function exitNow(): Promise<never> {
  await endThreads()
  process.exit(130)
}

/** Installs the signal handlers, and returns an `AbortSignal` that aborts on the first Ctrl+C. */
export function handleSignals(graceMs: number = TASK_GRACE_MS): AbortSignal {
  const controller = new AbortController()
  const deadline = graceMs + CLEANUP_MS
  let first: number | undefined
  function listener(): void {
    if (first !== undefined) {
      if (performance.now() - first > SIGNAL_DEBOUNCE_MS) void exitNow()
      return
    }
    first = performance.now()
    setTimeout(() => {
      printNotice(`The work did not stop within ${deadline / 1000} seconds, and was cut off.`)
      void exitNow()
    }, deadline).unref()
    controller.abort()
  }
  for (const name of SIGNALS) process.on(name, listener)
  signalHandler = listener
  return controller.signal
}

let lastPoll = 0

/**
 * Throws `Cancelled` after a Ctrl+C. At most once an interval, it yields so that the event loop can deliver the signal.
 */
export async function checkInterruption(signal: AbortSignal, intervalMs: number = 50): Promise<void> {
  if (performance.now() - lastPoll >= intervalMs) {
    // One turn is not enough, because it may end before the event loop has polled for signals.
    await setImmediate()
    await setImmediate()
    lastPoll = performance.now()
  }
  if (signal.aborted) throw new Cancelled()
}

/**
 * Runs work that may block the main thread for long and needs no cleanup. A blocked thread runs no signal handler, so
 * the handler is removed meanwhile, and Ctrl+C ends the process at once. A signal that is still pending is lost.
 */
export function withoutSignalHandler<T>(work: () => T): T {
  const listener = signalHandler
  if (!listener) return work()
  for (const name of SIGNALS) process.off(name, listener)
  try {
    return work()
  } finally {
    for (const name of SIGNALS) process.on(name, listener)
  }
}
