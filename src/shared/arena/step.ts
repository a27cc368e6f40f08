// The rules of a live room, as a pure reducer. `step` takes a room, an event and the time, and returns the next room
// with what must be broadcast and saved. It does no I/O, so every server and both stores follow the same rules.

import { msgOf } from '../errors'
import { msg, type Translatable } from '../messages'
import { makePlainMove, parseLegalMove } from '../notation/coordinates'
import { BLACK, type Colour, type Move, playerAfter } from '../rules/moves'
import { colourOfSeat } from './live-client'
import { Refused, type Seat, type ServerMessage } from './protocol'
import { Referee, type Ruling } from './referee'
import { deadlineOf, isUnattended, type Room, type RoomPlayer, roomAt, statusOf } from './room'

type ConnectionRef = NonNullable<RoomPlayer['link']>

/** How a game ended. There is no ruling if both players stayed disconnected. */
export interface GameEnd {
  ruling?: Ruling
  endsSeries: boolean
}

export type RoomEvent =
  /**
   * A player takes a seat. In an unattended room the newcomer replaces the absent player, so that no game begins
   * against nobody.
   */
  | { type: 'sit'; connection: ConnectionRef; tokenHash: string; name: string }
  /**
   * A player takes a seat back with its token. Any connection that still holds the seat, perhaps a dead one, loses
   * it.
   */
  | { type: 'resume'; connection: ConnectionRef; tokenHash: string }
  /** The connection's server is back after an outage. All clocks are reset, so that the outage costs nobody time. */
  | { type: 'serverRecovered'; connection: ConnectionRef; tokenHash: string }
  /** A player who leaves forfeits at once. One whose connection drops has the grace period. */
  | { type: 'leave' | 'drop'; connectionId: string }
  /** A server has stopped, so all its connections count as dropped. */
  | { type: 'serverLost'; server: string }
  | { type: 'move'; connectionId: string; move: string; game: number; ply: number }
  /** A resignation with a `cause` means that the player's bot has failed, which counts as a forfeit. */
  | { type: 'resign'; connectionId: string; game: number; cause?: string }
  /** The room's deadline may have passed. */
  | { type: 'tick' }
  /** An unattended room is closed, because somebody needs its name for another series. */
  | { type: 'close' }
  /** A room is restored from its log, in which the game may already have ended. */
  | { type: 'restore'; ending?: GameEnd }

/** `now` is the arena's clock. `date` is the Unix time in milliseconds, which goes into the names of files. */
export interface EventTime {
  now: number
  date: number
}

export interface RoomChange {
  room: Room
  /** The move to broadcast. If it ends the game, the room's state is broadcast after it. */
  moved?: Extract<ServerMessage, { type: 'moved' }>
  /** A game to save and rate, with the room as it was at the end of that game. */
  ended?: GameEnd & { room: Room }
  /** Whether the store should delete the room. */
  isDeleted?: boolean
}

/** A finished room is kept for this long after its grace period. */
const RESULT_TTL_MS = 60_000

function withFullClocks(room: Room): Room {
  return {
    ...room,
    clock: room.moveTime,
    chairs: room.chairs.map((player) => ({ ...player, grace: room.grace })),
  }
}

function withConnection(room: Room, seat: number, link: RoomPlayer['link']): Room {
  return { ...room, chairs: room.chairs.map((player, each) => (each === seat ? { ...player, link } : player)) }
}

/** Starts a game and names its file. No part of the name comes from a client, so a client cannot choose a path. */
function beginGame(room: Room, game: number, { date }: EventTime): Room {
  const stamp = new Date(date).toISOString().replace(/[-:.Z]/g, '')
  const tag = (Number.parseInt(room.id, 16) + game).toString(16).padStart(6, '0').slice(-6)
  return { ...room, game, moves: [], file: `live_${stamp}_${tag}.tgn` }
}

function endGame(room: Room, ending: GameEnd, at: EventTime): RoomChange {
  const { ruling, endsSeries } = ending
  const black = colourOfSeat(0, room.game) === BLACK ? 0 : 1
  const seat = ruling && ({ black, white: 1 - black, draw: null }[ruling.winner] as Seat | null)
  const after = withFullClocks({
    ...room,
    results: ruling ? [...room.results, { ...ruling, seat: seat ?? null }] : room.results,
  })
  return {
    room:
      endsSeries || room.game === room.games
        ? { ...after, expires: at.now + room.grace + RESULT_TTL_MS }
        : beginGame(after, room.game + 1, at),
    ended: { ...ending, room },
  }
}

function forfeit(
  room: Room,
  colour: Colour,
  cause: Translatable,
  endsSeries: boolean,
  at: EventTime,
): RoomChange {
  return endGame(room, { ruling: new Referee(room.terms, room.moves).forfeit(colour, cause), endsSeries }, at)
}

function seatOf({ chairs }: Room, connectionId: string): number {
  return chairs.findIndex(({ link }) => link?.id === connectionId)
}

function colourInPlay(room: Room, connectionId: string): Colour {
  const seat = seatOf(room, connectionId)
  const status = statusOf(room)
  if (seat < 0) throw new Refused('refused', msg('arena.noSeat', 'You have no seat in this room.'))
  if (status === 'waiting')
    throw new Refused(
      'out-of-turn',
      msg('arena.notStarted', 'The game has not begun: the other seat is empty.'),
    )
  if (status === 'finished') throw new Refused('out-of-turn', msg('arena.seriesOver', 'The series is over.'))
  return colourOfSeat(seat, room.game)
}

function refuseAsLate({ game, moves }: Room): never {
  throw new Refused(
    'out-of-turn',
    msg('arena.staleMove', 'That move is for another position: this is game {game}, after {moves} moves.', {
      game,
      moves: moves.length,
    }),
  )
}

