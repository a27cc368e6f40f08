import { inEnglish, msg, type Translatable } from '../messages'
import { readMove } from '../notation/coordinates'
import { BLACK, type Colour, type Move, playerAfter, WHITE } from '../rules/moves'
import { type ClientEvent, type ClientState, CONNECTION_STATUS, nextClientState } from './client-state'
import type { ClientMessage, RoomState, RoomSummary, Seat, ServerMessage } from './protocol'

export const PROTOCOL_VERSION = 1

/**
 * A reviver for `JSON.parse`. A message value from the server is kept only if it formats to the English beside it.
 * Otherwise that English is shown, so a faulty server cannot break the screen that shows its messages.
 */
function dropUnusableMessages(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (key !== 'msg' && key !== 'terminationMsg') return value
  try {
    return inEnglish(value as Translatable) === this[key === 'msg' ? 'message' : 'termination']
      ? value
      : undefined
  } catch {
    return undefined
  }
}

export interface ArenaSocketEvents {
  onOpen(): void
  onText(text: string): void
  onClose(reason: Translatable): void
}

/** A WebSocket, or a proxy for one that the main process holds. */
export interface ArenaSocket {
  send(text: string): void
  close(): void
}

export type RoomRequest = Extract<ClientMessage, { type: 'seek' | 'join' | 'watch' }>

/** What a client needs to return to its room on a new connection. */
export interface RejoinInfo {
  token: string | null
  /** The request to repeat if there is no token, or the token is refused. Spectators and waiting players have one. */
  request: RoomRequest | null
}

/** Everything that a client knows of the arena at one moment. */
export interface LiveSnapshot extends RejoinInfo {
  connection: (typeof CONNECTION_STATUS)[ClientState]
  seat: Seat | null
  room: RoomState | null
  rooms: RoomSummary[]
  /** The server's last refusal, or why the connection closed. */
  error: Translatable | null
}

const NO_REJOIN_INFO: RejoinInfo = { token: null, request: null }
const UNSEATED = { ...NO_REJOIN_INFO, seat: null, room: null }
const RETRY_MS = 250
/** These retries take at least five minutes, which is enough for a server's machine to restart. */
const MAX_RETRIES = 1200
/**
 * A frozen server closes no socket. So a client in a room pings after some seconds of silence, and later reconnects.
 */
const SILENT_SECONDS = { ping: 2, giveUp: 5 }
const PING_ID = 'silence'

export function colourOfSeat(seat: number, game: number): Colour {
  return (game + seat) % 2 === 1 ? BLACK : WHITE
}

export function isMyTurn({ connection, room, seat }: LiveSnapshot): boolean {
  if (connection !== 'open' || room?.status !== 'playing' || seat === null) return false
  // Between the last move of a game and the state that follows it, the clock is stopped at zero.
  return room.clock > 0 && colourOfSeat(seat, room.game) === playerAfter(room.moves.length)
}

export function movesOf({ shape, moves }: RoomState): Move[] {
  return moves.map((text) => readMove(shape, text).move as Move)
}

/** Whether the series ended with a game that has no result, because both players stayed disconnected. */
export function isAbandoned({ status, results, game }: RoomSummary): boolean {
  return status === 'finished' && results.length < game
}

export function hasRoomToReturnTo({ token, request, room }: LiveSnapshot): boolean {
  return Boolean(token ?? request) && room?.status !== 'finished'
}

/**
 * A player's or a spectator's connection to an arena. It reconnects and returns to its room if the socket drops. The
 * states and their transitions are in `client-state.ts`.
 */
export class LiveClient {
  view: LiveSnapshot
  private state: ClientState = 'connecting'
  /** There is none while the state is `backoff` or `closed`. The events of an earlier socket are ignored. */
  private socket: ArenaSocket | undefined
  /** Cancels the check for silence while there is a socket, and the retry during `backoff`. */
  private cancelTimer = (): void => {}
  private retries = 0
  private lastRequest: RoomRequest | null

  constructor(
    private readonly openSocket: (events: ArenaSocketEvents) => ArenaSocket,
    private readonly name: string,
    private readonly onChange: (view: LiveSnapshot, message?: ServerMessage) => void,
    { token, request }: RejoinInfo = NO_REJOIN_INFO,
  ) {
    this.view = { connection: 'connecting', seat: null, token, request, room: null, rooms: [], error: null }
    this.lastRequest = request
    this.connect()
  }

  send(message: ClientMessage): void {
    this.socket?.send(JSON.stringify(message))
  }

  enter(request: RoomRequest): void {
    this.lastRequest = request
    this.send(request)
  }

  /** The message names the position too, so that a move that arrives late is refused instead of played elsewhere. */
  play(move: string, { game, moves }: RoomState): void {
    this.send({ type: 'move', move, game, ply: moves.length })
  }

  close(): void {
    this.dispatch('close')
  }

  private get isJoining(): boolean {
    return this.state === 'joining' || this.state === 'rejoining'
  }

