import type { MessagePort } from 'node:worker_threads'
import { move, transferableSymbol, valueSymbol } from 'piscina'
import { Cancelled, messageOf } from '../shared/errors'
import type { TaskContext } from './jobs/context'
import { TASKS, type TaskName } from './tasks'

export interface Request {
  name: TaskName
  input: unknown
  /** Shared memory, set to 1 to ask the task to stop. A busy thread would never see a message. */
  stop: Int32Array
  port?: MessagePort
}

export type Reply = { result: unknown } | { error: { name: string; message: string; stack?: string } }

/** Hands over a result's large arrays instead of copying them. */
function moved(reply: { result: unknown }): Reply {
  const large = Object.values(reply.result?.constructor === Object ? reply.result : {}).filter(
    (value): value is Uint8Array =>
      ArrayBuffer.isView(value) && value.buffer instanceof ArrayBuffer && value.byteLength > 8192,
  )
  if (large.length === 0) return reply
  return move({
    [transferableSymbol]: large.map((view) => view.buffer),
    [valueSymbol]: reply,
  } as never) as unknown as Reply
}

export async function run({ name, input, stop, port }: Request): Promise<Reply> {
  const context: TaskContext<unknown> = {
    check() {
      if (Atomics.load(stop, 0) !== 0) throw new Cancelled()
    },
    report: (value) => port?.postMessage(value),
  }
  try {
    context.check()
    const task = (await TASKS[name]()) as (input: unknown, context: TaskContext<unknown>) => unknown
    return moved({ result: await task(input, context) })
  } catch (error) {
    const { name: kind, stack } = Object(error)
    return { error: { name: kind, message: messageOf(error), stack } }
  }
}
