// Answers the Python package's requests, one at a time, until the package closes the input.

import type { Readable, Writable } from 'node:stream'
import { inspect } from 'node:util'
import { MessageError, messageOf, UsageError } from '../../shared/errors'
import { flagOf, inEnglish } from '../../shared/messages'
import { OptionError } from '../../shared/options'
import { Callbacks } from './callbacks'
import { IllegalAction } from './episode'
import { type Frame, makeFrame, readFrames } from './frames'

export interface Reply {
  result?: unknown
  arrays?: Frame['arrays']
}

/** Each handler types its own request, which is the frame's header with its `arrays`. */
export type Handlers = Record<string, (request: never, signal: AbortSignal) => Reply | Promise<Reply>>

function errorFrame(error: unknown): Frame {
  if (error instanceof IllegalAction)
    return { header: { type: 'error', kind: 'illegal', message: error.message, game: error.game } }
  // Python spells an option with underscores.
  const message =
    error instanceof OptionError
      ? `${flagOf(error.option).slice(2).replaceAll('-', '_')} ${inEnglish(error.reason)}`
      : error instanceof MessageError
        ? messageOf(error)
        : inspect(error)
  return { header: { type: 'error', kind: error instanceof UsageError ? 'usage' : 'failure', message } }
}

/**
 * The end of the input cancels the current request, as `signal` does. The operating system ends the input when the
 * parent dies, so this process never outlives it for long.
 */
export async function serve(
  handlers: Handlers,
  input: Readable,
  output: Writable,
  signal: AbortSignal,
): Promise<void> {
  const ending = new AbortController()
  let callbacks: Callbacks | undefined
  let current: Promise<void> | undefined

  function send(frame: Frame): void {
    if (ending.signal.aborted) return
    output.cork()
    for (const piece of makeFrame(frame)) output.write(piece)
    output.uncork()
  }

  async function answer({ header, arrays }: Frame): Promise<void> {
    callbacks = new Callbacks((header.functions ?? {}) as Record<string, number>, send)
    try {
      if (!Object.hasOwn(handlers, header.type))
        throw new UsageError(`This workbench cannot answer "${header.type}". Upgrade it.`)
      const reply = await handlers[header.type]({ ...header, arrays } as never, ending.signal)
      send({ header: { type: 'reply', result: reply.result }, arrays: reply.arrays })
    } catch (error) {
      send(errorFrame(error))
    } finally {
      callbacks.close()
    }
  }

  signal.addEventListener('abort', () => input.destroy())
  try {
    for await (const frame of readFrames(input)) {
      if (['outputs', 'exception'].includes(frame.header.type)) callbacks?.receive(frame)
      else current = answer(frame)
    }
  } catch (error) {
    if (signal.aborted) return
    send(errorFrame(error))
    throw error
  } finally {
    ending.abort()
    callbacks?.cancel()
    await current
  }
}
