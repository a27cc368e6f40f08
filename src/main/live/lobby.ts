import { randomBytes } from 'node:crypto'
import type { z } from 'zod'
import type { HostOptions } from '../../shared/arena/host-options'
import type { clientMessage, RoomSummary } from '../../shared/arena/protocol'
import type { Terms } from '../../shared/arena/referee'
import { t } from '../../shared/messages'
import { packShape, parseShape, type Shape, showShape } from '../../shared/rules/shape'
import { sha256 } from '../files/names'
import type { Archive } from './archive'
import { type Client, Refused, Room } from './room'
import type { Tenant } from './room-log'
import { RoomLog } from './room-log'
import type { Orphan } from './tenancy'

type Message = Exclude<z.output<typeof clientMessage>, { type: 'hello' | 'ping' }>

const MAX_SEATS = 20_000

/** Finds each client a room, and passes its messages on. */
export class Lobby {
  /** The rooms that have not finished. */
  private readonly rooms = new Map<string, Room>()
  /** Rooms opened by matchmaking that wait for a second player, by board and length. */
  private readonly offers = new Map<string, Room>()
  private readonly roomOf = new Map<Client, Room>()
  private readonly byTokenHash = new Map<string, Room>()

  constructor(
    private readonly options: HostOptions,
    private readonly tenant: Tenant,
    private readonly archive: Archive,
    orphans: Orphan[],
  ) {
    for (const { log, room: stored } of orphans) {
      // Two arenas that shared the folder may each have had a room of this name.
      const name = this.rooms.has(stored.name) ? makeRoomName() : stored.name
      const room = this.add(name, stored.terms, stored.games, log)
      room.restore(stored)
      this.register(room)
    }
  }

  list(): RoomSummary[] {
    return [...this.rooms.values()].map((room) => room.summary())
  }

  get gamesInPlay(): number {
    return [...this.rooms.values()].filter(({ status }) => status !== 'waiting').length
  }

  find(name: string): Room | undefined {
    return this.rooms.get(name)
  }

  handle(client: Client, message: Message): void {
    if (message.type === 'list') client.send({ type: 'rooms', rooms: this.list() })
    else if (message.type === 'move') this.current(client).play(client, message.move, message.game, message.ply)
    else if (message.type === 'resign') this.current(client).resign(client, message.forfeit)
    else if (message.type === 'leave') {
      this.remove(client, true)
      client.send({ type: 'left' })
    } else {
      const room = this.roomOf.get(client)
      if (room?.isSeated(client) && room.status !== 'finished')
        throw new Refused('refused', t('You have a seat in room {name}. Leave it first.', { name: room.name }))
      this.admit(client, message)
    }
  }

  remove(client: Client, isOnPurpose: boolean): void {
    const room = this.roomOf.get(client)
    this.roomOf.delete(client)
    room?.remove(client, isOnPurpose)
    if (room) this.retire(room)
  }

  close(): void {
    for (const room of this.rooms.values()) room.suspend()
  }

  private admit(
    client: Client,
    message: Extract<Message, { type: 'seek' | 'join' | 'resume' | 'watch' }>,
  ): void {
    const room = this.roomFor(message)
    this.remove(client, true)
    this.roomOf.set(client, room)
    if (message.type === 'watch') room.watch(client)
    else if (message.type === 'resume') room.resume(client, message.token)
    else {
      room.sit(client)
      this.register(room)
    }
  }

  private register(room: Room): void {
    for (const hash of room.tokenHashes) this.byTokenHash.set(hash, room)
  }

  private roomFor(message: Extract<Message, { type: 'seek' | 'join' | 'resume' | 'watch' }>): Room {
    if (message.type === 'resume')
      return (
        this.byTokenHash.get(sha256(message.token)) ??
        refuse(t('No seat has that token. Its series may have ended.'))
      )
    if (message.type === 'watch')
      return this.rooms.get(message.room) ?? refuse(t('There is no room {room}.', { room: message.room }))
    if (message.type === 'seek') {
      const shape = parseShape(message.board)
      const key = `${shape} ${message.games}`
      const offer = this.offers.get(key)
      const room = offer?.status === 'waiting' ? offer : this.open(makeRoomName(), shape, message.games)
      this.offers.set(key, room)
      return room
    }
    const shape = message.board === undefined ? undefined : parseShape(message.board)
    const room = this.rooms.get(message.room) ?? this.open(message.room, shape ?? [5, 5, 5], message.games ?? 1)
    if (room.status !== 'waiting')
      refuse(t('Both seats of room {name} are taken. You can watch it.', { name: room.name }))
    if (
      packShape(shape ?? room.shape) !== packShape(room.shape) ||
      (message.games ?? room.games) !== room.games
    )
      refuse(
        t('Room {name} is for a series of {games} on {shape}.', {
          name: room.name,
          games: room.games,
          shape: showShape(room.shape),
        }),
      )
    return room
  }

  private open(name: string, shape: Shape, games: number): Room {
    if (this.byTokenHash.size >= MAX_SEATS) refuse(t('The arena is full. Try again later.'))
    const { komi, maxMoves } = this.options
    return this.add(name, { shape, komi, maxMoves }, games, new RoomLog(this.tenant))
  }

  private add(name: string, terms: Terms, games: number, log: RoomLog): Room {
    const { moveTime, grace } = this.options
    const venue = { moveTime, grace, archive: this.archive, onGameEnd: (from: Room) => this.retire(from) }
    const room = new Room(name, terms, games, log, venue)
    this.rooms.set(name, room)
    return room
  }

  /** A finished room frees its name. Its tokens last a while, so that a player who dropped can learn the result. */
  private retire(room: Room): void {
    if (room.status !== 'finished' || this.rooms.get(room.name) !== room) return
    this.rooms.delete(room.name)
    const key = `${room.shape} ${room.games}`
    if (this.offers.get(key) === room) this.offers.delete(key)
    const forget = (): void => {
      for (const hash of room.tokenHashes)
        if (this.byTokenHash.get(hash) === room) this.byTokenHash.delete(hash)
    }
    if (room.tokenHashes.length < 2) forget()
    else setTimeout(forget, this.options.grace + 60_000).unref()
  }

  private current(client: Client): Room {
    return this.roomOf.get(client) ?? refuse(t('You are in no room. Send seek or join first.'))
  }
}

function makeRoomName(): string {
  return randomBytes(4).toString('hex')
}

function refuse(message: string): never {
  throw new Refused('refused', message)
}
