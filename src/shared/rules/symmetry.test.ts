import fc from 'fast-check'
import { expect, it } from 'vitest'
import { games } from '../testing/games'
import { NaiveGame } from '../testing/naive.mjs'
import { FingerprintSet, writeFingerprint } from './fingerprint'
import { parseShape } from './shape'
import { canonicalGame, distinctImages, mapMoves, symmetriesOf } from './symmetry'

it.each([
  ['5x5x5', 48],
  ['9x9x2', 16],
  ['2x3x4', 8],
  ['9x9', 8],
  ['5x1x3', 4],
  ['1x7', 2],
])('finds the symmetries of %s', (board, count) => {
  expect(symmetriesOf(parseShape(board))).toHaveLength(count)
})

it('gives every image of a game the same area and canonical form', () => {
  fc.assert(
    fc.property(games(30, 30), fc.nat(), ({ shape, moves }, pick) => {
      const symmetries = symmetriesOf(shape)
      const image = mapMoves(symmetries[pick % symmetries.length], moves)
      expect(new NaiveGame(shape).playAll(image).area()).toEqual(new NaiveGame(shape).playAll(moves).area())
      expect(canonicalGame({ shape, moves: image })).toEqual(canonicalGame({ shape, moves }))
    }),
  )
})

it('gives a game the same canonical form on a turned board', () => {
  const onWide = [0 * 3 + 1, 4 * 3 + 2]
  const onTall = [1 * 5 + 0, 2 * 5 + 4]
  expect(canonicalGame({ shape: [3, 5, 1], moves: onTall })).toEqual(
    canonicalGame({ shape: [5, 3, 1], moves: onWide }),
  )
})

it('counts only the images that differ', () => {
  const centre = 13
  const corner = 0
  const edge = 1
  expect(
    [[centre], [corner], [edge]].map((moves) => distinctImages({ shape: [3, 3, 3], moves }).length),
  ).toEqual([1, 8, 12])
})

// Not a check of the hash, which has no right answer: stored datasets rest on these values staying as they are.
it('keeps the fingerprint that dataset splits are made from', () => {
  const print = new Int32Array(2)
  writeFingerprint({ shape: [5, 5, 5], moves: [62, 0, -1] }, print, 0)
  expect([...print]).toEqual([-1426572771, -377476012])
})

it('tells 200,000 similar games apart by fingerprint, and knows each again', () => {
  const set = new FingerprintSet()
  const print = new Int32Array(2)
  const addAll = () => {
    let added = 0
    for (let i = 0; i < 200_000; i++) {
      writeFingerprint(
        { shape: [5, 5, 5], moves: [i % 125, Math.floor(i / 125) % 125, Math.floor(i / 15_625), 7] },
        print,
        0,
      )
      added += Number(set.add(print[0], print[1]))
    }
    return added
  }
  expect([addAll(), addAll()]).toEqual([200_000, 0])
})
