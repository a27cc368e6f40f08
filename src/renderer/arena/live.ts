import { create } from 'zustand'
import {
  type ArenaSocket,
  type ArenaSocketEvents,
  arenaSocketUrl,
  LiveClient,
  type LiveSnapshot,
  type RejoinInfo,
  type RoomRequest,
} from '../../shared/arena/live-client'
import type { RoomState, ServerMessage } from '../../shared/arena/protocol'
import { messageOf } from '../../shared/errors'
import { t } from '../../shared/messages'
import { call, isGuest } from '../client/api'
import { persistInTab } from '../client/persisted'
import { toast } from '../client/store'
import { findVacantSeat, forgetSeat, saveSeat, saveTabToken, tabTokenOf } from './saved-seats'
import { claimName } from './tab-name'

interface LiveState {
  view?: LiveSnapshot
  address: string
  name: string
  /** When the clock in `view` was read, by `performance.now`. */
  clockReadAt: number
  /** The games of this series that were seen to end, as they ended, by their numbers. */
  finalStates: Record<number, RoomState>
  /** One of those, while it is on the board in place of the present one. */
  reviewedGame?: number
}

/** What a reloaded tab goes back to. */
interface SavedConnection {
  address: string
  name: string
  request: RoomRequest | null
}

/** A final position stays for this long, but never for much of the clock that has started meanwhile. */
const AUTO_REVIEW = { milliseconds: 6000, share: 0.2 }

const savedConnection = persistInTab<SavedConnection | null>('visit', null)

export const useLive = create<LiveState>(() => ({ address: '', name: '', clockReadAt: 0, finalStates: {} }))
export let client: LiveClient | undefined
let reviewTimer: ReturnType<typeof setTimeout> | undefined

/** A guest's page comes from the arena itself, so it may open a socket to it. */
function openDirectSocket(address: string, { onOpen, onText, onClose }: ArenaSocketEvents): ArenaSocket {
  const socket = new WebSocket(arenaSocketUrl(address))
  socket.onopen = onOpen
  socket.onmessage = ({ data }) => onText(data)
  socket.onclose = () => onClose(t('The connection to the arena is closed.'))
  return {
    send: (text) => socket.readyState === WebSocket.OPEN && socket.send(text),
    close: () => socket.close(),
  }
}

function openSocketThroughMain(address: string, { onOpen, onText, onClose }: ArenaSocketEvents): ArenaSocket {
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

export function disconnect(): void {
  client?.close()
  client = undefined
  savedConnection.set(null)
  useLive.setState({ view: undefined })
}

export function reviewGame(game: number | undefined): void {
  clearTimeout(reviewTimer)
  useLive.setState({ reviewedGame: game })
}

/** The arena begins a series' next game at once, so the last one's end is kept here. */
function recordFinalState({ room }: LiveSnapshot): void {
  const { room: before, connection } = useLive.getState().view ?? {}
  if (before?.room !== room?.room) useLive.setState({ finalStates: {}, reviewedGame: undefined })
  else if (connection === 'open' && before && room?.game === before.game + 1) {
    const final: RoomState = { ...before, results: room.results, status: 'finished' }
    useLive.setState(({ finalStates }) => ({ finalStates: { ...finalStates, [before.game]: final } }))
    reviewGame(before.game)
    reviewTimer = setTimeout(
      reviewGame,
      Math.min(AUTO_REVIEW.milliseconds, AUTO_REVIEW.share * room.clock),
      undefined,
    )
  }
}

/** Keeps what it takes to return: in the tab for a reload, and in the browser for a tab that is closed. */
function saveRejoinInfo(view: LiveSnapshot, message: ServerMessage | undefined): void {
  const { address, name, view: before } = useLive.getState()
  const token = view.room?.status === 'finished' ? null : view.token
  const saved: SavedConnection = { address, name, request: view.request }
  savedConnection.set(view.connection === 'closed' ? null : saved)
  saveTabToken(address, token)
  if (token && message?.type === 'state') saveSeat(address, name, view)
  // `left` may mean that another tab has taken the seat, and still needs its entry.
  else if (!token && before?.token && message?.type !== 'left') forgetSeat(before.token)
}

/** Without a token in `rejoin`, it asks for the seat that this tab last held at that address, if any. */
export function connect(address: string, name: string, rejoin: Partial<RejoinInfo> = {}): void {
  disconnect()
  claimName(name)
  const openSocket = (events: ArenaSocketEvents): ArenaSocket =>
    (isGuest ? openDirectSocket : openSocketThroughMain)(address, events)
  const opened: LiveClient = new LiveClient(
    openSocket,
    name,
    (view, message) => {
      if (client !== opened) return
      saveRejoinInfo(view, message)
      recordFinalState(view)
      useLive.setState(
        message?.type === 'state' || message?.type === 'moved'
          ? { view, clockReadAt: performance.now() }
          : { view },
      )
    },
    { token: rejoin.token ?? tabTokenOf(address), request: rejoin.request ?? null },
  )
  client = opened
  useLive.setState({ view: opened.view, address, name })
}

/** For a page that has just loaded, while a grace period may be running. A guest also gets a closed tab's seat back. */
export function reconnect(): void {
  const visit = savedConnection.get()
  if (visit) connect(visit.address, visit.name, { request: visit.request })
  else if (isGuest)
    findVacantSeat(location.href).then(
      (saved) => saved && !client && connect(location.href, saved.name, saved),
      // The lobby still offers the seat.
      () => {},
    )
}

/** An arena that is out of reach cannot be told, so the seat is given up by never coming back to it. */
export function leaveRoom(): void {
  const { view, address } = useLive.getState()
  if (view?.token && view.connection !== 'closed') forgetSeat(view.token)
  if (view?.connection === 'open') client?.send({ type: 'leave' })
  else {
    if (view?.connection === 'reconnecting') saveTabToken(address, null)
    disconnect()
  }
}

/** A series moves on to its next game while a question about the last is still on the screen. */
export function isCurrentGame({ room, game }: RoomState): boolean {
  const now = useLive.getState().view?.room
  return now?.room === room && now.game === game && now.status !== 'finished'
}

/** The game can end, and the connection drop, between asking a player and hearing the answer. */
export function resign(room: RoomState): void {
  if (!isCurrentGame(room)) return
  if (useLive.getState().view?.connection === 'open') client?.send({ type: 'resign' })
  else toast(t('You have not resigned: the arena is out of reach. Resign again once it is back.'), true)
}
