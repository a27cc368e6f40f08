import { Refused } from '../../shared/arena/protocol'
import type { Room } from '../../shared/arena/room'
import { type RoomChange, type RoomEvent, step } from '../../shared/arena/step'
import { sha256 } from '../files/names'
import { type LiveSession, RoomBroadcaster, type Subscription } from './broadcaster'
import { createRoomId } from './matchmaking'
import { type ArenaStore, type RoomUpdate, type StoreListener, StoreUnavailable } from './store'

/** An outage is not logged here, because the store asks for the same work again once it is back. */
function logUnexpected(error: unknown): void {
  if (!(error instanceof StoreUnavailable)) console.error(error)
}

/** Applies events to rooms and commits them to the store, and subscribes each session to its room's updates. */
export class Rooms implements StoreListener {
  /**
   * During an outage, a promise that resolves once the store is back and every session has been sent its room's
   * state.
   */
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

  /** Once this resolves, the session misses no change of the room. */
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

  /** Makes one attempt. It returns false if the event changes nothing, or if the stored room is no longer `room`. */
  async tryEvent(room: Room, event: RoomEvent): Promise<boolean> {
    const change = this.stepNow(room, event)
    return change !== undefined && this.commit(room, change)
  }

  /**
   * Applies an event, and retries until its commit succeeds. A `cached` room saves the first read. That room may be
   * out of date, so the event is refused or ignored only after a fresh read.
   */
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

  /** The subscription comes before the read, so that no change can fall between the two. */
  private async subscribeAndRead(broadcaster: RoomBroadcaster): Promise<void> {
    await this.store.subscribe(broadcaster.id)
    const room = await this.store.read(broadcaster.id)
    if (room) broadcaster.remember(room)
  }

  /** Subscribes again after an outage, and takes back the seats of the players who are still connected. */
  private async recover(broadcaster: RoomBroadcaster): Promise<void> {
    await this.subscribeAndRead(broadcaster)
    for (const { id, token, session } of [...broadcaster.subscriptions]) {
      const connection = { id, server: this.store.serverId }
      if (token && !session.isClosed)
        await this.apply(broadcaster.id, { type: 'serverRecovered', connection, tokenHash: sha256(token) })
    }
  }
}
