import { Board } from '../../shared/rules/board'
import { type Colour, type Move, playerAfter } from '../../shared/rules/moves'
import type { Game, Setup } from '../../shared/rules/setup'
import type { Shape } from '../../shared/rules/shape'
import { measureArea } from '../../shared/rules/territory'

export interface AreaSample {
  ply: number
  black: number
  white: number
}

const MAX_SAMPLES = 300
/** A jump replays at most this share of the game, or this many moves, from the nearest kept position. */
const MAX_SNAPSHOTS = 200
const MIN_STRIDE = 500

/** Any position of one line of play, quickly, and the figures of its chart. */
export class Timeline implements Game {
  readonly shape: Shape
  readonly setup: Setup | undefined
  readonly moves: readonly Move[]
  readonly samples: AreaSample[] = []
  private readonly snapshots: Board[] = []
  private readonly stride: number

  constructor(
    { shape, setup, moves }: Game,
    readonly komi = 0,
  ) {
    this.shape = shape
    this.setup = setup
    this.moves = moves
    this.stride = Math.max(MIN_STRIDE, Math.ceil(moves.length / MAX_SNAPSHOTS))
    const sampleEvery = Math.ceil((moves.length + 1) / MAX_SAMPLES)
    const board = Board.after(shape, [], setup)
    for (let ply = 0; ply <= moves.length; ply++) {
      if (ply % this.stride === 0) this.snapshots.push(board.clone())
      if (ply % sampleEvery === 0 || ply === moves.length) {
        const { black, white } = measureArea(board)
        this.samples.push({ ply, black, white })
      }
      if (ply < moves.length) board.play(moves[ply])
    }
  }

  playerAt(ply: number): Colour {
    return playerAfter(ply, this.setup?.player)
  }

  /** The position after `ply` moves, as a player is asked about it. */
  gameUpTo(ply: number = this.moves.length): Game & { komi: number } {
    return { shape: this.shape, setup: this.setup, moves: this.moves.slice(0, ply), komi: this.komi }
  }

  /** Of notes on each position of another line, those on the positions that this line has too. */
  commonPrefixOf<Note>(notes: Note[], theirMoves: readonly Move[]): Note[] {
    const divergence = theirMoves.findIndex((move, ply) => move !== this.moves[ply])
    return divergence < 0 ? notes : notes.slice(0, divergence + 1)
  }

  boardAt(ply: number): Board {
    const board = this.snapshots[Math.floor(ply / this.stride)].clone()
    for (let at = ply - (ply % this.stride); at < ply; at++) board.play(this.moves[at])
    return board
  }
}
