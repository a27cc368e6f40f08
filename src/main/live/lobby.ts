import { randomBytes } from 'node:crypto'
import type { z } from 'zod'
import type { HostOptions } from '../../shared/arena/host-options'
import type { clientMessage, RoomSummary } from '../../shared/arena/protocol'
import { packShape, parseShape, type Shape, showShape } from '../../shared/rules/shape'
import { type Client, type FinishedGame, Refused, Room } from './room'

type Message = Exclude<z.output<typeof clientMessage>, { type: 'hello' | 'ping' }>

const MAX_SEATS = 20_000

/** Finds each client a room, and passes its messages on. */
export class Lobby {
  /** The rooms that have not finished. */
  private readonly rooms = new Map<string, Room>()
  /** Rooms opened by matchmaking that wait for a second player, by board and length. */
  private readonly offers = new Map<string, Room>()
  private readonly roomOf = new Map<Client, Room>()
  private readonly byToken = new Map<string, Room>()
  private readonly tokensOf = new WeakMap<Room, string[]>()

  constructor(
    private readonly options: HostOptions,
    private readonly onGameEnd: (game: FinishedGame) => void,
  ) {}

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
        throw new Refused('refused', `You have a seat in room ${room.name}. Leave it first.`)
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
    for (const room of this.rooms.values()) room.stopClocks()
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
      const token = room.sit(client)
      this.byToken.set(token, room)
      this.tokensOf.set(room, [...(this.tokensOf.get(room) ?? []), token])
    }
  }

  private roomFor(message: Extract<Message, { type: 'seek' | 'join' | 'resume' | 'watch' }>): Room {
    if (message.type === 'resume')
      return this.byToken.get(message.token) ?? refuse('No seat has that token. Its series may have ended.')
    if (message.type === 'watch')
      return this.rooms.get(message.room) ?? refuse(`There is no room ${message.room}.`)
    if (message.type === 'seek') {
      const shape = parseShape(message.board)
      const key = `${shape} ${message.games}`
      const offer = this.offers.get(key)
      const room =
        offer?.status === 'waiting' ? offer : this.open(randomBytes(4).toString('hex'), shape, message.games)
      this.offers.set(key, room)
      return room
    }
    const shape = message.board === undefined ? undefined : parseShape(message.board)
    const room = this.rooms.get(message.room) ?? this.open(message.room, shape ?? [5, 5, 5], message.games ?? 1)
    if (room.status !== 'waiting') refuse(`Both seats of room ${room.name} are taken. You can watch it.`)
    if (
      packShape(shape ?? room.shape) !== packShape(room.shape) ||
      (message.games ?? room.games) !== room.games
    )
      refuse(`Room ${room.name} is for a series of ${room.games} on ${showShape(room.shape)}.`)
    return room
  }

  private open(name: string, shape: Shape, games: number): Room {
    if (this.byToken.size >= MAX_SEATS) refuse('The arena is full. Try again later.')
    const room = new Room(name, shape, games, this.options, (game, from) => {
      this.onGameEnd(game)
      this.retire(from)
    })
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
      for (const token of this.tokensOf.get(room) ?? []) this.byToken.delete(token)
    }
    if (room.summary().results.length === 0) forget()
    else setTimeout(forget, this.options.grace + 60_000).unref()
  }

  private current(client: Client): Room {
    return this.roomOf.get(client) ?? refuse('You are in no room. Send seek or join first.')
  }
}

function refuse(message: string): never {
  throw new Refused('refused', message)
}
