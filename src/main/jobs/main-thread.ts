// Lets a task call a function on the main thread, for something that only the main thread has. Each worker thread opens
// one message channel for these calls, and its pool hands the other end to `acceptCaller`.

import { isMainThread, MessageChannel, MessagePort, parentPort } from 'node:worker_threads'
import { fromTaskError, type TaskReply, toTaskError } from './task'

type Handler = (input: never) => Promise<unknown>

interface Call {
  id: number
  name: string
  input: unknown
}

const handlers = new Map<string, Handler>()
const replyListeners = new Map<number, (reply: TaskReply) => void>()
let port: MessagePort | undefined
let calls = 0

function connect(): MessagePort {
  const { port1, port2 } = new MessageChannel()
  parentPort?.postMessage(port2, [port2])
  return port1.on('message', ({ id, reply }: { id: number; reply: TaskReply }) => {
    replyListeners.get(id)?.(reply)
    replyListeners.delete(id)
  })
}

/**
 * Returns a function that runs `handler` on the main thread, from any thread. The main thread must have loaded the
 * module that calls this before a task uses the function.
 */
export function onMainThread<Input, Result>(
  name: string,
  handler: (input: Input) => Promise<Result>,
): (input: Input) => Promise<Result> {
  handlers.set(name, handler)
  if (isMainThread) return handler
  return async (input) => {
    const id = calls++
    port ??= connect()
    port.postMessage({ id, name, input } satisfies Call)
    const reply = await new Promise<TaskReply>((resolve) => replyListeners.set(id, resolve))
    if ('error' in reply) throw fromTaskError(reply.error)
    return reply.result as Result
  }
}

async function answer({ name, input }: Call): Promise<TaskReply> {
  try {
    return { result: await (handlers.get(name) as Handler)(input as never) }
  } catch (error) {
    return { error: toTaskError(error) }
  }
}

/** Answers the calls of the worker thread that sent this message. The channel closes when that thread ends. */
export function acceptCaller(message: unknown): void {
  if (message instanceof MessagePort)
    message.on('message', async (call: Call) => message.postMessage({ id: call.id, reply: await answer(call) }))
}
