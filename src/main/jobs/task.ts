// A task is one function call on a worker thread. These types describe what the pool and the thread send each other.

import type { MessagePort } from 'node:worker_threads'
import { type CancelCheck, Cancelled, MessageError, msgOf, UsageError, UserError } from '../../shared/errors'
import type { Translatable } from '../../shared/messages'

/** The second argument of every task. */
export interface TaskContext<Report = never> {
  /** Throws `Cancelled` once the task has been cancelled. A long task must call it often. */
  check: CancelCheck
  /** Sends progress or a partial result to the caller while the task is still running. */
  report(value: Report): void
}

/**
 * The functions that a worker thread can run, by name. `main/worker.ts` fills this in, so that the pool knows no
 * feature.
 */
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
  /** A flag in shared memory, which is set to 1 to cancel the task. A busy thread would never receive a message. */
  stop: Int32Array
  /** The port for the task's reports. It is absent if the caller wants none. */
  port?: MessagePort
}

/** An error as it is sent between threads. */
interface TaskError {
  name: string
  msg: Translatable
  stack?: string
}

export type TaskReply = { result: unknown } | { error: TaskError }

const ERRORS: Record<string, new (text: Translatable) => Error> = { Cancelled, UsageError, UserError }

export function toTaskError(error: unknown): TaskError {
  const { name, stack } = Object(error)
  return { name, msg: msgOf(error), stack }
}

export function fromTaskError({ name, msg, stack }: TaskError): Error {
  return Object.assign(new (ERRORS[name] ?? MessageError)(msg), { stack })
}
