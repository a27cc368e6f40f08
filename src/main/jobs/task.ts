import type { MessagePort } from 'node:worker_threads'
import type { CancelCheck } from '../../shared/errors'
import type { Translatable } from '../../shared/messages'

export interface TaskContext<Report = never> {
  check: CancelCheck
  /** Sends something back before the task is done. */
  report(value: Report): void
}

/** The functions that a worker thread can run, by name. `main/worker.ts` fills this in, so that the pool knows no feature. */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be added to.
export interface Tasks {}

export type TaskName = keyof Tasks
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0]
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>
export type TaskReport<Name extends TaskName> = Tasks[Name] extends (
  input: never,
  context: infer Context,
) => unknown
  ? Context extends { report(value: infer Report): void }
    ? Report
    : never
  : never

export interface TaskRequest {
  name: TaskName
  input: unknown
  /** Shared memory, set to 1 to ask the task to stop. A busy thread would never see a message. */
  stop: Int32Array
  port?: MessagePort
}

export type TaskReply = { result: unknown } | { error: { name: string; msg: Translatable; stack?: string } }
