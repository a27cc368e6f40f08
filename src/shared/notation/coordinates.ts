// TGN coordinates. A coordinate has one character for each axis. An axis is labelled from both edges, with `a`, `b`, …
// from the low edge and `z`, `y`, … from the high edge, and with `0` for the centre of an odd axis.

import { UserError } from '../errors'
import { excerpt } from '../format'
import { type Message, msg, type Translatable, translate } from '../messages'
import { Board, REFUSALS } from '../rules/board'
import { BLACK, type Move, PASS, RESIGN } from '../rules/moves'
import { findSetupError, type Setup } from '../rules/setup'
import { AXIS_NAMES, coordinatesOf, perShape, pointAt, pointCount, type Shape, showShape } from '../rules/shape'

/** The labels of an axis, low to high: `ab0yz` for 5, `abyz` for 4. */
export function axisLabels(size: number): string {
  const half = size >> 1
  return 'abcdefghijklm'.slice(0, half) + (size % 2 === 1 ? '0' : '') + 'nopqrstuvwxyz'.slice(13 - half)
}

/** The number of characters in a coordinate. Trailing axes of size 1 are left out. */
export function coordinateLength(shape: Shape): number {
  if (shape[2] > 1) return 3
  return shape[1] > 1 ? 2 : 1
}

/** The coordinate of every point. */
export const pointLabels: (shape: Shape) => readonly string[] = perShape((shape) => {
  const axes = shape.slice(0, coordinateLength(shape)).map(axisLabels)
  return Array.from({ length: pointCount(shape) }, (_, point) => {
    const at = coordinatesOf(shape, point)
    return axes.map((labels, axis) => labels[at[axis]]).join('')
  })
})

/**
 * A lookup table, indexed by axis and ASCII code, of what each label adds to a point's number. A character that is not
 * a label makes the sum negative.
 */
export const offsetsOf: (shape: Shape) => Int32Array = perShape((shape) => {
  const offsets = new Int32Array(3 * 128).fill(-(2 ** 20))
  const strides = [shape[1] * shape[2], shape[2], 1]
  shape.forEach((size, axis) => {
    for (const [i, label] of [...axisLabels(size)].entries())
      offsets[axis * 128 + label.charCodeAt(0)] = i * strides[axis]
  })
  return offsets
})

export function makeMove(shape: Shape, move: Move): string {
  if (move === PASS) return 'Pass'
  return move === RESIGN ? 'Resign' : pointLabels(shape)[move]
}

/** A move as bots, JSON and datasets write it: `a0z`, `pass` or `resign`. */
export function makePlainMove(shape: Shape, move: Move): string {
  return makeMove(shape, move).toLowerCase()
}

export function moveMsg(shape: Shape, move: Move): Translatable {
  if (move === PASS) return msg('move.pass', 'Pass')
  return move === RESIGN ? msg('move.resign', 'Resign') : pointLabels(shape)[move]
}

export function showMove(shape: Shape, move: Move): string {
  return move < 0 ? translate(moveMsg(shape, move)) : pointLabels(shape)[move]
}

/** `evenZero` marks a `0` on an even axis, which early versions of trigo.cpp wrote for the point below the middle. */
export type MoveReading = { move: Move; evenZero: boolean } | { move?: undefined; error: Translatable }

export const EVEN_ZERO = msg(
  'move.evenAxisCentre',
  'An even axis has no centre: "0" was read as the point below the middle.',
)

