import { randomBytes } from 'node:crypto'
import type { HostOptions } from '../../shared/arena/host-options'
import { colourOfSeat } from '../../shared/arena/live-client'
import type { ErrorCode, RoomState, RoomSummary, Seat, ServerMessage } from '../../shared/arena/protocol'
import { Referee, type Terms } from '../../shared/arena/referee'
import { messageOf } from '../../shared/errors'
import { t } from '../../shared/messages'
import { makePlainMove, parseLegalMove } from '../../shared/notation/coordinates'
import { BLACK, type Colour, type Move } from '../../shared/rules/moves'
import type { Shape } from '../../shared/rules/shape'
import { sha256 } from '../files/names'
import { type Archive, makeLiveName } from './archive'
import { Countdown } from './countdown'
import type { Ending, RoomLog, StoredRoom } from './room-log'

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

interface Chair {
  name: string
  tokenHash: string
  client: Client | undefined
  grace: Countdown
}

/** What a room is given by its arena. */
export interface Venue extends Pick<HostOptions, 'moveTime' | 'grace'> {
  archive: Archive
  onGameEnd(room: Room): void
}

/** A series of games between two seats, with its spectators. */
export class Room {
  readonly shape: Shape
  private readonly chairs: Chair[] = []
  private readonly spectators = new Set<Client>()
  private readonly results: RoomSummary['results'] = []
  private readonly clock: Countdown
  private referee: Referee
  private game = 1
  private file = ''
  private isFinished = false

  constructor(
    readonly name: string,
    private readonly terms: Terms,
    readonly games: number,
    private log: RoomLog,
    private readonly venue: Venue,
  ) {
    this.shape = terms.shape
    this.referee = new Referee(terms)
    this.clock = new Countdown(venue.moveTime, () =>
      this.forfeit(
        this.referee.board.player,
        t('took longer than {moveTime} ms', { moveTime: venue.moveTime }),
      ),
    )
  }

  /** Takes up a series where a stopped arena left it, with both players away and all clocks full. */
  restore({ chairs, results, file, moves, ending, isRated }: StoredRoom): void {
    for (const { name, tokenHash } of chairs) this.addChair(name, tokenHash)
    this.results.push(...results)
    this.game = results.length + 1
    this.file = file
    this.referee = new Referee(this.terms, moves)
    if (ending || this.referee.ruling) this.end(ending, isRated)
    this.runClocks()
  }

  get tokenHashes(): string[] {
    return this.chairs.map(({ tokenHash }) => tokenHash)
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

  sit(client: Client): void {
    const token = randomBytes(18).toString('base64url')
    this.addChair(client.name, sha256(token))
    if (this.chairs.length === 2) this.beginGame()
    this.resume(client, token)
  }

  /** A connection that still holds the seat, perhaps a dead one, loses it to this one. */
  resume(client: Client, token: string): void {
    const seat = this.tokenHashes.indexOf(sha256(token)) as Seat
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
    if (this.status === 'waiting') this.suspend()
    if (isOnPurpose && !this.isFinished) this.abandon(seat, t('left the game'))
    else this.announce()
  }

  play(client: Client, text: string, game = this.game, ply = this.referee.moves.length): void {
    const { referee } = this
    const { board, moves } = referee
    const colour = this.colourInPlay(client)
    if (this.status === 'paused')
      throw new Refused('out-of-turn', t('The game is paused until your opponent reconnects.'))
    if (colour !== board.player)
      throw new Refused(
        'out-of-turn',
        board.player === BLACK ? t("It is Black's turn.") : t("It is White's turn."),
      )
    if (game !== this.game || ply !== moves.length)
      throw new Refused(
        'out-of-turn',
        t('That move is for another position: this is game {game}, after {moves} moves.', {
          game: this.game,
          moves: moves.length,
        }),
      )
    let move: Move
    try {
      move = parseLegalMove(board, text)
    } catch (error) {
      throw new Refused('illegal', messageOf(error))
    }
    referee.play(move)
    this.log.add(move)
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

  /** The log stays, for the next arena in this folder. */
  suspend(): void {
    this.isFinished = true
    this.runClocks()
  }

  private addChair(name: string, tokenHash: string): void {
    const seat = this.chairs.length as Seat
    const grace = new Countdown(this.venue.grace, () => {
      if (this.chairs[1 - seat].client) this.abandon(seat, t('did not reconnect in time'))
      else this.end({ endsSeries: true })
    })
    this.chairs.push({ name, tokenHash, client: undefined, grace })
  }

  private beginGame(): void {
    this.referee = new Referee(this.terms)
    this.file = makeLiveName()
    this.store()
  }

  private store(ending?: Ending): void {
    const { name, terms, games, results, file } = this
    const chairs = this.chairs.map(({ name, tokenHash }) => ({ name, tokenHash }))
    this.log.write({ name, terms, games, chairs, results, file, moves: this.referee.moves, ending })
  }

  private seatOf(client: Client): Seat | undefined {
    const seat = this.chairs.findIndex((chair) => chair.client === client)
    return seat < 0 ? undefined : (seat as Seat)
  }

  private colourInPlay(client: Client): Colour {
    const seat = this.seatOf(client)
    if (seat === undefined) throw new Refused('refused', t('You have no seat in this room.'))
    if (this.status === 'waiting')
      throw new Refused('out-of-turn', t('The game has not begun: the other seat is empty.'))
    if (this.isFinished) throw new Refused('out-of-turn', t('The series is over.'))
    return colourOfSeat(seat, this.game)
  }

  private abandon(seat: Seat, cause: string): void {
    this.forfeit(colourOfSeat(seat, this.game), cause, true)
  }

  private forfeit(colour: Colour, cause: string, endsSeries = false): void {
    this.end({ ruling: this.referee.forfeit(colour, cause), endsSeries })
  }

  private end(ending: Ending = { ruling: this.referee.ruling, endsSeries: false }, isRated = false): void {
    const { name, game, terms, file } = this
    const { ruling, endsSeries } = ending
    if (!isRated) this.store(ending)
    const blackSeat = colourOfSeat(0, game) === BLACK ? 0 : 1
    const [black, white] = [blackSeat, 1 - blackSeat].map((seat) => this.chairs[seat].name)
    const finished = { file, room: name, game, terms, black, white, moves: this.referee.moves, ruling, isRated }
    const isSaved = this.venue.archive.add(finished, this.log)
    if (!isSaved) {
      // That log is now this one game's, and must not bring the series back a second time.
      this.store({ ruling, endsSeries: true })
      this.log = this.log.successor()
    }
    if (ruling) {
      const seat = { black: blackSeat, white: 1 - blackSeat, draw: null }[ruling.winner] as Seat | null
      this.results.push({ ...ruling, seat })
    }
    this.isFinished = endsSeries || game === this.games
    for (const countdown of [this.clock, ...this.chairs.map((chair) => chair.grace)]) countdown.reset()
    this.venue.onGameEnd(this)
    if (this.isFinished) this.log.remove()
    else {
      this.game++
      this.beginGame()
    }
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
