import { randomBytes } from 'node:crypto'
import type { HostOptions } from '../../shared/arena/host-options'
import { colourOfSeat } from '../../shared/arena/live-client'
import type { ErrorCode, RoomState, RoomSummary, Seat, ServerMessage } from '../../shared/arena/protocol'
import { Referee, type Ruling, type Terms } from '../../shared/arena/referee'
import { messageOf } from '../../shared/errors'
import { makePlainMove, parseLegalMove } from '../../shared/notation/coordinates'
import { BLACK, type Colour, type Move, showColour } from '../../shared/rules/moves'
import type { Shape } from '../../shared/rules/shape'
import { Countdown } from './countdown'

export interface Client {
  name: string
  send(message: ServerMessage): void
}

/** Thrown to answer a message with an error. Nothing has changed when it is. */
export class Refused extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message)
  }
}

export interface FinishedGame {
  room: string
  game: number
  terms: Terms
  black: string
  white: string
  moves: Move[]
  ruling: Ruling
}

interface Chair {
  name: string
  token: string
  client: Client | undefined
  grace: Countdown
}

/** A series of games between two seats, with its spectators. */
export class Room {
  private readonly terms: Terms
  private readonly chairs: Chair[] = []
  private readonly spectators = new Set<Client>()
  private readonly results: RoomSummary['results'] = []
  private readonly clock: Countdown
  private referee: Referee
  private game = 1
  private isFinished = false

  constructor(
    readonly name: string,
    readonly shape: Shape,
    readonly games: number,
    private readonly options: HostOptions,
    private readonly onGameEnd: (game: FinishedGame, room: Room) => void,
  ) {
    this.terms = { shape, komi: options.komi, maxMoves: options.maxMoves }
    this.referee = new Referee(this.terms)
    this.clock = new Countdown(options.moveTime, () =>
      this.forfeit(this.referee.board.player, `took longer than ${options.moveTime} ms`),
    )
  }

  get status(): RoomSummary['status'] {
    if (this.isFinished) return 'finished'
    if (this.chairs.length < 2) return 'waiting'
    return this.chairs.every((chair) => chair.client) ? 'playing' : 'paused'
  }

  summary(): RoomSummary {
    const { name, shape, games, game, status, results } = this
    const players = this.chairs.map((chair) => ({ name: chair.name, connected: chair.client !== undefined }))
    return { room: name, shape, komi: this.terms.komi, games, game, status, players, results }
  }

  state(): RoomState {
    return {
      ...this.summary(),
      moves: this.referee.moves.map((move) => makePlainMove(this.shape, move)),
      clock: this.clock.left,
    }
  }

  isSeated(client: Client): boolean {
    return this.seatOf(client) !== undefined
  }

  /** Returns the seat's token. */
  sit(client: Client): string {
    const seat = this.chairs.length as Seat
    const grace = new Countdown(this.options.grace, () => this.abandon(seat, 'did not reconnect in time'))
    const chair = { name: client.name, token: randomBytes(18).toString('base64url'), client, grace }
    this.chairs.push(chair)
    this.resume(client, chair.token)
    return chair.token
  }

  /** A connection that still holds the seat, perhaps a dead one, loses it to this one. */
  resume(client: Client, token: string): void {
    const seat = this.chairs.findIndex((chair) => chair.token === token) as Seat
    const chair = this.chairs[seat]
    if (chair.client !== client) chair.client?.send({ type: 'left' })
    chair.client = client
    client.send({ type: 'seated', room: this.name, seat, token })
    this.announce()
  }

  watch(client: Client): void {
    this.spectators.add(client)
    client.send({ type: 'state', ...this.state() })
  }

  /** A player who leaves on purpose forfeits at once. One whose connection drops has the grace period. */
  remove(client: Client, isOnPurpose: boolean): void {
    this.spectators.delete(client)
    const seat = this.seatOf(client)
    if (seat === undefined) return
    this.chairs[seat].client = undefined
    if (this.status === 'waiting') this.isFinished = true
    if (isOnPurpose && !this.isFinished) this.abandon(seat, 'left the game')
    else this.announce()
  }

