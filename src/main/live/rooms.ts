import { Refused } from '../../shared/arena/refused'
import type { Room } from '../../shared/arena/room'
import { type Change, type RoomEvent, step } from '../../shared/arena/step'
import { sha256 } from '../files/names'
import { Audience, type Client, type Stay } from './audience'
import { createRoomId } from './matching'
import { type ArenaStore, type News, StoreAway, type StoreListener } from './store'

/** The store calls again for what it could not have done. */
function passOver(error: unknown): void {
  if (!(error instanceof StoreAway)) console.error(error)
}

/** Puts events through the rules and into the store, and keeps each client with the audience of its room. */
export class Rooms implements StoreListener {
  /** Settles once the store is back, and every client has been told how things stand. */
  outage: Promise<void> | undefined
  private endOutage = (): void => {}
  private readonly audiences = new Map<string, { audience: Audience; ready: Promise<void> }>()
  private readonly stays = new Map<Client, Stay>()

  constructor(private readonly store: ArenaStore) {
    store.listen(this)
  }

  stayOf(client: Client): Stay | undefined {
    return this.stays.get(client)
  }

  /** From here on the client misses nothing that happens in the room. */
  async attach(client: Client, id: string, token?: string): Promise<Stay> {
    const { audience, ready } = this.audiences.get(id) ?? this.gather(id)
    const stay = { id: createRoomId(), client, audience, token, isAdmitted: false }
    audience.stays.add(stay)
    this.stays.set(client, stay)
    await ready.catch((error) => {
      this.detach(stay)
      throw error
    })
    return stay
  }

  detach(stay: Stay): void {
    const { audience, client } = stay
    if (!audience.stays.delete(stay)) return
    this.stays.delete(client)
    if (audience.stays.size > 0) return
    this.audiences.delete(audience.id)
    this.store.unfollow(audience.id)
  }

  /** False if the room is not as it was thought to be. */
  async tryEvent(room: Room, event: RoomEvent): Promise<boolean> {
    const change = this.stepNow(room, event)
    return change !== undefined && this.commit(room, change)
  }

  /** A room that is `known` spares a read. It may be out of date, so only a fresh one is reason to refuse or to do nothing. */
  async apply(id: string, event: RoomEvent, known?: Room): Promise<void> {
    let refusal: Refused | undefined
    try {
      if (known && (await this.tryEvent(known, event))) return
    } catch (error) {
      if (!(error instanceof Refused)) throw error
      refusal = error
    }
    for (;;) {
      const room = await this.store.read(id)
      if (!room && refusal) throw refusal
      const change = room && this.stepNow(room, event)
      if (!room || !change || (await this.commit(room, change))) return
    }
  }

  onNews(news: News): void {
    this.audiences.get(news.room.id)?.audience.hear(news)
  }

  onDue(id: string): Promise<void> {
    return this.apply(id, { type: 'tick' }).catch(passOver)
  }

  async onLost(server: string): Promise<void> {
    const rooms = (await this.store.list()).filter(({ chairs }) =>
      chairs.some(({ link }) => link?.server === server),
    )
    await Promise.all(rooms.map((room) => this.apply(room.id, { type: 'lose', server }, room)))
  }

  onAway(): void {
    this.outage ??= new Promise((resolve) => {
      this.endOutage = resolve
    })
    for (const { audience } of this.audiences.values()) audience.pause()
  }

  async onBack(): Promise<void> {
    const { server } = this.store
    await Promise.all(
      [...this.audiences.values()].map(({ audience }) => this.recover(audience).catch(passOver)),
    )
    if (this.store.server !== server) return
    for (const { audience } of this.audiences.values()) audience.catchUp()
    this.outage = undefined
    this.endOutage()
  }

  private stepNow(room: Room, event: RoomEvent): Change | undefined {
    return step(room, event, { now: this.store.now(), date: Date.now() })
  }

  private async commit(room: Room, change: Change): Promise<boolean> {
    const isStored = await this.store.commit(room, change)
    if (isStored && !change.isForgotten) this.audiences.get(room.id)?.audience.hearOwn(change)
    return isStored
  }

  private gather(id: string): { audience: Audience; ready: Promise<void> } {
    const audience = new Audience(
      id,
      () => this.store.now(),
      (stay) => this.detach(stay),
    )
    const gathered = { audience, ready: this.tuneIn(audience) }
    this.audiences.set(id, gathered)
    return gathered
  }

  /** In this order, so that no change falls between the two. */
  private async tuneIn(audience: Audience): Promise<void> {
    await this.store.follow(audience.id)
    const room = await this.store.read(audience.id)
    if (room) audience.learn(room)
  }

  private async recover(audience: Audience): Promise<void> {
    await this.tuneIn(audience)
    for (const { id, token, client } of [...audience.stays]) {
      const link = { id, server: this.store.server }
      if (token && !client.isGone)
        await this.apply(audience.id, { type: 'return', link, tokenHash: sha256(token) })
    }
  }
}
