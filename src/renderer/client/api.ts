// The page's side of the API. `call` sends a request to main, over Electron's IPC in the desktop app and over a
// WebSocket in a browser, and matches each response to its request by id.

import type {
  Bridge,
  CallInput,
  CallName,
  CallProgress,
  CallResult,
  Request,
  Response,
} from '../../shared/api/calls'
import { Cancelled, UserError } from '../../shared/errors'
import { msg, withEnglish } from '../../shared/messages'
import { openReconnectingSocket } from './socket'

export interface CallOptions<Name extends CallName> {
  signal?: AbortSignal
  onProgress?(progress: CallProgress<Name>): void
}

interface Pending {
  resolve(result: never): void
  reject(error: Error): void
  onProgress?(progress: never): void
}

export const pageParameters = new URLSearchParams(location.search)
/** The IPC bridge that the preload script exposes. It is undefined in a browser. */
export const bridge = (window as { trigo?: Bridge }).trigo
/** Whether the page belongs to an arena's guest, who can use its live games and nothing else. */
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

/**
 * Makes a call to main. Aborting `signal` asks main to stop, but the promise still waits for main's response, which
 * says what had been done by then.
 */
export function call<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  { signal, onProgress }: CallOptions<Name> = {},
): Promise<CallResult<Name>> {
  if (signal?.aborted) return Promise.reject(new Cancelled())
  send ??= connect()
  const id = ++lastId
  const cancel = (): void => send?.({ cancel: id })
  signal?.addEventListener('abort', cancel)
  return new Promise<CallResult<Name>>((resolve, reject) => {
    pending.set(id, { resolve, reject, onProgress })
    send?.({ id, name, input })
  }).finally(() => signal?.removeEventListener('abort', cancel))
}
