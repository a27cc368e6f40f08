// Plays the games of a batch. The fast path runs `random` and `tidy` players entirely inside the WebAssembly kernel.
// The slow path takes any players, and asks them for one move at a time.
import { Referee, type Ruling } from '../arena/referee'
import { type CancelCheck, UserError } from '../errors'
import { meanOf } from '../mean'
import { msg, optionName } from '../messages'
import { PLAYER_KINDS } from '../players/kinds'
import type { PlayerSpec } from '../players/names'
import type { ForfeitDetails, Player, PlayerContext } from '../players/player'
import { isSamePlayer } from '../players/revisions'
import type { GameSearches } from '../players/stored-search'
import { AT_LIMIT, FINISHED, type Kernel, kernelSource, PLAYING, type Status } from '../playout/kernel'
import { Random } from '../random'
import { BLACK, ENDLESS_MOVES_PER_POINT, type Move, RESIGN, WHITE } from '../rules/moves'
import { pointCount, type Shape, showShape } from '../rules/shape'
import { type Area, measureArea } from '../rules/territory'
import { drawShape } from './boards'
import { drawKomi } from './komi'
import type { BatchOptions } from './options'
import { batchPlayer } from './self-play'
import type { Start } from './starts'

export interface PlayedGame {
  shape: Shape
  moves: ArrayLike<Move>
  /** The address of the moves in WebAssembly memory, if that is where they are. */
  movesAt?: number
  area: Area
  komi: number
  /** The number of earlier attempts at this game that were discarded because they never ended. */
  dropped: number
  /** The referee's result, for a game of the slow path. Without it, the area decides the winner. */
  ruling?: Ruling
}

/** A finished game of the slow path, as the plain data that a journal stores. */
export interface SlowGame extends Pick<PlayedGame, 'shape' | 'dropped'> {
  moves: Move[]
  /** Set if the player to move failed, and so lost by forfeit. */
  forfeit?: ForfeitDetails
  /** The game's encoded searches, if they are recorded. */
  search?: string
  /** The mean probability that text models gave to illegal moves. */
  illegal?: number
}

/** Replays a stored game to get its result. The batch kept the game, so no shorter move limit applies. */
export function replaySlowGame({ shape, moves, dropped, forfeit }: SlowGame, komi: number): PlayedGame {
  const referee = new Referee({ shape, komi, maxMoves: moves.length }, moves)
  if (forfeit) referee.forfeit(referee.board.player, forfeit.causeMsg ?? forfeit.cause)
  return { shape, moves, dropped, komi, area: measureArea(referee.board), ruling: referee.ruling }
}

export type PlayerSource = (spec: PlayerSpec, context: PlayerContext) => Player

const MAX_FAST_TRIES = 1000
const MAX_SLOW_TRIES = 20

/**
 * Plays the games of a batch, one at a time. Game i depends only on the seed, the options, i and its start position.
 */
export class Generator {
  private readonly random = new Random(0)
  private readonly kernelFor = kernelSource()
  /** The kernel and move limit that were configured last, so that they are not set again for each game. */
  private lastRules: { kernel: Kernel; limit: number } | undefined

  constructor(private readonly options: BatchOptions) {}

  komiOf(index: number, shape: Shape): number {
    const { komi, seed } = this.options
    return komi ? drawKomi(komi, shape, seed, index) : 0
  }

  /** Plays a game between two kernel players. The moves are a view that the next game overwrites. */
  playFast(index: number, check: CancelCheck, start?: Start): PlayedGame {
    const { shape, kernel } = this.prepare(index, start)
    const komi = this.komiOf(index, shape)
    kernel.seed(this.random)
    for (let dropped = 0; dropped < MAX_FAST_TRIES; dropped++) {
      check()
      let status = this.playOpening(kernel, start)
      if (status === PLAYING) status = kernel.playOut()
      if (status !== AT_LIMIT || this.options.moves)
        return { shape, moves: kernel.moves(), movesAt: kernel.movesAt, area: kernel.area(), komi, dropped }
    }
    throw this.endlessError(shape, MAX_FAST_TRIES)
  }

