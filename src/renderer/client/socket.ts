import { create } from 'zustand'
import type { Request, Response } from '../../shared/api/calls'

/** What is known of a server that stays away. One that was `restarted` will never take this page's token. */
export type Loss = 'silent' | 'restarted'

/** `returns` counts the times that a lost connection has come back. Each begins a new session in main. */
export const useConnection = create(() => ({ isLost: false, returns: 0, loss: null as Loss | null }))

const RETRY_MS = 1000
const TRIES_BEFORE_SILENT = 8
/** A tunnel that drops may close nothing, so a ping that is still unanswered at the next counts as a loss. */
const PING_MS = 15_000
/** No call has this id. */
const PING_ID = 0

/** Keeps a WebSocket to the server open. `onLoss` is also called for each request made while it is lost. */
export function keepSocket(
  receive: (response: Response) => void,
  onLoss: () => void,
): (request: Request) => void {
  const address = new URL(`api${location.search}`, location.href).href.replace(/^http/, 'ws')
  const early: string[] = []
  let socket: WebSocket
  let isSilent = false
  let tries = 0

  function lose(): void {
    Object.assign(socket, { onopen: null, onmessage: null, onclose: null }).close()
    early.length = 0
    useConnection.setState({ isLost: true, loss: ++tries > TRIES_BEFORE_SILENT ? 'silent' : null })
    onLoss()
    setTimeout(redial, RETRY_MS)
  }

  /** A socket does not tell why it was refused, but the page's own address does. */
  async function redial(): Promise<void> {
    const asked = fetch(location.href, {
      method: 'HEAD',
      cache: 'no-store',
      signal: AbortSignal.timeout(RETRY_MS),
    })
    if ((await asked.catch(() => null))?.status === 401) useConnection.setState({ loss: 'restarted' })
    else dial()
  }

  function dial(): void {
    isSilent = false
    socket = new WebSocket(address)
    socket.onclose = lose
    socket.onopen = () => {
      for (const text of early.splice(0)) socket.send(text)
      tries = 0
      useConnection.setState(({ isLost, returns }) => ({
        isLost: false,
        loss: null,
        returns: returns + Number(isLost),
      }))
    }
    socket.onmessage = ({ data }) => {
      isSilent = false
      receive(JSON.parse(data))
    }
  }

  setInterval(() => {
    if (socket.readyState > WebSocket.OPEN) return
    if (isSilent) return lose()
    isSilent = true
    if (socket.readyState === WebSocket.OPEN)
      socket.send(JSON.stringify({ id: PING_ID, name: 'app.ping', input: {} }))
  }, PING_MS)
  dial()
  return (request) => {
    if (useConnection.getState().isLost) onLoss()
    else if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(request))
    else early.push(JSON.stringify(request))
  }
}

export function onReconnect(listener: () => void): void {
  useConnection.subscribe(({ returns }, before) => returns !== before.returns && listener())
}
