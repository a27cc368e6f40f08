// The time limits for shutting down, and the last resort when a thread exceeds them. docs/safety.md lists the limits.

import type { Worker } from 'node:worker_threads'

/** How long a cancelled task may take to notice the cancellation and clean up. */
export const TASK_GRACE_MS = 5000
/**
 * How long a terminated thread may take to exit. A thread that is in a system call or in native code may never exit.
 */
export const THREAD_END_MS = 2000
/** How long a page may take to respond when its window is about to close, before it counts as hung. */
export const PAGE_RESPONSE_MS = 5000
/** How long a process may take to clean up, after the grace period of its tasks. */
export const CLEANUP_MS = 5000

/** Waits for `work` to settle, for at most `milliseconds`. Returns whether it settled in time. */
export function settlesWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false)
    void Promise.allSettled([work]).then(() => {
      clearTimeout(timer)
      resolve(true)
    })
  })
}

/**
 * Tracks the worker threads that this process starts from now on, and returns a function to await before exiting.
 * Node's exit waits for every thread with no time limit. The function therefore terminates the threads first, and
 * kills the process if one of them does not exit.
 */
export function watchThreads(): (deadlineMs?: number) => Promise<void> {
  const threads = new Set<Worker>()
  process.on('worker', (thread) => threads.add(thread.once('exit', () => threads.delete(thread))))
  return async (deadlineMs = THREAD_END_MS) => {
    const ended = Promise.all([...threads].map((thread) => thread.terminate()))
    if (!(await settlesWithin(deadlineMs, ended))) process.kill(process.pid, 'SIGKILL')
  }
}
