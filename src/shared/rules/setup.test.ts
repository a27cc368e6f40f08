import fc from 'fast-check'
import { expect, it } from 'vitest'
import { lookUpPosition, solveShape } from '../solver/table'
import { games } from '../testing/games'
import { Board } from './board'
import { writeFingerprint } from './fingerprint'
import { findSetupError, setupOf } from './setup'
import { canonicalGame, distinctImages } from './symmetry'

/** Every way to put stones on a board, legal or not. */
function* colourings(points: number) {
  for (let code = 0; code < 3 ** points; code++)
    yield Uint8Array.from({ length: points }, (_, point) => Math.floor(code / 3 ** point) % 3)
}

// The counts of legal positions are Tromp and Farnebäck's, and for the cube this project's own.
it.each([
  [[2, 3, 1], 489],
  [[2, 2, 2], 5273],
])('takes just the legal positions of %j as setups', (shape, legal) => {
  const setups = [...colourings(shape[0] * shape[1] * shape[2])].map((stones) => setupOf({ stones, player: 2 }))
  expect(setups.filter((setup) => !findSetupError(shape, setup))).toHaveLength(legal)
})

it('plays on from a setup as from the moves that led to it', () => {
  fc.assert(
    fc.property(games(), fc.nat(), ({ shape, moves }, pick) => {
      const ply = pick % (moves.length + 1)
      const set = Board.after(shape, moves.slice(ply), setupOf(Board.after(shape, moves.slice(0, ply))))
      const { stones, player } = Board.after(shape, moves)
      expect([set.stones, set.player]).toEqual([stones, player])
    }),
  )
})

it('counts the setup in the images of a game, and in its fingerprint', () => {
  const shape = [3, 3, 1] as const
  const cornered = { shape, setup: { black: [0], white: [], player: 2 }, moves: [4] }
  const images = distinctImages(cornered)
  expect(images.map(({ setup }) => setup.black[0]).sort()).toEqual([0, 2, 6, 8])
  for (const image of images) expect(canonicalGame(image)).toEqual(cornered)

  const others = [undefined, { black: [], white: [0], player: 2 }, { black: [0], white: [], player: 1 }]
  const prints = [...images, ...others.map((setup) => ({ ...cornered, setup }))].map((game) => {
    const print = new Int32Array(2)
    writeFingerprint(game, print, 0)
    return print.join()
  })
  expect(new Set(prints).size).toBe(7)
})

it('solves a setup that play could never reach', () => {
  // Black holds the middle of three points, where White can neither live nor capture. Two passes end it.
  const shape = [3, 1, 1] as const
  const board = Board.after(shape, [], { black: [1], white: [], player: 1 })
  expect(lookUpPosition(solveShape(shape), board)).toEqual({ value: 'win', margin: 3, remoteness: 2 })
})