export function readMove(shape: Shape, text: string): MoveReading {
  const word = text.normalize('NFKC').trim().toLowerCase()
  if (/^pass(es)?$/.test(word)) return { move: PASS, evenZero: false }
  if (/^resigns?$/.test(word)) return { move: RESIGN, evenZero: false }
  const length = coordinateLength(shape)
  const refuse = (reason: Translatable): MoveReading => ({
    error: msg('move.malformed', '"{text}" is not a move on {shape}: {reason}.', {
      text: excerpt(text),
      shape: showShape(shape),
      reason,
    }),
  })
  if (word.length < length || word.length > 3)
    return refuse(
      msg('move.writeCoordinate', 'write a coordinate such as {point}, Pass or Resign', {
        point: pointLabels(shape).at(-1),
      }),
    )
  const at: [number, number, number] = [0, 0, 0]
  let evenZero = false
  for (let axis = 0; axis < word.length; axis++) {
    const labels = axisLabels(shape[axis])
    const isEvenZero = word[axis] === '0' && shape[axis] % 2 === 0
    evenZero ||= isEvenZero
    at[axis] = isEvenZero ? shape[axis] / 2 - 1 : labels.indexOf(word[axis])
    if (at[axis] < 0)
      return refuse(
        msg('move.axisLabels', 'the {axis} axis has {labels}', {
          axis: AXIS_NAMES[axis],
          labels: [...labels].join(' '),
        }),
      )
  }
  return { move: pointAt(shape, at), evenZero }
}

/** A sentence that says why a move is illegal, or undefined if it is legal. */
export function explainRefusal(board: Board, move: Move): Message | undefined {
  const refusal = board.refusal(move)
  if (refusal === undefined) return undefined
  const values = { move: makeMove(board.shape, move) ?? move, cause: REFUSALS[refusal] }
  return board.player === BLACK
    ? msg('move.illegalForBlack', 'Black cannot play {move}: {cause}.', values)
    : msg('move.illegalForWhite', 'White cannot play {move}: {cause}.', values)
}

/** Reads a move for the player to move. Throws a `UserError` that says why it is unreadable or illegal. */
export function parseLegalMove(board: Board, text: string): Move {
  const reading = readMove(board.shape, text)
  if (reading.move === undefined) throw new UserError(reading.error)
  const refusal = explainRefusal(board, reading.move)
  if (refusal) throw new UserError(refusal)
  return reading.move
}

/** Reads and checks a list such as `00 a0 pass` or `1. 00 a0 2. pass`, played from the empty board. */
export function parseMoves(shape: Shape, text: string): Move[] {
  const board = new Board(shape)
  const words = text.replace(/[1-9]\d*\.+/g, ' ').match(/[^\s,]+/g) ?? []
  return words.map((word) => {
    const move = parseLegalMove(board, word)
    board.play(move)
    return move
  })
}

export function parsePosition(shape: Shape, text: string): Board {
  return Board.after(shape, parseMoves(shape, text))
}

/** A sentence that says why a setup is not a legal position, or undefined if it is one. */
export function explainSetupError(shape: Shape, setup: Setup): Message | undefined {
  const found = findSetupError(shape, setup)
  if (!found) return undefined
  const point = pointLabels(shape)[found.point] ?? found.point
  if (found.reason === 'outside')
    return msg('setup.offBoard', 'The setup stone at {point} is not on the board.', { point })
  return found.reason === 'twice'
    ? msg('setup.namedTwice', 'The setup stone at {point} is named twice.', { point })
    : msg('setup.noLiberty', 'The setup stone at {point} has no liberty.', { point })
}

/** Replays a setup and moves from an untrusted source. Throws a `UserError` if any of them is illegal. */
export function checkedBoard(shape: Shape, moves: readonly Move[], setup?: Setup): Board {
  const setupError = setup && explainSetupError(shape, setup)
  if (setupError) throw new UserError(setupError)
  const board = Board.after(shape, [], setup)
  for (const move of moves) {
    const refusal = explainRefusal(board, move)
    if (refusal) throw new UserError(refusal)
    board.play(move)
  }
  return board
}

/** Writes one character for each point, with z changing fastest: X is Black, O is White and a dot is empty. */
export function makeStones(stones: Uint8Array): string {
  return Array.from(stones, (stone) => '.XO'[stone]).join('')
}
