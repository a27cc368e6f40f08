import { Refused } from '../../shared/arena/protocol'
import type { Room } from '../../shared/arena/room'
import { type RoomChange, type RoomEvent, step } from '../../shared/arena/step'
import { sha256 } from '../files/names'
import { type LiveSession, RoomBroadcaster, type Subscription } from './broadcaster'
import { createRoomId } from './matchmaking'
import { type ArenaStore, type RoomUpdate, type StoreListener, StoreUnavailable } from './store'

/** The store calls again for what it could not have done. */
function logUnexpected(error: unknown): void {
  if (!(error instanceof StoreUnavailable)) console.error(error)
}

/** Puts events through the rules and into the store, and keeps each client with the broadcaster of its room. */
export class Rooms implements StoreListener {
  /** Settles once the store is back, and every client has been told how things stand. */
  outage: Promise<void> | undefined
  private endOutage = (): void => {}
  private readonly broadcasters = new Map<string, { broadcaster: RoomBroadcaster; ready: Promise<void> }>()
  private readonly subscriptions = new Map<LiveSession, Subscription>()

  constructor(private readonly store: ArenaStore) {
    store.listen(this)
  }

  subscriptionOf(session: LiveSession): Subscription | undefined {
    return this.subscriptions.get(session)
  }

  /** From here on the client misses nothing that happens in the room. */
  async attach(session: LiveSession, id: string, token?: string): Promise<Subscription> {
    const { broadcaster, ready } = this.broadcasters.get(id) ?? this.openBroadcaster(id)
    const subscription = { id: createRoomId(), session, broadcaster, token, isActive: false }
    broadcaster.subscriptions.add(subscription)
    this.subscriptions.set(session, subscription)
    await ready.catch((error) => {
      this.detach(subscription)
      throw error
    })
    return subscription
  }

  detach(subscription: Subscription): void {
    const { broadcaster, session } = subscription
    if (!broadcaster.subscriptions.delete(subscription)) return
    this.subscriptions.delete(session)
    if (broadcaster.subscriptions.size > 0) return
    this.broadcasters.delete(broadcaster.id)
    this.store.unsubscribe(broadcaster.id)
  }

  /** False if the room is not as it was thought to be. */
  async tryEvent(room: Room, event: RoomEvent): Promise<boolean> {
    const change = this.stepNow(room, event)
    return change !== undefined && this.commit(room, change)
  }

  /** A room that is `cached` spares a read. It may be out of date, so only a fresh one is reason to refuse or to do nothing. */
  async apply(id: string, event: RoomEvent, cached?: Room): Promise<void> {
    let refusal: Refused | undefined
    try {
      if (cached && (await this.tryEvent(cached, event))) return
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

  onUpdate(update: RoomUpdate): void {
    this.broadcasters.get(update.room.id)?.broadcaster.receive(update)
  }

  onDeadline(id: string): Promise<void> {
    return this.apply(id, { type: 'tick' }).catch(logUnexpected)
  }

  async onServerLost(server: string): Promise<void> {
    const affected = (await this.store.list()).filter(({ servers }) => servers.includes(server))
    await Promise.all(affected.map(({ id }) => this.apply(id, { type: 'serverLost', server })))
  }

  onOffline(): void {
    this.outage ??= new Promise((resolve) => {
      this.endOutage = resolve
    })
    for (const { broadcaster } of this.broadcasters.values()) broadcaster.pause()
  }

  async onOnline(): Promise<void> {
    const { serverId: server } = this.store
    await Promise.all(
      [...this.broadcasters.values()].map(({ broadcaster }) => this.recover(broadcaster).catch(logUnexpected)),
    )
    if (this.store.serverId !== server) return
    for (const { broadcaster } of this.broadcasters.values()) broadcaster.resume()
    this.outage = undefined
    this.endOutage()
  }

  private stepNow(room: Room, event: RoomEvent): RoomChange | undefined {
    return step(room, event, { now: this.store.now(), date: Date.now() })
  }

  private async commit(room: Room, change: RoomChange): Promise<boolean> {
    const isStored = await this.store.commit(room, change)
    if (isStored && !change.isDeleted) this.broadcasters.get(room.id)?.broadcaster.receiveOwn(change)
    return isStored
  }

  private openBroadcaster(id: string): { broadcaster: RoomBroadcaster; ready: Promise<void> } {
    const broadcaster = new RoomBroadcaster(
      id,
      () => this.store.now(),
      (subscription) => this.detach(subscription),
    )
    const opened = { broadcaster, ready: this.subscribeAndRead(broadcaster) }
    this.broadcasters.set(id, opened)
    return opened
  }

  /** In this order, so that no change falls between the two. */
  private async subscribeAndRead(broadcaster: RoomBroadcaster): Promise<void> {
    await this.store.subscribe(broadcaster.id)
    const room = await this.store.read(broadcaster.id)
    if (room) broadcaster.remember(room)
  }

  private async recover(broadcaster: RoomBroadcaster): Promise<void> {
    await this.subscribeAndRead(broadcaster)
    for (const { id, token, session } of [...broadcaster.subscriptions]) {
      const connection = { id, server: this.store.serverId }
      if (token && !session.isClosed)
        await this.apply(broadcaster.id, { type: 'serverRecovered', connection, tokenHash: sha256(token) })
    }
  }
}
