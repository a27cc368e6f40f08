import type { Seat, ServerMessage } from '../../shared/arena/protocol'
import { type Room, roomStateOf, statusOf } from '../../shared/arena/room'
import type { RoomUpdate } from './store'

/** One client's WebSocket connection, as the server sees it. */
export interface LiveSession {
  /** The name that the client gave in `hello`. It is empty until then. */
  name: string
  isClosed: boolean
  send(message: ServerMessage): void
}

/** A session's membership of one room, as a player or as a spectator. */
export interface Subscription {
  /** The connection id under which the room records a player's seat. */
  id: string
  session: LiveSession
  broadcaster: RoomBroadcaster
  /** The token of a player's seat. A spectator has no token. */
  token?: string
  /** Whether the session has been seated, or admitted as a spectator. It is sent no updates before that. */
  isActive: boolean
}

/** Sends one room's updates to the sessions on this server, in order and without duplicates. */
export class RoomBroadcaster {
  readonly subscriptions = new Set<Subscription>()
  /** The latest version of the room that this server has seen. */
  room: Room | undefined
  /** Updates may be lost in an outage, so none is passed on until `resume` has sent the whole state. */
  private isPaused = false
  private version = 0

  constructor(
    readonly id: string,
    private readonly now: () => number,
    private readonly onUnseated: (subscription: Subscription) => void,
  ) {}

  /** Caches a room that was read from the store, without broadcasting it. */
  remember(room: Room): void {
    if (room.version <= this.version) return
    this.room = room
    this.version = room.version
  }

  receive({ room, moved }: RoomUpdate): void {
    if (room.version <= this.version) return
    this.remember(room)
    if (this.isPaused) return
    if (moved) this.broadcast(moved)
    if (!moved || moved.clock === 0) this.broadcastState()
  }

  /** Broadcasts this server's own commit before the store echoes it, unless an earlier update has yet to arrive. */
  receiveOwn(update: RoomUpdate): void {
    if (this.isPaused || update.room.version === this.version + 1) this.receive(update)
  }

  admitSpectator(subscription: Subscription): boolean {
    if (this.room) subscription.session.send({ type: 'state', ...roomStateOf(this.room, this.now()) })
    subscription.isActive = this.room !== undefined
    return subscription.isActive
  }

  /**
   * Shows the game as paused. It also forgets the version, since a store that restarts may go back to an earlier one.
   */
  pause(): void {
    if (!this.isPaused && this.room && statusOf(this.room) === 'playing')
      this.broadcast({ type: 'state', ...roomStateOf(this.room, this.now()), status: 'paused' })
    this.isPaused = true
    this.version = 0
  }

  /** Sends the whole state after an outage. If the store has lost the room, every session is told that it has left. */
  resume(): void {
    this.isPaused = false
    if (this.version > 0) this.broadcastState()
    else if (this.room && statusOf(this.room) !== 'finished')
      for (const subscription of this.subscriptions) this.unseat(subscription)
  }

  /** Tells each player whose seat has been given or taken away, and then sends the room's state to everyone. */
  private broadcastState(): void {
    const room = this.room as Room
    for (const subscription of this.subscriptions) {
      const { token, session, id, isActive } = subscription
      const seat = room.chairs.findIndex(({ link }) => link?.id === id)
      if (!token || isActive === seat >= 0) continue
      if (isActive) this.unseat(subscription)
      else session.send({ type: 'seated', room: room.name, seat: seat as Seat, token })
      subscription.isActive = !isActive
    }
    this.broadcast({ type: 'state', ...roomStateOf(room, this.now()) })
  }

  private unseat(subscription: Subscription): void {
    subscription.session.send({ type: 'left' })
    this.onUnseated(subscription)
  }

  private broadcast(message: ServerMessage): void {
    for (const { session, isActive } of this.subscriptions) if (isActive) session.send(message)
  }
}
