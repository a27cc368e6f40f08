import { UserError } from '../errors'
import { excerpt } from '../format'
import { msg } from '../messages'
import { explainSetupFault, makeMove, readMove } from '../notation/coordinates'
import { Board } from '../rules/board'
import { BLACK, type Colour, type Move, makeColour, opponentOf, WHITE } from '../rules/moves'
import { type Game, type Setup, setupOf } from '../rules/setup'
import { makeShape, parseShape, perShape, type Shape } from '../rules/shape'
import { mapsBetween, type Symmetry } from '../rules/symmetry'
import { NO_MOVE } from './rows'

/** The stones and whose turn it is. Captures, passes and ko are no part of it. */
export interface SoughtPosition extends Setup {
  shape: Shape
}

/** Where a game first has the position. */
export interface PositionMatch {
  ply: number
  /** As it would be played in the sought position, and the least of the moves that are the same by symmetry. */
  next: Move
}

export function positionOf(board: Board): SoughtPosition {
  return { shape: board.shape, ...(setupOf(board) ?? { black: [], white: [], player: BLACK }) }
}

/** The board, Black's stones, White's stones and the player to move: `5x5x5:000,a0z:aaa:white`. */
export function makePosition({ shape, black, white, player }: SoughtPosition): string {
  const list = (points: Setup['black']): string => points.map((point) => makeMove(shape, point)).join()
  return [makeShape(shape), list(black), list(white), makeColour(player)].join(':')
}

export function isPositionText(text: string): boolean {
  return /^\s*\d[\dx*× ]*:[^:]*:[^:]*:[^:]*$/i.test(text)
}

export function parsePositionText(text: string): SoughtPosition {
  const [board, blackText, whiteText, turn] = text.split(':')
  if (!isPositionText(text) || !/^(b|black|w|white)$/i.test(turn.trim()))
    throw new UserError(
      msg('position.malformed', '"{text}" is not a position, such as 5x5x5:000,a0z:aaa:white.', {
        text: excerpt(text),
      }),
    )
  const shape = parseShape(board)
  const [black, white] = [blackText, whiteText].map((list) =>
    (list.match(/[^\s,]+/g) ?? []).map((word) => {
      const { move = -1 } = readMove(shape, word)
      if (move < 0)
        throw new UserError(
          msg('position.badPoint', 'has "{word}", which is not a point of its board.', { word: excerpt(word) }),
        )
      return move
    }),
  )
  const position = { shape, black, white, player: (/w/i.test(turn) ? WHITE : BLACK) as Colour }
  const fault = explainSetupFault(shape, position)
  if (fault) throw new UserError(msg('position.illegal', 'is no position. {fault}', { fault }))
  return position
}

/** Finds a position in games, in any rotation or reflection, and by any order of moves. */
export class PositionFinder {
  private readonly frameOf: (shape: Shape) => { maps: Symmetry[]; board: Board }

  constructor(private readonly position: SoughtPosition) {
    this.frameOf = perShape((shape) => ({ maps: mapsBetween(position.shape, shape), board: new Board(shape) }))
  }

  /** With the game's final `captures`, it stops once a colour has more stones than it will ever lose again. */
  find({ shape, setup, moves }: Game, captures?: Board['captures']): PositionMatch | undefined {
    const { black, white, player } = this.position
    const { maps, board: blank } = this.frameOf(shape)
    const board = setup ? Board.after(shape, [], setup) : blank.clear()
    // For each colour, the stones that it has placed beyond those of the position.
    const excess = [0, (setup?.black.length ?? 0) - black.length, (setup?.white.length ?? 0) - white.length]
    for (let ply = 0; ply <= moves.length && maps.length > 0; ply++) {
      if (
        board.player === player &&
        excess[BLACK] === board.captures[WHITE] &&
        excess[WHITE] === board.captures[BLACK]
      ) {
        const next = this.nextIn(board, maps, moves[ply] ?? NO_MOVE)
        if (next !== undefined) return { ply, next }
      }
      const mover = board.player
      if (ply === moves.length) break
      if (moves[ply] >= 0 && ++excess[mover] > (captures?.[opponentOf(mover)] ?? Infinity)) break
      board.play(moves[ply])
    }
    return undefined
  }

  /** For a board with as many stones of each colour as the position. Undefined if it is no image of that. */
  private nextIn({ stones }: Board, maps: Symmetry[], move: Move): Move | undefined {
    const { black, white } = this.position
    let least: Move | undefined
    for (const map of maps) {
      if (
        !black.every((point) => stones[map[point]] === BLACK) ||
        !white.every((point) => stones[map[point]] === WHITE)
      )
        continue
      if (move < 0) return move
      least = Math.min(least ?? Infinity, map.indexOf(move))
    }
    return least
  }
}