  /** This is the only place where the state changes. It gives the new state its socket and its timer. */
  private dispatch(event: ClientEvent): void {
    const state = nextClientState(this.state, event)
    if (state === this.state) return
    this.state = state
    this.view = { ...this.view, connection: CONNECTION_STATUS[state] }
    if (state === 'backoff' || state === 'closed') this.disconnect()
    if (state === 'reconnecting') this.connect()
    if (state === 'backoff') {
      const timer = setTimeout(() => this.dispatch('retry'), RETRY_MS)
      this.cancelTimer = () => clearTimeout(timer)
    }
  }

  private connect(): void {
    // Silence is counted in ticks, since time that passes while this side is busy or asleep says nothing of the server.
    let silentSeconds = 0
    const socket: ArenaSocket = this.openSocket({
      onOpen: () => {
        if (socket === this.socket) this.send({ type: 'hello', version: PROTOCOL_VERSION, name: this.name })
      },
      onText: (text) => {
        silentSeconds = 0
        if (socket === this.socket) this.receiveText(text)
      },
      onClose: (reason) => {
        if (socket === this.socket) this.handleDrop(reason)
      },
    })
    const timer = setInterval(() => {
      silentSeconds = hasRoomToReturnTo(this.view) ? silentSeconds + 1 : 0
      if (silentSeconds >= SILENT_SECONDS.giveUp)
        this.handleDrop(msg('arena.noAnswer', 'The arena does not answer.'))
      else if (silentSeconds >= SILENT_SECONDS.ping) this.send({ type: 'ping', id: PING_ID })
    }, 1000)
    this.socket = socket
    this.cancelTimer = () => clearInterval(timer)
  }

  private disconnect(): void {
    const { socket } = this
    this.socket = undefined
    this.cancelTimer()
    socket?.close()
  }

  private handleDrop(reason: Translatable): void {
    const willRetry = hasRoomToReturnTo(this.view) && ++this.retries <= MAX_RETRIES
    this.dispatch(willRetry ? 'drop' : 'close')
    this.update(willRetry && this.view.room ? {} : { error: reason })
  }

  private receiveText(text: string): void {
    try {
      this.receive(JSON.parse(text, dropUnusableMessages))
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error
      this.dispatch('close')
      this.update({ error: msg('arena.notAnArena', 'That address is not a Trigo arena.') })
    }
  }

  private receive(message: ServerMessage): void {
    if (message.type === 'pong' && message.id === PING_ID) return
    const { token, request } = this.view
    if (message.type === 'error' && this.isJoining && token && request) {
      // The seat in which the player waited is gone: the server restarted, or gave it to a newcomer.
      this.send(request)
      this.update({ token: null })
      return
    }
    const change = this.changeFor(message)
    if (message.type === 'welcome') {
      this.retries = 0
      this.dispatch(hasRoomToReturnTo(this.view) ? 'join' : 'ready')
      if (token) this.send({ type: 'resume', token })
      else if (request) this.send(request)
    } else if (message.type === 'state' || (message.type === 'error' && this.isJoining)) this.dispatch('ready')
    this.update(change, message)
  }

  private changeFor(message: ServerMessage): Partial<LiveSnapshot> {
    const { room, token } = this.view
    switch (message.type) {
      case 'seated':
        return { seat: message.seat, token: message.token }
      case 'state': {
        const { type, ...state } = message
        const mayAskAgain = token ? state.status === 'waiting' : state.status !== 'finished'
        return { room: state, request: mayAskAgain ? this.lastRequest : null, error: null }
      }
      case 'moved':
        if (!room) return {}
        return { room: { ...room, moves: [...room.moves, message.move], clock: message.clock }, error: null }
      case 'rooms':
        return { rooms: message.rooms }
      case 'left':
        return UNSEATED
      case 'error':
        return { ...(this.isJoining && UNSEATED), error: message.msg ?? message.message }
      default:
        return {}
    }
  }

  private update(change: Partial<LiveSnapshot>, message?: ServerMessage): void {
    this.view = { ...this.view, ...change }
    this.onChange(this.view, message)
  }
}

/** Makes an arena's WebSocket address from the address that its host gives out. */
export function arenaSocketUrl(address: string): string {
  const url = new URL(/^\w+:\/\//.test(address) ? address.replace(/^http/, 'ws') : `ws://${address}`)
  if (!/^wss?:$/.test(url.protocol)) throw new TypeError('Not a web address.')
  if (!url.pathname.endsWith('/live')) url.pathname = `${url.pathname.replace(/\/$/, '')}/live`
  return url.href
}

/** Makes the address of one of an arena's HTTP routes, such as `games`. It includes the key. */
export function arenaRouteUrl(address: string, route: string): URL {
  const url = new URL(arenaSocketUrl(address.trim()).replace(/^ws/, 'http'))
  url.pathname = url.pathname.replace(/live$/, route)
  return url
}
