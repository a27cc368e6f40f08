import { create } from 'zustand'
import {
  arenaSocketUrl,
  type Link,
  type LinkEvents,
  LiveClient,
  type LiveView,
} from '../../shared/arena/live-client'
import type { RoomState } from '../../shared/arena/protocol'
import { messageOf } from '../../shared/errors'
import { t } from '../../shared/messages'
import { call, isGuest } from '../client/api'
import { toast } from '../client/store'

interface LiveState {
  view?: LiveView
  address: string
  /** When the clock in `view` was read, by `performance.now`. */
  clockReadAt: number
}

export const useLive = create<LiveState>(() => ({ address: '', clockReadAt: 0 }))
export let client: LiveClient | undefined

/** A guest's page comes from the arena itself, so it may open a socket to it. */
function dialDirectly(address: string, { onOpen, onText, onClose }: LinkEvents): Link {
  const socket = new WebSocket(arenaSocketUrl(address))
  socket.onopen = onOpen
  socket.onmessage = ({ data }) => onText(data)
  socket.onclose = () => onClose(t('The connection to the arena is closed.'))
  return {
    send: (text) => socket.readyState === WebSocket.OPEN && socket.send(text),
    close: () => socket.close(),
  }
}

function dialThroughMain(address: string, { onOpen, onText, onClose }: LinkEvents): Link {
  const controller = new AbortController()
  const onProgress = (text: string | null): void => (text === null ? onOpen() : onText(text))
  void call('live.connect', { address }, { signal: controller.signal, onProgress })
    .catch(messageOf)
    .then(onClose)
  return {
    send: (text) => void call('live.send', { text }).catch(() => controller.abort()),
    close: () => controller.abort(),
  }
}

function seatKeyOf(address: string): string {
  return `seat ${address}`
}

export function disconnect(): void {
  client?.close()
  client = undefined
  useLive.setState({ view: undefined })
}

/** The seat's token is kept for the tab, so that reloading the page does not cost the game. */
export function connect(address: string, name: string): void {
  disconnect()
  const key = seatKeyOf(address)
  const dial = (events: LinkEvents): Link => (isGuest ? dialDirectly : dialThroughMain)(address, events)
  const opened: LiveClient = new LiveClient(
    dial,
    name,
    (view, message) => {
      if (client !== opened) return
      if (view.token && view.room?.status !== 'finished') sessionStorage.setItem(key, view.token)
      else sessionStorage.removeItem(key)
      useLive.setState(
        message?.type === 'state' || message?.type === 'moved'
          ? { view, clockReadAt: performance.now() }
          : { view },
      )
    },
    sessionStorage.getItem(key),
  )
  client = opened
  useLive.setState({ view: opened.view, address })
}

/** An arena that is out of reach cannot be told, so the seat is given up by never coming back to it. */
export function leaveRoom(): void {
  const { view, address } = useLive.getState()
  if (view?.connection === 'open') client?.send({ type: 'leave' })
  else {
    if (view?.connection === 'reconnecting') sessionStorage.removeItem(seatKeyOf(address))
    disconnect()
  }
}

/** A series moves on to its next game while a question about the last is still on the screen. */
export function isStillOn({ room, game }: RoomState): boolean {
  const now = useLive.getState().view?.room
  return now?.room === room && now.game === game && now.status !== 'finished'
}

/** The game can end, and the connection drop, between asking a player and hearing the answer. */
export function resign(room: RoomState): void {
  if (!isStillOn(room)) return
  if (useLive.getState().view?.connection === 'open') client?.send({ type: 'resign' })
  else toast(t('You have not resigned: the arena is out of reach. Resign again once it is back.'), true)
}
