import { randomBytes } from 'node:crypto'
import type { z } from 'zod'
import type { HostOptions } from '../../shared/arena/host-options'
import type { clientMessage } from '../../shared/arena/protocol'
import { isUnattended, KEYS, statusOf, summaryOf } from '../../shared/arena/room'
import type { RoomEvent } from '../../shared/arena/step'
import { t } from '../../shared/messages'
import { sha256 } from '../files/names'
import type { Client } from './audience'
import { asksForOtherTerms, type Entrance, refuse, roomFor } from './matching'
import { Rooms } from './rooms'
import { type ArenaStore, StoreAway } from './store'

type Message = Exclude<z.output<typeof clientMessage>, { type: 'hello' }>

/** Carries out what clients ask. A client's messages must be given to it one at a time. */
export class Lobby {
  private readonly rooms: Rooms
  private isClosed = false

  constructor(
    private readonly options: HostOptions,
    private readonly store: ArenaStore,
  ) {
    this.rooms = new Rooms(store)
  }

  handle(client: Client, message: Message): Promise<void> {
    switch (message.type) {
      case 'ping':
        // Silence is what sends a client to another server, which may still have the store.
        return this.patiently(async () => client.send({ type: 'pong', id: message.id }))
      case 'list':
        return this.patiently(async () =>
          client.send({ type: 'rooms', rooms: (await this.store.list()).map(summaryOf) }),
        )
      case 'move':
      case 'resign':
        return this.play(client, message)
      case 'leave':
        return this.remove(client, 'leave').then(() => client.send({ type: 'left' }))
      default:
        return this.admit(client, message)
    }
  }

  async remove(client: Client, type: 'leave' | 'drop'): Promise<void> {
    const stay = this.rooms.stayOf(client)
    if (!stay) return
    const { id, audience, token } = stay
    this.rooms.detach(stay)
    if (token) await this.patiently(() => this.rooms.apply(audience.id, { type, by: id }, audience.room))
  }

  /** The connections that close from now on leave their rooms as they are. */
  close(): void {
    this.isClosed = true
  }

  /** Waits while the store is away. `work` may have been done in part, or wholly, when it is tried again. */
  private async patiently(work: () => Promise<void>): Promise<void> {
    while (!this.isClosed) {
      try {
        if (!this.rooms.outage) return await work()
      } catch (error) {
        if (!(error instanceof StoreAway)) throw error
      }
      await this.rooms.outage
    }
  }

  /** It is meant for the position that the client has been told of, so a second try cannot land elsewhere. */
  private async play(client: Client, message: Extract<Message, { type: 'move' | 'resign' }>): Promise<void> {
    const { id: by, audience } =
      this.rooms.stayOf(client) ?? refuse(t('You are in no room. Send seek or join first.'))
    const { game = 1, moves = [] } = audience.room ?? {}
    const event: RoomEvent =
      message.type === 'move'
        ? { type: 'move', by, move: message.move, game: message.game ?? game, ply: message.ply ?? moves.length }
        : { type: 'resign', by, game, cause: message.forfeit }
    await this.patiently(() => this.rooms.apply(audience.id, event, audience.room))
  }

  private async admit(client: Client, request: Entrance): Promise<void> {
    const { token: held, audience } = this.rooms.stayOf(client) ?? {}
    if (held && audience?.room && statusOf(audience.room) !== 'finished')
      refuse(t('You have a seat in room {name}. Leave it first.', { name: audience.room.name }))
    const token = request.type === 'resume' ? request.token : randomBytes(18).toString('base64url')
    await this.patiently(async () => {
      while (!client.isGone && !(await this.tryToAdmit(client, request, token)));
    })
  }

  /** A fresh token has a seat too, if the store went away just as it gave one. */
  private async tryToAdmit(client: Client, request: Entrance, token: string): Promise<boolean> {
    const { rooms, store } = this
    const tokenHash = sha256(token)
    const own = await store.find(KEYS.token(tokenHash))
    const room = own ?? (await roomFor(request, store, this.options))
    if (asksForOtherTerms(request, room) && isUnattended(room)) {
      await rooms.tryEvent(room, { type: 'close' })
      return false
    }
    await this.remove(client, 'leave')
    const stay = await rooms.attach(client, room.id, request.type === 'watch' ? undefined : token)
    const seat = { link: { id: stay.id, server: store.server }, tokenHash }
    let isIn = false
    try {
      if (!stay.token) isIn = stay.audience.admitSpectator(stay)
      else
        isIn = await rooms.tryEvent(
          room,
          own ? { type: 'resume', ...seat } : { type: 'sit', ...seat, name: client.name },
        )
    } finally {
      if (!isIn) rooms.detach(stay)
    }
    return isIn
  }
}