function play(
  room: Room,
  { connectionId, move: text, game, ply }: Extract<RoomEvent, { type: 'move' }>,
  at: EventTime,
): RoomChange {
  const colour = colourInPlay(room, connectionId)
  if (statusOf(room) === 'paused')
    throw new Refused('out-of-turn', msg('arena.paused', 'The game is paused until your opponent reconnects.'))
  if (colour !== playerAfter(room.moves.length))
    throw new Refused(
      'out-of-turn',
      colour === BLACK
        ? msg('arena.whitesTurn', "It is White's turn.")
        : msg('arena.blacksTurn', "It is Black's turn."),
    )
  if (game !== room.game || ply !== room.moves.length) refuseAsLate(room)
  const referee = new Referee(room.terms, room.moves)
  let move: Move
  try {
    move = parseLegalMove(referee.board, text)
  } catch (error) {
    throw new Refused('illegal', msgOf(error))
  }
  referee.play(move)
  const { ruling } = referee
  const after = { ...room, moves: [...room.moves, move], clock: room.moveTime }
  return {
    ...(ruling ? endGame(after, { ruling, endsSeries: false }, at) : { room: after }),
    moved: {
      type: 'moved',
      game,
      ply,
      move: makePlainMove(room.terms.shape, move),
      clock: ruling ? 0 : room.moveTime,
    },
  }
}

function resign(
  room: Room,
  { connectionId, game, cause }: Extract<RoomEvent, { type: 'resign' }>,
  at: EventTime,
): RoomChange {
  const colour = colourInPlay(room, connectionId)
  if (game !== room.game) refuseAsLate(room)
  if (cause) return forfeit(room, colour, cause, false, at)
  const referee = new Referee(room.terms, room.moves)
  referee.resign(colour)
  return endGame({ ...room, moves: referee.moves }, { ruling: referee.ruling, endsSeries: false }, at)
}

/** Ends a room in which no game has begun. */
function close(room: Room, at: EventTime): RoomChange {
  return { room: { ...room, expires: at.now } }
}

function vacate(room: Room, seats: number[], isDeliberate: boolean, at: EventTime): RoomChange | undefined {
  if (seats.length === 0) return undefined
  const after = seats.reduce((result, seat) => withConnection(result, seat, null), room)
  const status = statusOf(room)
  if (status === 'finished' || !isDeliberate) return { room: after }
  if (status === 'waiting') return close(after, at)
  return forfeit(after, colourOfSeat(seats[0], room.game), msg('termination.left', 'left the game'), true, at)
}

function handleTimeout(room: Room, at: EventTime): RoomChange {
  const { chairs, game, moves, moveTime } = room
  if (statusOf(room) === 'finished') return { room, isDeleted: true }
  if (isUnattended(room)) return close(room, at)
  const away = chairs.findIndex(({ link }) => !link)
  if (away < 0)
    return forfeit(
      room,
      playerAfter(moves.length),
      msg('termination.timedOut', 'took longer than {moveTime} ms', { moveTime }),
      false,
      at,
    )
  return chairs[1 - away].link
    ? forfeit(
        room,
        colourOfSeat(away, game),
        msg('termination.notReconnected', 'did not reconnect in time'),
        true,
        at,
      )
    : endGame(room, { endsSeries: true }, at)
}

function applyEvent(before: Room, event: RoomEvent, at: EventTime): RoomChange | undefined {
  const room = roomAt(before, at.now)
  const seatsWhere = (matches: (link: ConnectionRef) => boolean): number[] =>
    room.chairs.flatMap(({ link }, seat) => (link && matches(link) ? seat : []))
  switch (event.type) {
    case 'sit': {
      const { name, tokenHash, connection } = event
      if (statusOf(room) !== 'waiting') return undefined
      const present = room.chairs.filter((player) => player.link)
      const after = { ...room, chairs: [...present, { name, tokenHash, link: connection, grace: room.grace }] }
      return { room: after.chairs.length === 2 ? beginGame(after, 1, at) : after }
    }
    case 'resume':
    case 'serverRecovered': {
      const seat = room.chairs.findIndex(({ tokenHash }) => tokenHash === event.tokenHash)
      if (seat < 0) return undefined
      const after = withConnection(room, seat, event.connection)
      if (event.type === 'resume') return { room: after }
      const { id } = room.chairs[seat].link ?? event.connection
      return id === event.connection.id ? { room: withFullClocks(after) } : undefined
    }
    case 'leave':
    case 'drop':
      return vacate(
        room,
        seatsWhere(({ id }) => id === event.connectionId),
        event.type === 'leave',
        at,
      )
    case 'serverLost':
      return vacate(
        room,
        seatsWhere(({ server }) => server === event.server),
        false,
        at,
      )
    case 'move':
      return play(room, event, at)
    case 'resign':
      return resign(room, event, at)
    case 'tick':
      return at.now >= (deadlineOf(before) ?? Infinity) ? handleTimeout(room, at) : undefined
    case 'close':
      return isUnattended(room) ? close(room, at) : undefined
    case 'restore': {
      const { ruling } = new Referee(room.terms, room.moves)
      const ending = event.ending ?? (ruling && { ruling, endsSeries: false })
      return ending ? endGame(room, ending, at) : { room }
    }
  }
}

/** Returns undefined if the event changes nothing. It throws `Refused` for a message that breaks the rules. */
export function step(room: Room, event: RoomEvent, at: EventTime): RoomChange | undefined {
  const change = applyEvent(room, event, at)
  return change && { ...change, room: { ...change.room, version: room.version + 1 } }
}
