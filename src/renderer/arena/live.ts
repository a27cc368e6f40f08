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
import { keepInTab, recallInTab } from '../client/lasting'
import { toast } from '../client/store'
import { claimName } from './own-name'

interface LiveState {
  view?: LiveView
  address: string
  name: string
  /** When the clock in `view` was read, by `performance.now`. */
  clockReadAt: number
  /** The games of this series that were seen to end, as they ended, by their numbers. */
  finals: Record<number, RoomState>
  /** One of those, while it is on the board in place of the present one. */
  lookingAt?: number
}

/** What a reloaded tab goes back to. */
interface Visit {
  address: string
  name: string
  watched?: string
}

/** A final position stays for this long, but never for much of the clock that has started meanwhile. */
const LINGER = { milliseconds: 6000, share: 0.2 }

export const useLive = create<LiveState>(() => ({ address: '', name: '', clockReadAt: 0, finals: {} }))
export let client: LiveClient | undefined
let lingering: ReturnType<typeof setTimeout> | undefined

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
  keepInTab('visit', null)
  useLive.setState({ view: undefined })
}

export function lookAt(game: number | undefined): void {
  clearTimeout(lingering)
  useLive.setState({ lookingAt: game })
}

/** The arena begins a series' next game at once, so the last one's end is kept here. */
function keepFinal({ room }: LiveView): void {
  const { room: before, connection } = useLive.getState().view ?? {}
  if (before?.room !== room?.room) useLive.setState({ finals: {}, lookingAt: undefined })
  else if (connection === 'open' && before && room?.game === before.game + 1) {
    const final: RoomState = { ...before, results: room.results, status: 'finished' }
    useLive.setState(({ finals }) => ({ finals: { ...finals, [before.game]: final } }))
    lookAt(before.game)
    lingering = setTimeout(lookAt, Math.min(LINGER.milliseconds, LINGER.share * room.clock), undefined)
  }
}

/** The seat's token is kept for the tab, so that reloading the page does not cost the game. */
export function connect(address: string, name: string, watched?: string): void {
  disconnect()
  claimName(name)
  const key = seatKeyOf(address)
  const dial = (events: LinkEvents): Link => (isGuest ? dialDirectly : dialThroughMain)(address, events)
  const opened: LiveClient = new LiveClient(
    dial,
    name,
    (view, message) => {
      if (client !== opened) return
      if (view.token && view.room?.status !== 'finished') sessionStorage.setItem(key, view.token)
      else sessionStorage.removeItem(key)
      const isWatching = view.seat === null && view.room?.status !== 'finished'
      const visit: Visit = { address, name, watched: isWatching ? view.room?.room : undefined }
      keepInTab('visit', view.connection === 'closed' ? null : visit)
      if (message?.type === 'welcome' && watched && !view.token) opened.send({ type: 'watch', room: watched })
      keepFinal(view)
      useLive.setState(
        message?.type === 'state' || message?.type === 'moved'
          ? { view, clockReadAt: performance.now() }
          : { view },
      )
    },
    sessionStorage.getItem(key),
  )
  client = opened
  useLive.setState({ view: opened.view, address, name })
}

/** For a page that has just loaded. A grace period may be running. */
export function reconnect(): void {
  const visit = recallInTab<Visit>('visit')
  if (visit) connect(visit.address, visit.name, visit.watched)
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
