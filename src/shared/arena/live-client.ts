import { t } from '../messages'
import { readMove } from '../notation/coordinates'
import { BLACK, type Colour, type Move, playerAfter, WHITE } from '../rules/moves'
import type { ClientMessage, RoomState, RoomSummary, Seat, ServerMessage } from './protocol'

export const PROTOCOL_VERSION = 1

export interface ArenaSocketEvents {
  onOpen(): void
  onText(text: string): void
  onClose(reason: string): void
}

/** A WebSocket, or something that stands for one. */
export interface ArenaSocket {
  send(text: string): void
  close(): void
}

export type RoomRequest = Extract<ClientMessage, { type: 'seek' | 'join' | 'watch' }>

/** How a client gets back into its room on a new connection. */
export interface RejoinInfo {
  token: string | null
  /** Sent if there is no token, or the token is refused. A spectator has one, and so has a player who still waits. */
  request: RoomRequest | null
}

export interface LiveSnapshot extends RejoinInfo {
  connection: 'connecting' | 'open' | 'reconnecting' | 'closed'
  seat: Seat | null
  room: RoomState | null
  rooms: RoomSummary[]
  /** The server's last refusal, or why the connection closed. */
  error: string | null
}

const NO_REJOIN_INFO: RejoinInfo = { token: null, request: null }
const UNSEATED = { ...NO_REJOIN_INFO, seat: null, room: null }
const RETRY_MS = 250
/** Five minutes, in which a server's machine can restart. */
const MAX_RETRIES = 1200
/** A server that stands still closes nothing. A client in a room pings after some seconds of silence, and then dials anew. */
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

/** The series ended with a game that has no result, since both players stayed away. */
export function isAbandoned({ status, results, game }: RoomSummary): boolean {
  return status === 'finished' && results.length < game
}

export function hasRoomToReturnTo({ token, request, room }: LiveSnapshot): boolean {
  return Boolean(token ?? request) && room?.status !== 'finished'
}

/** Follows an arena for a player or a spectator, and returns to its room if the connection drops. */
export class LiveClient {
  view: LiveSnapshot
  private link: ArenaSocket
  private retries = 0
  private timer: ReturnType<typeof setTimeout> | undefined
  /** Set from asking to return until the room's state has come. */
  private isResuming = false
  private lastRequest: RoomRequest | null
  /** Counted by ticks, since the time that passes while this side is busy or asleep says nothing of the server. */
  private silence = 0
  private readonly watch = setInterval(() => this.mindSilence(), 1000)
  /** Only the latest link is listened to. */
  private dialled = 0

  constructor(
    private readonly openSocket: (events: ArenaSocketEvents) => ArenaSocket,
    private readonly name: string,
    private readonly onChange: (view: LiveSnapshot, message?: ServerMessage) => void,
    { token, request }: RejoinInfo = NO_REJOIN_INFO,
  ) {
    this.view = { connection: 'connecting', seat: null, token, request, room: null, rooms: [], error: null }
    this.lastRequest = request
    this.link = this.connect()
  }

  send(message: ClientMessage): void {
    this.link.send(JSON.stringify(message))
  }

  enter(request: RoomRequest): void {
    this.lastRequest = request
    this.send(request)
  }

  /** Names the position too, so that a move that arrives late is refused rather than played elsewhere. */
  play(move: string, { game, moves }: RoomState): void {
    this.send({ type: 'move', move, game, ply: moves.length })
  }

  close(): void {
    clearTimeout(this.timer)
    clearInterval(this.watch)
    this.view = { ...this.view, connection: 'closed' }
    this.link.close()
  }

