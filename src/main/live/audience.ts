import type { Seat, ServerMessage } from '../../shared/arena/protocol'
import { type Room, stateOf, statusOf } from '../../shared/arena/room'
import type { News } from './store'

export interface Client {
  name: string
  /** Its connection has closed. */
  isGone: boolean
  send(message: ServerMessage): void
}

/** A client's time in one room. */
export interface Stay {
  /** As a chair's link has it. */
  id: string
  client: Client
  audience: Audience
  /** A spectator has none. */
  token?: string
  /** Until then it is told nothing. */
  isAdmitted: boolean
}

/** This server's clients in one room, and what they have been told of it. */
export class Audience {
  readonly stays = new Set<Stay>()
  room: Room | undefined
  /** News may have been lost, so none is passed on until the whole state has been. */
  private isBehind = false
  private version = 0

  constructor(
    readonly id: string,
    private readonly now: () => number,
    private readonly onUnseated: (stay: Stay) => void,
  ) {}

  /** Takes a room that was read, and tells nobody. */
  learn(room: Room): void {
    if (room.version <= this.version) return
    this.room = room
    this.version = room.version
  }

  hear({ room, moved }: News): void {
    if (room.version <= this.version) return
    this.learn(room)
    if (this.isBehind) return
    if (moved) this.tell(moved)
    if (!moved || moved.clock === 0) this.announce()
  }

  /** The server's own change need not wait for its echo, unless it has overtaken another. */
  hearOwn(news: News): void {
    if (this.isBehind || news.room.version === this.version + 1) this.hear(news)
  }

  admitSpectator(stay: Stay): boolean {
    if (this.room) stay.client.send({ type: 'state', ...stateOf(this.room, this.now()) })
    stay.isAdmitted = this.room !== undefined
    return stay.isAdmitted
  }

  /** A store that has restarted may have gone back to an earlier version. */
  pause(): void {
    if (!this.isBehind && this.room && statusOf(this.room) === 'playing')
      this.tell({ type: 'state', ...stateOf(this.room, this.now()), status: 'paused' })
    this.isBehind = true
    this.version = 0
  }

  /** A room that the store has lost is over. */
  catchUp(): void {
    this.isBehind = false
    if (this.version > 0) this.announce()
    else if (this.room && statusOf(this.room) !== 'finished') for (const stay of this.stays) this.unseat(stay)
  }

  private announce(): void {
    const room = this.room as Room
    for (const stay of this.stays) {
      const { token, client, id, isAdmitted } = stay
      const seat = room.chairs.findIndex(({ link }) => link?.id === id)
      if (!token || isAdmitted === seat >= 0) continue
      if (isAdmitted) this.unseat(stay)
      else client.send({ type: 'seated', room: room.name, seat: seat as Seat, token })
      stay.isAdmitted = !isAdmitted
    }
    this.tell({ type: 'state', ...stateOf(room, this.now()) })
  }

  private unseat(stay: Stay): void {
    stay.client.send({ type: 'left' })
    this.onUnseated(stay)
  }

  private tell(message: ServerMessage): void {
    for (const { client, isAdmitted } of this.stays) if (isAdmitted) client.send(message)
  }
}
