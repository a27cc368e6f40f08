// Ctrl+C, and the other signals that ask a command to stop.

import { setImmediate } from 'node:timers/promises'
import { Cancelled } from '../../shared/errors'
import { TASK_GRACE_MS, TIDY_UP_MS, watchThreads } from '../jobs/deadlines'
import { printNotice } from './terminal'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']
/** npm passes on a Ctrl+C that has already reached us, so two within this time are one. */
const SIGNAL_DEBOUNCE_MS = 500

export const endThreads: (deadlineMs?: number) => Promise<void> = watchThreads()
let signalHandler: (() => void) | undefined

async function exitNow(): Promise<never> {
  await endThreads()
  process.exit(130)
}

/** The first Ctrl+C fires the returned signal, and lets the work tidy up until a deadline. A second one does not wait. */
export function handleSignals(graceMs: number = TASK_GRACE_MS): AbortSignal {
  const controller = new AbortController()
  const deadline = graceMs + TIDY_UP_MS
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

/** Lets the event loop deliver a pending Ctrl+C, and throws if there has been one. It pauses at most once in each interval. */
export async function checkInterruption(signal: AbortSignal, intervalMs: number = 50): Promise<void> {
  if (performance.now() - lastPoll >= intervalMs) {
    // The first may come before the loop has polled for signals.
    await setImmediate()
    await setImmediate()
    lastPoll = performance.now()
  }
  if (signal.aborted) throw new Cancelled()
}

/**
 * For work that may block the main thread for long, and leaves nothing to tidy up. A blocked thread runs no signal
 * handler, so ours is removed meanwhile, and Ctrl+C ends the process at once. A signal that is still pending is lost.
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
