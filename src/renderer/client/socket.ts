import { create } from 'zustand'
import type { Request, Response } from '../../shared/api/calls'

/** What is known of a server that stays away. One that was `restarted` will never take this page's token. */
export type DisconnectCause = 'silent' | 'restarted'

/** `returns` counts the times that a lost connection has come back. Each begins a new session in main. */
export const useConnection = create(() => ({
  isLost: false,
  reconnects: 0,
  cause: null as DisconnectCause | null,
}))

const RETRY_MS = 1000
const ATTEMPTS_BEFORE_WARNING = 8
/** A tunnel that drops may close nothing, so a ping that is still unanswered at the next counts as a loss. */
const HEARTBEAT_MS = 15_000
/** No call has this id. */
const PING_ID = 0

/** Keeps a WebSocket to the server open. `onLoss` is also called for each request made while it is lost. */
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

  /** A socket does not tell why it was refused, but the page's own address does. */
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
