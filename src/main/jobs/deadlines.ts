// How long closing may take, and how a process ends when something outlasts that. docs/safety.md lists the deadlines.

import type { Worker } from 'node:worker_threads'

/** For a cancelled task to notice and tidy up. */
export const TASK_GRACE_MS = 5000
/** For a terminated thread to end. One that is in a system call or in native code may never do so. */
export const THREAD_END_MS = 2000
/** For a page to show that it has not hung, when its window is to close. */
export const PAGE_RESPONSE_MS = 5000
/** For a process to tidy up, after the grace period of its tasks. */
export const CLEANUP_MS = 5000

/** Waits for `work` to settle, but no longer than this. Returns whether it did. */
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
 * Follows the threads of this process from now on, and returns the function to await before it exits. An exit waits for
 * every thread with no deadline, so that function terminates them first, and kills the process if one does not end.
 */
export function watchThreads(): (deadlineMs?: number) => Promise<void> {
  const threads = new Set<Worker>()
  process.on('worker', (thread) => threads.add(thread.once('exit', () => threads.delete(thread))))
  return async (deadlineMs = THREAD_END_MS) => {
    const ended = Promise.all([...threads].map((thread) => thread.terminate()))
    if (!(await settlesWithin(deadlineMs, ended))) process.kill(process.pid, 'SIGKILL')
  }
}
