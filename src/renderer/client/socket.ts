import { create } from 'zustand'
import type { Request, Response } from '../../shared/api/calls'

/** Why the server stays out of reach. A server that was `restarted` will never accept this page's token again. */
export type DisconnectCause = 'silent' | 'restarted'

/** The state of the WebSocket. `reconnects` counts the reconnects, each of which begins a new session in main. */
export const useConnection = create(() => ({
  isLost: false,
  reconnects: 0,
  cause: null as DisconnectCause | null,
}))

const RETRY_MS = 1000
const ATTEMPTS_BEFORE_WARNING = 8
/**
 * The time between pings. A tunnel can drop without closing the socket, so the connection counts as lost if nothing has
 * arrived by the next ping.
 */
const HEARTBEAT_MS = 15_000
/** The ids of calls start at 1, so the response to a ping matches no call. */
const PING_ID = 0

/**
 * Opens a WebSocket to the server, reconnects whenever it drops, and returns the function that sends on it.
 * `onDisconnect` is also called for each request that is made while the connection is lost.
 */
export function openReconnectingSocket(
  receive: (response: Response) => void,
  onDisconnect: () => void,
): (request: Request) => void {
  const address = new URL(`api${location.search}`, location.href).href.replace(/^http/, 'ws')
  const queued: string[] = []
  let socket: WebSocket
  let isAwaitingReply = false
  let attempts = 0

  function handleDisconnect(): void {
    Object.assign(socket, { onopen: null, onmessage: null, onclose: null }).close()
    queued.length = 0
    useConnection.setState({ isLost: true, cause: ++attempts > ATTEMPTS_BEFORE_WARNING ? 'silent' : null })
    onDisconnect()
    setTimeout(reconnect, RETRY_MS)
  }

  /** A WebSocket does not report why it was refused, so a HEAD request first checks that the token is still valid. */
  async function reconnect(): Promise<void> {
    const probe = fetch(location.href, {
      method: 'HEAD',
      cache: 'no-store',
      signal: AbortSignal.timeout(RETRY_MS),
    })
    if ((await probe.catch(() => null))?.status === 401) useConnection.setState({ cause: 'restarted' })
    else connect()
  }

  function connect(): void {
    isAwaitingReply = false
    socket = new WebSocket(address)
    socket.onclose = handleDisconnect
    socket.onopen = () => {
      for (const text of queued.splice(0)) socket.send(text)
      attempts = 0
      useConnection.setState(({ isLost, reconnects }) => ({
        isLost: false,
        cause: null,
        reconnects: reconnects + Number(isLost),
      }))
    }
    socket.onmessage = ({ data }) => {
      isAwaitingReply = false
      receive(JSON.parse(data))
    }
  }

  setInterval(() => {
    if (socket.readyState > WebSocket.OPEN) return
    if (isAwaitingReply) return handleDisconnect()
    isAwaitingReply = true
    if (socket.readyState === WebSocket.OPEN)
      socket.send(JSON.stringify({ id: PING_ID, name: 'app.ping', input: {} }))
  }, HEARTBEAT_MS)
  connect()
  return (request) => {
    if (useConnection.getState().isLost) onDisconnect()
    else if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(request))
    else queued.push(JSON.stringify(request))
  }
}

export function onReconnect(listener: () => void): void {
  useConnection.subscribe(({ reconnects }, before) => reconnects !== before.reconnects && listener())
}