  /** Plays a game between any players. The kernel follows the moves, to detect the ending that `--until` asks for. */
  async playSlow(
    index: number,
    playerFor: PlayerSource,
    check: CancelCheck,
    start?: Start,
  ): Promise<SlowGame & { searches: GameSearches }> {
    const { options, random } = this
    const { shape, kernel, limit } = this.prepare(index, start)
    const seed = [random.bits(), random.bits()]
    const black = playerFor(options.black, { random, check })
    // In self-play, one search keeps its tree from each move to the next.
    const isShared = black.search && isSamePlayer(options.black, options.white)
    const players = [black, isShared ? black : playerFor(options.white, { random, check })]
    const terms = { shape, komi: this.komiOf(index, shape), maxMoves: options.moves && limit }
    try {
      for (let dropped = 0; dropped < MAX_SLOW_TRIES; dropped++) {
        const reopen = (): Status => {
          const words = [...seed]
          kernel.setShape(shape).seed({ bits: () => words.shift() as number })
          for (let earlier = 0; earlier < dropped; earlier++) this.playOpening(kernel, start)
          return this.playOpening(kernel, start)
        }
        const openingStatus = reopen()
        const referee = new Referee(terms, kernel.moves())
        /**
         * Brings the kernel up to date. A player, or another game on this thread, may have used it since the last move.
         */
        const catchUp = (): Status => {
          if (!kernel.ownsInstance) reopen()
          let status: Status = PLAYING
          for (let ply = kernel.moves().length; ply < referee.moves.length; ply++)
            status = kernel.play(referee.moves[ply])
          return status
        }
        const follow = (status: Status): void => {
          if (status === FINISHED) referee.stop(options.until)
        }
        follow(openingStatus)
        const searches: GameSearches = []
        const wrapped = players.map((player) =>
          batchPlayer(player, options, random, searches, start?.moves.length),
        )
        await referee.playOut(wrapped, check, (move) => move !== RESIGN && follow(catchUp()))
        const { moves, forfeitDetails: forfeit } = referee
        const illegal = meanOf(players.map((player) => player.illegalShare?.()))
        if (!referee.isEndless)
          return {
            shape,
            moves,
            dropped,
            forfeit,
            illegal,
            searches: moves.map((_, ply) => searches[ply] ?? null),
          }
      }
      throw this.endlessError(shape, MAX_SLOW_TRIES)
    } finally {
      for (const player of players) player.close?.()
    }
  }

  private prepare(index: number, start?: Start): { shape: Shape; kernel: Kernel; limit: number } {
    const { options, random } = this
    const { moves, until, passChance } = options
    random.reset(options.seed, index)
    const shape = start?.shape ?? drawShape(options.board, random)
    const limit = moves
      ? moves[0] + random.below(moves[1] - moves[0] + 1)
      : ENDLESS_MOVES_PER_POINT * pointCount(shape)
    const kernel = this.kernelFor(shape)
    if (kernel !== this.lastRules?.kernel || limit !== this.lastRules.limit) {
      const tidy =
        (PLAYER_KINDS[options.black.kind].avoidsEyes ? BLACK : 0) |
        (PLAYER_KINDS[options.white.kind].avoidsEyes ? WHITE : 0)
      kernel.setRules({ until, limit, passChance, tidy })
      this.lastRules = { kernel, limit }
    }
    return { shape, kernel, limit }
  }

  /** Plays the start position's moves, and then the random opening moves. */
  private playOpening(kernel: Kernel, start?: Start): Status {
    kernel.clear()
    let status: Status = PLAYING
    if (start) for (const move of start.moves) status = kernel.play(move)
    for (let i = 0; i < this.options.opening && status === PLAYING; i++) status = kernel.playRandom()
    return status
  }

  private endlessError(shape: Shape, tries: number): UserError {
    return new UserError(
      msg(
        'batch.endingNeverReached',
        '{tries, number} games in a row on {shape} never reached the ending "{until}". Choose another ending with {untilOption}, or set a length with {movesOption}.',
        {
          untilOption: optionName('until'),
          movesOption: optionName('moves'),
          tries,
          shape: showShape(shape),
          until: this.options.until,
        },
      ),
    )
  }
}
