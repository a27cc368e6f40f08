import type { Seat, ServerMessage } from '../../shared/arena/protocol'
import { type Room, roomStateOf, statusOf } from '../../shared/arena/room'
import type { RoomUpdate } from './store'

export interface LiveSession {
  name: string
  /** Its connection has closed. */
  isClosed: boolean
  send(message: ServerMessage): void
}

/** A client's time in one room. */
export interface Subscription {
  /** As a chair's link has it. */
  id: string
  session: LiveSession
  broadcaster: RoomBroadcaster
  /** A spectator has none. */
  token?: string
  /** Until then it is told nothing. */
  isActive: boolean
}

/** This server's clients in one room, and what they have been told of it. */
export class RoomBroadcaster {
  readonly subscriptions = new Set<Subscription>()
  room: Room | undefined
  /** News may have been lost, so none is passed on until the whole state has been. */
  private isPaused = false
  private version = 0

  constructor(
    readonly id: string,
    private readonly now: () => number,
    private readonly onUnseated: (subscription: Subscription) => void,
  ) {}

  /** Takes a room that was read, and tells nobody. */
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

  /** The server's own change need not wait for its echo, unless it has overtaken another. */
  receiveOwn(update: RoomUpdate): void {
    if (this.isPaused || update.room.version === this.version + 1) this.receive(update)
  }

  admitSpectator(subscription: Subscription): boolean {
    if (this.room) subscription.session.send({ type: 'state', ...roomStateOf(this.room, this.now()) })
    subscription.isActive = this.room !== undefined
    return subscription.isActive
  }

  /** A store that has restarted may have gone back to an earlier version. */
  pause(): void {
    if (!this.isPaused && this.room && statusOf(this.room) === 'playing')
      this.broadcast({ type: 'state', ...roomStateOf(this.room, this.now()), status: 'paused' })
    this.isPaused = true
    this.version = 0
  }

  /** A room that the store has lost is over. */
  resume(): void {
    this.isPaused = false
    if (this.version > 0) this.broadcastState()
    else if (this.room && statusOf(this.room) !== 'finished')
      for (const subscription of this.subscriptions) this.unseat(subscription)
  }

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
