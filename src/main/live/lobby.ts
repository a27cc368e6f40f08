import { randomBytes } from 'node:crypto'
import type { z } from 'zod'
import type { HostOptions } from '../../shared/arena/host-options'
import type { clientMessage } from '../../shared/arena/protocol'
import { isUnattended, KEYS, statusOf } from '../../shared/arena/room'
import type { RoomEvent } from '../../shared/arena/step'
import { msg } from '../../shared/messages'
import { sha256 } from '../files/names'
import type { LiveSession } from './broadcaster'
import { type AdmissionRequest, asksForOtherSettings, refuse, roomFor } from './matchmaking'
import { Rooms } from './rooms'
import { type ArenaStore, StoreUnavailable } from './store'

type Message = Exclude<z.output<typeof clientMessage>, { type: 'hello' }>

/** Handles the requests of clients. The caller must pass each session's messages one at a time. */
export class Lobby {
  private readonly rooms: Rooms
  private isClosed = false

  constructor(
    private readonly options: HostOptions,
    private readonly store: ArenaStore,
  ) {
    this.rooms = new Rooms(store)
  }

  handle(session: LiveSession, message: Message): Promise<void> {
    switch (message.type) {
      case 'ping':
        // A ping goes unanswered during an outage, so that the client moves to another server, which may reach the
        // store.
        return this.retryThroughOutage(async () => session.send({ type: 'pong', id: message.id }))
      case 'list':
        return this.retryThroughOutage(async () =>
          session.send({ type: 'rooms', rooms: (await this.store.list()).map(({ summary }) => summary) }),
        )
      case 'move':
      case 'resign':
        return this.play(session, message)
      case 'leave':
        return this.remove(session, 'leave').then(() => session.send({ type: 'left' }))
      default:
        return this.admit(session, message)
    }
  }

  async remove(session: LiveSession, type: 'leave' | 'drop'): Promise<void> {
    const subscription = this.rooms.subscriptionOf(session)
    if (!subscription) return
    const { id, broadcaster, token } = subscription
    this.rooms.detach(subscription)
    if (token)
      await this.retryThroughOutage(() =>
        this.rooms.apply(broadcaster.id, { type, connectionId: id }, broadcaster.room),
      )
  }

  /**
   * After this call a closing connection changes no room, so that a shutdown does not count as its players dropping.
   */
  close(): void {
    this.isClosed = true
  }

  /**
   * Runs `work` once the store is available, and again after any outage that interrupts it. It must be safe to
   * repeat.
   */
  private async retryThroughOutage(work: () => Promise<void>): Promise<void> {
    while (!this.isClosed) {
      try {
        if (!this.rooms.outage) return await work()
      } catch (error) {
        if (!(error instanceof StoreUnavailable)) throw error
      }
      await this.rooms.outage
    }
  }

  /**
   * The event names the position that the client was last sent, so that a retry cannot play the move in another one.
   */
  private async play(
    session: LiveSession,
    message: Extract<Message, { type: 'move' | 'resign' }>,
  ): Promise<void> {
    const { id: connectionId, broadcaster } =
      this.rooms.subscriptionOf(session) ??
      refuse(msg('arena.notInRoom', 'You are in no room. Send seek or join first.'))
    const { game = 1, moves = [] } = broadcaster.room ?? {}
    const event: RoomEvent =
      message.type === 'move'
        ? {
            type: 'move',
            connectionId,
            move: message.move,
            game: message.game ?? game,
            ply: message.ply ?? moves.length,
          }
        : { type: 'resign', connectionId, game, cause: message.forfeit }
    await this.retryThroughOutage(() => this.rooms.apply(broadcaster.id, event, broadcaster.room))
  }

  private async admit(session: LiveSession, request: AdmissionRequest): Promise<void> {
    const { token: heldToken, broadcaster } = this.rooms.subscriptionOf(session) ?? {}
    if (heldToken && broadcaster?.room && statusOf(broadcaster.room) !== 'finished')
      refuse(
        msg('arena.alreadySeated', 'You have a seat in room {name}. Leave it first.', {
          name: broadcaster.room.name,
        }),
      )
    const token = request.type === 'resume' ? request.token : randomBytes(18).toString('base64url')
    await this.retryThroughOutage(async () => {
      while (!session.isClosed && !(await this.tryToAdmit(session, request, token)));
    })
  }

  /**
   * Returns false if the room changed meanwhile, so that the caller should try again. Even a new token is looked up
   * first, since an earlier attempt may have been committed just as an outage began.
   */
  private async tryToAdmit(session: LiveSession, request: AdmissionRequest, token: string): Promise<boolean> {
    const { rooms, store } = this
    const tokenHash = sha256(token)
    const own = await store.find(KEYS.token(tokenHash))
    const room = own ?? (await roomFor(request, store, this.options))
    if (asksForOtherSettings(request, room) && isUnattended(room)) {
      await rooms.tryEvent(room, { type: 'close' })
      return false
    }
    await this.remove(session, 'leave')
    const subscription = await rooms.attach(session, room.id, request.type === 'watch' ? undefined : token)
    const seat = { connection: { id: subscription.id, server: store.serverId }, tokenHash }
    let isAdmitted = false
    try {
      if (!subscription.token) isAdmitted = subscription.broadcaster.admitSpectator(subscription)
      else
        isAdmitted = await rooms.tryEvent(
          room,
          own ? { type: 'resume', ...seat } : { type: 'sit', ...seat, name: session.name },
        )
    } finally {
      if (!isAdmitted) rooms.detach(subscription)
    }
    return isAdmitted
  }
}
