import type { Bridge, CallName, Input, Progress, Request, Response, Result } from '../../shared/api/calls'
import { Cancelled, UserError } from '../../shared/errors'
import { msg, withEnglish } from '../../shared/messages'
import { openReconnectingSocket } from './socket'

export interface CallOptions<Name extends CallName> {
  signal?: AbortSignal
  onProgress?(progress: Progress<Name>): void
}

interface Pending {
  resolve(result: never): void
  reject(error: Error): void
  onProgress?(progress: never): void
}

export const pageParameters = new URLSearchParams(location.search)
/** Present in the desktop app. */
export const bridge = (window as { trigo?: Bridge }).trigo
/** A visitor to an arena, who has its live games and nothing else. */
export const isGuest = pageParameters.has('key')

const LOST = msg(
  'server.connectionLost',
  'The connection to the server is lost. If it was restarted, open the address that it printed.',
)
const pending = new Map<number, Pending>()
let lastId = 0

function receive(response: Response): void {
  const waiting = pending.get(response.id)
  if (!('progress' in response)) pending.delete(response.id)
  if ('progress' in response) waiting?.onProgress?.(response.progress as never)
  else if ('error' in response)
    waiting?.reject(response.isCancelled ? new Cancelled() : new UserError(response.errorMsg ?? response.error))
  else waiting?.resolve(response.result as never)
}

function connect(): (request: Request) => void {
  if (bridge) {
    bridge.listen(receive)
    return bridge.send
  }
  return openReconnectingSocket(receive, () => {
    for (const id of pending.keys()) receive({ id, ...withEnglish('error', LOST), isCancelled: false })
  })
}

let send: ((request: Request) => void) | undefined

/** Aborting asks main to stop. The promise still waits for main's answer, which tells what was done by then. */
export function call<Name extends CallName>(
  name: Name,
  input: Input<Name>,
  { signal, onProgress }: CallOptions<Name> = {},
): Promise<Result<Name>> {
  if (signal?.aborted) return Promise.reject(new Cancelled())
  send ??= connect()
  const id = ++lastId
  const cancel = (): void => send?.({ cancel: id })
  signal?.addEventListener('abort', cancel)
  return new Promise<Result<Name>>((resolve, reject) => {
    pending.set(id, { resolve, reject, onProgress })
    send?.({ id, name, input })
  }).finally(() => signal?.removeEventListener('abort', cancel))
}