  play(client: Client, text: string, game = this.game, ply = this.referee.moves.length): void {
    const { referee } = this
    const { board, moves } = referee
    const colour = this.colourInPlay(client)
    if (this.status === 'paused')
      throw new Refused('out-of-turn', 'The game is paused until your opponent reconnects.')
    if (colour !== board.player) throw new Refused('out-of-turn', `It is ${showColour(board.player)}'s turn.`)
    if (game !== this.game || ply !== moves.length)
      throw new Refused(
        'out-of-turn',
        `That move is for another position: this is game ${this.game}, after ${moves.length} moves.`,
      )
    let move: Move
    try {
      move = parseLegalMove(board, text)
    } catch (error) {
      throw new Refused('illegal', messageOf(error))
    }
    referee.play(move)
    this.clock.reset()
    this.broadcast({
      type: 'moved',
      game,
      ply,
      move: makePlainMove(this.shape, move),
      clock: referee.ruling ? 0 : this.clock.left,
    })
    if (referee.ruling) this.end()
    else this.clock.start()
  }

  /** With a cause, the client's bot has broken down, which is a forfeit. */
  resign(client: Client, cause?: string): void {
    const colour = this.colourInPlay(client)
    if (cause) this.referee.forfeit(colour, cause)
    else this.referee.resign(colour)
    this.end()
  }

  stopClocks(): void {
    this.isFinished = true
    this.runClocks()
  }

  private seatOf(client: Client): Seat | undefined {
    const seat = this.chairs.findIndex((chair) => chair.client === client)
    return seat < 0 ? undefined : (seat as Seat)
  }

  private colourInPlay(client: Client): Colour {
    const seat = this.seatOf(client)
    if (seat === undefined) throw new Refused('refused', 'You have no seat in this room.')
    if (this.status === 'waiting')
      throw new Refused('out-of-turn', 'The game has not begun: the other seat is empty.')
    if (this.isFinished) throw new Refused('out-of-turn', 'The series is over.')
    return colourOfSeat(seat, this.game)
  }

  private abandon(seat: Seat, cause: string): void {
    this.forfeit(colourOfSeat(seat, this.game), cause, true)
  }

  private forfeit(colour: Colour, cause: string, endsSeries = false): void {
    this.referee.forfeit(colour, cause)
    this.end(endsSeries)
  }

  private end(endsSeries = false): void {
    const { name, game, terms } = this
    const { moves } = this.referee
    const ruling = this.referee.ruling as Ruling
    const blackSeat = colourOfSeat(0, game) === BLACK ? 0 : 1
    const [black, white] = [blackSeat, 1 - blackSeat].map((seat) => this.chairs[seat].name)
    this.results.push({
      ...ruling,
      seat: { black: blackSeat, white: 1 - blackSeat, draw: null }[ruling.winner] as Seat | null,
    })
    this.isFinished = endsSeries || game === this.games
    if (!this.isFinished) {
      this.game++
      this.referee = new Referee(terms)
    }
    for (const countdown of [this.clock, ...this.chairs.map((chair) => chair.grace)]) countdown.reset()
    this.onGameEnd({ room: name, game, terms, black, white, moves, ruling }, this)
    this.announce()
  }

  private runClocks(): void {
    if (this.status === 'playing') this.clock.start()
    else this.clock.stop()
    for (const { client, grace } of this.chairs) {
      if (!client && this.status === 'paused') grace.start()
      else grace.stop()
    }
  }

  private announce(): void {
    this.runClocks()
    this.broadcast({ type: 'state', ...this.state() })
  }

  private broadcast(message: ServerMessage): void {
    for (const chair of this.chairs) chair.client?.send(message)
    for (const spectator of this.spectators) spectator.send(message)
  }
}
