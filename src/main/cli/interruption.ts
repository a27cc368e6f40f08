// Ctrl+C, and the other signals that ask a command to stop.

import { setImmediate } from 'node:timers/promises'
import { Cancelled } from '../../shared/errors'
import { TASK_GRACE_MS, TIDY_UP_MS, watchThreads } from '../jobs/deadlines'
import { tell } from './terminal'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']
/** npm passes on a Ctrl+C that has already reached us, so two within this time are one. */
const REPEAT_MS = 500

export const endThreads: (deadlineMs?: number) => Promise<void> = watchThreads()
let trap: { signal: AbortSignal; listener(): void } | undefined

async function exitNow(): Promise<never> {
  await endThreads()
  process.exit(130)
}

/** The first Ctrl+C fires the returned signal, and lets the work tidy up until a deadline. A second one does not wait. */
export function trapSignals(graceMs: number = TASK_GRACE_MS): AbortSignal {
  const controller = new AbortController()
  const deadline = graceMs + TIDY_UP_MS
  let first: number | undefined
  function listener(): void {
    if (first !== undefined) return void (performance.now() - first > REPEAT_MS && exitNow())
    first = performance.now()
    setTimeout(() => {
      tell(`The work did not stop within ${deadline / 1000} seconds, and was cut off.`)
      void exitNow()
    }, deadline).unref()
    controller.abort()
  }
  for (const name of SIGNALS) process.on(name, listener)
  trap = { signal: controller.signal, listener }
  return controller.signal
}

/**
 * For work that may block the main thread for long, and leaves nothing to tidy up. A blocked thread runs no signal
 * handler, so ours is taken off meanwhile, and Ctrl+C ends the process at once.
 */
export async function withoutTrap<T>(work: () => T): Promise<T> {
  if (!trap) return work()
  const { signal, listener } = trap
  // A signal that is still pending would be lost with its handler. The event loop polls for it between these two.
  await setImmediate()
  await setImmediate()
  if (signal.aborted) throw new Cancelled()
  for (const name of SIGNALS) process.off(name, listener)
  try {
    return work()
  } finally {
    for (const name of SIGNALS) process.on(name, listener)
  }
}
