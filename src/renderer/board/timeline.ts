// Random access to the positions of one line of play. The line is replayed once, and a snapshot of the board is kept
// at regular intervals, so a seek replays only the moves since the previous snapshot. The same pass samples both
// players' areas for the game chart.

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
/** The approximate limit on the number of snapshots. A longer game has them further apart. */
const MAX_SNAPSHOTS = 200
/** The smallest number of moves between two snapshots. */
const MIN_STRIDE = 500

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

  /** Returns the game truncated to `ply` moves, in the form that requests to a player or an analyst take. */
  gameUpTo(ply: number = this.moves.length): Game & { komi: number } {
    return { shape: this.shape, setup: this.setup, moves: this.moves.slice(0, ply), komi: this.komi }
  }

  /** Takes one note for each position of another line, and returns those up to where the two lines diverge. */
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