  private connect(): ArenaSocket {
    const turn = ++this.dialled
    this.silence = 0
    return this.openSocket({
      onOpen: () =>
        turn === this.dialled && this.send({ type: 'hello', version: PROTOCOL_VERSION, name: this.name }),
      onText: (text) => {
        if (turn !== this.dialled) return
        this.silence = 0
        try {
          this.receive(JSON.parse(text))
        } catch (error) {
          if (!(error instanceof SyntaxError)) throw error
          this.close()
          this.update({ error: t('That address is not a Trigo arena.') })
        }
      },
      onClose: (reason) => turn === this.dialled && this.onClose(reason),
    })
  }

  private mindSilence(): void {
    if (!hasRoomToReturnTo(this.view)) this.silence = 0
    else if (++this.silence >= SILENT_SECONDS.giveUp) {
      const { link } = this
      this.onClose(t('The arena does not answer.'))
      link.close()
    } else if (this.silence >= SILENT_SECONDS.ping) this.send({ type: 'ping', id: PING_ID })
  }

  private onClose(reason: string): void {
    const { connection, room } = this.view
    if (connection === 'closed') return
    this.dialled++
    this.silence = 0
    if (!hasRoomToReturnTo(this.view) || ++this.retries > MAX_RETRIES) {
      clearInterval(this.watch)
      this.update({ connection: 'closed', error: reason })
      return
    }
    this.timer = setTimeout(() => {
      this.link = this.connect()
    }, RETRY_MS)
    this.update({ connection: 'reconnecting', ...(!room && { error: reason }) })
  }

  private receive(message: ServerMessage): void {
    if (message.type === 'pong' && message.id === PING_ID) return
    const { token, request } = this.view
    if (message.type === 'error' && this.isResuming && token && request) {
      // The seat in which the player waited is gone: the server restarted, or gave it to a newcomer.
      this.send(request)
      this.update({ token: null })
      return
    }
    const change = this.changeFor(message)
    if (message.type === 'welcome') {
      this.retries = 0
      this.isResuming = hasRoomToReturnTo(this.view)
      if (token) this.send({ type: 'resume', token })
      else if (request) this.send(request)
    } else if (message.type === 'state' || message.type === 'error') this.isResuming = false
    this.update(change, message)
  }

  private changeFor(message: ServerMessage): Partial<LiveSnapshot> {
    const { room, token } = this.view
    switch (message.type) {
      case 'welcome':
        return hasRoomToReturnTo(this.view) ? {} : { connection: 'open' }
      case 'seated':
        return { seat: message.seat, token: message.token }
      case 'state': {
        const { type, ...state } = message
        const mayAskAgain = token ? state.status === 'waiting' : state.status !== 'finished'
        return { connection: 'open', room: state, request: mayAskAgain ? this.lastRequest : null, error: null }
      }
      case 'moved':
        if (!room) return {}
        return { room: { ...room, moves: [...room.moves, message.move], clock: message.clock }, error: null }
      case 'rooms':
        return { rooms: message.rooms }
      case 'left':
        return UNSEATED
      case 'error':
        return { ...(this.isResuming && { ...UNSEATED, connection: 'open' }), error: message.message }
      default:
        return {}
    }
  }

  private update(change: Partial<LiveSnapshot>, message?: ServerMessage): void {
    this.view = { ...this.view, ...change }
    this.onChange(this.view, message)
  }
}

/** The WebSocket address of an arena, from the address that its host gives out. */
export function arenaSocketUrl(address: string): string {
  const url = new URL(/^\w+:\/\//.test(address) ? address.replace(/^http/, 'ws') : `ws://${address}`)
  if (!/^wss?:$/.test(url.protocol)) throw new TypeError('Not a web address.')
  if (!url.pathname.endsWith('/live')) url.pathname = `${url.pathname.replace(/\/$/, '')}/live`
  return url.href
}

/** The address of one of an arena's HTTP routes, such as `games`, with the key. */
export function arenaRouteUrl(address: string, route: string): URL {
  const url = new URL(arenaSocketUrl(address.trim()).replace(/^ws/, 'http'))
  url.pathname = url.pathname.replace(/live$/, route)
  return url
}
