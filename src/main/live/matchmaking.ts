import { randomBytes } from 'node:crypto'
import type { z } from 'zod'
import type { HostOptions } from '../../shared/arena/host-options'
import { type clientMessage, Refused } from '../../shared/arena/protocol'
import { createRoom, isUnattended, KEYS, type Room, statusOf } from '../../shared/arena/room'
import { msg, type Translatable } from '../../shared/messages'
import { packShape, parseShape, type Shape, showShape } from '../../shared/rules/shape'
import type { ArenaStore } from './store'

export type AdmissionRequest = Extract<
  z.output<typeof clientMessage>,
  { type: 'seek' | 'join' | 'resume' | 'watch' }
>

const MAX_ROOMS = 10_000

export function createRoomId(): string {
  return randomBytes(6).toString('hex')
}

export function createRoomName(): string {
  return randomBytes(4).toString('hex')
}

export function refuse(message: Translatable): never {
  throw new Refused('refused', message)
}

/** Whether a request to join a room names another board or another number of games. */
export function asksForOtherSettings(request: AdmissionRequest, { terms, games }: Room): boolean {
  if (request.type !== 'join') return false
  const shape = request.board === undefined ? terms.shape : parseShape(request.board)
  return packShape(shape) !== packShape(terms.shape) || (request.games ?? games) !== games
}

/**
 * Chooses the room for a client that holds no seat. The room may be a new one, which is not stored yet. It may also
 * be an unattended room with other settings, which the caller must close first.
 */
export async function roomFor(
  request: AdmissionRequest,
  store: ArenaStore,
  options: HostOptions,
): Promise<Room> {
  function open(name: string | undefined, shape: Shape, games: number): Room {
    if (store.size >= MAX_ROOMS) refuse(msg('arena.full', 'The arena is full. Try again later.'))
    const { komi, maxMoves, moveTime, grace } = options
    const plan = {
      name: name ?? createRoomName(),
      isOffer: !name,
      terms: { shape, komi, maxMoves },
      games,
      moveTime,
      grace,
    }
    return createRoom({ id: createRoomId(), ...plan }, store.now())
  }

  if (request.type === 'resume')
    refuse(msg('arena.unknownToken', 'No seat has that token. Its series may have ended.'))
  if (request.type === 'seek') {
    const shape = parseShape(request.board)
    return (await store.find(KEYS.offer({ shape }, request.games))) ?? open(undefined, shape, request.games)
  }
  const named = await store.find(KEYS.name(request.room))
  if (request.type === 'watch')
    return named ?? refuse(msg('arena.roomNotFound', 'There is no room {room}.', { room: request.room }))
  const room = named ?? open(request.room, parseShape(request.board ?? '5x5x5'), request.games ?? 1)
  const { name, games, terms } = room
  if (statusOf(room) !== 'waiting')
    refuse(msg('arena.roomFull', 'Both seats of room {name} are taken. You can watch it.', { name }))
  if (asksForOtherSettings(request, room) && !isUnattended(room))
    refuse(
      msg('arena.roomSettingsDiffer', 'Room {name} is for a series of {games} on {shape}.', {
        name,
        games,
        shape: showShape(terms.shape),
      }),
    )
  return room
}
