// The page's connection to an arena, and the store from which the live screens are drawn.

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
import { msgOf } from '../../shared/errors'
import { msg, t } from '../../shared/messages'
import { call, isGuest } from '../client/api'
import { persistInTab } from '../client/persisted'
import { toast } from '../client/store'
import { findVacantSeat, forgetSeat, saveSeat, saveTabToken, tabTokenOf } from './saved-seats'
import { claimName } from './tab-name'

interface LiveState {
  view?: LiveSnapshot
  address: string
  name: string
  /** The value of `performance.now()` when the clock in `view` was received. */
  clockReadAt: number
  /** The final states of the games of this series that this page saw end, by game number. */
  finalStates: Record<number, RoomState>
  /** The number of the finished game that the board shows in place of the current one, if any. */
  reviewedGame?: number
}

/** What a tab needs to reconnect after a reload. */
interface SavedConnection {
  address: string
  name: string
  request: RoomRequest | null
}

/**
 * A final position is shown for this long, but for no more than this share of the next game's clock, which is
 * running.
 */
const AUTO_REVIEW = { milliseconds: 6000, share: 0.2 }

const savedConnection = persistInTab<SavedConnection | null>('visit', null)

export const useLive = create<LiveState>(() => ({ address: '', name: '', clockReadAt: 0, finalStates: {} }))
export let client: LiveClient | undefined
let reviewTimer: ReturnType<typeof setTimeout> | undefined

/** A guest's page is served by the arena itself, so it may open a socket to it directly. */
function openDirectSocket(address: string, { onOpen, onText, onClose }: ArenaSocketEvents): ArenaSocket {
  const socket = new WebSocket(arenaSocketUrl(address))
  socket.onopen = onOpen
  socket.onmessage = ({ data }) => onText(data)
  socket.onclose = () => onClose(msg('arena.socketClosed', 'The connection to the arena is closed.'))
  return {
    send: (text) => socket.readyState === WebSocket.OPEN && socket.send(text),
    close: () => socket.close(),
  }
}

/** The workbench's page is not of the arena's origin, so the main process holds the socket and relays its messages. */
function openSocketThroughMain(address: string, { onOpen, onText, onClose }: ArenaSocketEvents): ArenaSocket {
  const controller = new AbortController()
  const onProgress = (text: string | null): void => (text === null ? onOpen() : onText(text))
  void call('live.connect', { address, wantsMsg: true }, { signal: controller.signal, onProgress })
    .catch(msgOf)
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

export function viewPastGame(game: number | undefined): void {
  clearTimeout(reviewTimer)
  useLive.setState({ reviewedGame: game })
}

/**
 * The arena begins the next game of a series at once, so the page keeps the last game's final state and shows it
 * briefly.
 */
function recordFinalState({ room }: LiveSnapshot): void {
  const { room: before, connection } = useLive.getState().view ?? {}
  if (before?.room !== room?.room) useLive.setState({ finalStates: {}, reviewedGame: undefined })
  else if (connection === 'open' && before && room?.game === before.game + 1) {
    const final: RoomState = { ...before, results: room.results, status: 'finished' }
    useLive.setState(({ finalStates }) => ({ finalStates: { ...finalStates, [before.game]: final } }))
    viewPastGame(before.game)
    reviewTimer = setTimeout(
      viewPastGame,
      Math.min(AUTO_REVIEW.milliseconds, AUTO_REVIEW.share * room.clock),
      undefined,
    )
  }
}

/** Saves what is needed to rejoin: in session storage for a reload, and in local storage in case the tab is closed. */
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

/** Without a token in `rejoin`, the client asks for the seat that this tab last held at that address, if any. */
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

/** Returns a page that has just loaded to its room. A guest also gets back the seat of a tab that was closed. */
export function reconnect(): void {
  const visit = savedConnection.get()
  if (visit) connect(visit.address, visit.name, { request: visit.request })
  else if (isGuest)
    findVacantSeat(location.href).then(
      (saved) => saved && !client && connect(location.href, saved.name, saved),
      // If the lookup fails, the lobby still offers the seat.
      () => {},
    )
}

/** An unreachable arena cannot be told, so in that case the seat is given up by never reconnecting to it. */
export function leaveRoom(): void {
  const { view, address } = useLive.getState()
  if (view?.token && view.connection !== 'closed') forgetSeat(view.token)
  if (view?.connection === 'open') client?.send({ type: 'leave' })
  else {
    if (view?.connection === 'reconnecting') saveTabToken(address, null)
    disconnect()
  }
}

/** Whether this game is still being played. A series can move on while a dialog about its last game is open. */
export function isCurrentGame({ room, game }: RoomState): boolean {
  const now = useLive.getState().view?.room
  return now?.room === room && now.game === game && now.status !== 'finished'
}

/**
 * Resigns once the player has confirmed. The game may have ended, or the connection dropped, while the dialog was
 * open.
 */
export function resign(room: RoomState): void {
  if (!isCurrentGame(room)) return
  if (useLive.getState().view?.connection === 'open') client?.send({ type: 'resign' })
  else
    toast(t('You have not resigned, because the arena cannot be reached. Resign again once it is back.'), true)
}
