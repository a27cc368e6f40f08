// Generators of boards and legal games for property tests with fast-check.

import fc from 'fast-check'
import { NaiveGame } from './naive.mjs'

export function shapesUpTo(points: number) {
  const size = fc.oneof(
    { weight: 4, arbitrary: fc.integer({ min: 1, max: 6 }) },
    fc.integer({ min: 1, max: 27 }),
  )
  return fc.tuple(size, size, size).filter(([x, y, z]) => x * y * z >= 2 && x * y * z <= points)
}

/** Turns arbitrary numbers into a legal game, with a pass now and then but never two in a row. */
export function legalMoves(shape, choices: number[], before: number[] = []) {
  const game = new NaiveGame(shape).playAll(before)
  const moves: number[] = []
  for (const choice of choices) {
    const points = game.legalPoints()
    const passes = points.length === 0 || choice % 16 === 0
    if (passes && (moves.at(-1) ?? before.at(-1)) === -1) break
    moves.push(passes ? -1 : points[(choice >> 4) % points.length])
    game.play(moves.at(-1))
  }
  return moves
}

export const choices = (most: number) => fc.array(fc.noBias(fc.nat(1e6)), { maxLength: most, size: 'max' })

export function games(points = 40, length = 150) {
  return fc
    .tuple(shapesUpTo(points), choices(length))
    .map(([shape, picks]) => ({ shape, moves: legalMoves(shape, picks) }))
}
