// Searches games for a position, in any rotation or reflection and by any order of moves.
import { UserError } from '../errors'
import { excerpt } from '../format'
import { msg } from '../messages'
import { explainSetupError, makeMove, readMove } from '../notation/coordinates'
import { Board } from '../rules/board'
import { BLACK, type Colour, type Move, makeColour, opponentOf, WHITE } from '../rules/moves'
import { type Game, type Setup, setupOf } from '../rules/setup'
import { makeShape, parseShape, perShape, type Shape } from '../rules/shape'
import { mapsBetween, type Symmetry } from '../rules/symmetry'
import { NO_MOVE } from './rows'

/** A position to search for: the stones and the player to move. Captures, passes and ko are ignored. */
export interface PositionQuery extends Setup {
  shape: Shape
}

/** The first occurrence of the position in a game. */
export interface PositionMatch {
  ply: number
  /** The next move, in the orientation of the query. Among symmetric equivalents, it is the lowest point. */
  next: Move
}

export function positionOf(board: Board): PositionQuery {
  return { shape: board.shape, ...(setupOf(board) ?? { black: [], white: [], player: BLACK }) }
}

/** Writes the board, Black's stones, White's stones and the player to move, as in `5x5x5:000,a0z:aaa:white`. */
export function makePosition({ shape, black, white, player }: PositionQuery): string {
  const list = (points: Setup['black']): string => points.map((point) => makeMove(shape, point)).join()
  return [makeShape(shape), list(black), list(white), makeColour(player)].join(':')
}

export function isPositionText(text: string): boolean {
  return /^\s*\d[\dx*× ]*:[^:]*:[^:]*:[^:]*$/i.test(text)
}

export function parsePositionText(text: string): PositionQuery {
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
  const cause = explainSetupError(shape, position)
  if (cause) throw new UserError(msg('position.illegal', 'is not a legal position. {cause}', { cause }))
  return position
}

/** Replays games, and compares the stones with the position only when the stone counts and the player to move match. */
export class PositionFinder {
  private readonly frameOf: (shape: Shape) => { maps: Symmetry[]; board: Board }

  constructor(private readonly position: PositionQuery) {
    this.frameOf = perShape((shape) => ({ maps: mapsBetween(position.shape, shape), board: new Board(shape) }))
  }

  /**
   * Finds the position's first occurrence. Given the game's final `captures`, it stops early once a colour has more
   * surplus stones than the rest of the game can capture.
   */
  find({ shape, setup, moves }: Game, captures?: Board['captures']): PositionMatch | undefined {
    const { black, white, player } = this.position
    const { maps, board: blank } = this.frameOf(shape)
    const board = setup ? Board.after(shape, [], setup) : blank.clear()
    // For each colour, the stones placed so far minus the stones in the position.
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

  /**
   * Returns the next move in the query's orientation, or undefined if no symmetry matches. The stone counts must
   * already agree.
   */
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
