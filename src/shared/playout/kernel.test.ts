import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Random } from '../random'
import { Board } from '../rules/board'
import { MAX_MOVES } from '../rules/moves'
import { games, shapesUpTo } from '../testing/games'
import { NaiveGame } from '../testing/naive.mjs'
import { MOVE_SLOTS } from './assembly/layout'
import { FINISHED, Kernel, kernelSource } from './kernel'

const ascending = (points) => [...points].sort((a, b) => a - b)

describe.each(['bitboard', 'chains'])('the %s engine', (kind) => {
  const solid = new Kernel('chains')
  const flat = new Kernel('flat chains')
  const kernelFor =
    kind === 'chains' ? (shape) => (shape.includes(1) ? flat : solid).setShape(shape) : kernelSource()

  function playOut(shape, seed, rules = {}) {
    const kernel = kernelFor(shape)
    kernel.clear()
    kernel.setRules({ until: 'settled', limit: 400, passChance: 0, tidy: 0, ...rules })
    kernel.seed(new Random(seed))
    return { status: kernel.playOut(), moves: [...kernel.moves()] }
  }

  function checkPlayout(shape, seed) {
    const { status, moves } = playOut(shape, seed)
    const naive = new NaiveGame(shape)
    let covered = false
    const settledAt = moves.findIndex((move) => {
      if (move < 0) expect(naive.legalPoints()).toEqual([])
      naive.play(move)
      covered ||= naive.stones.filter(Boolean).length >= Math.floor(0.9 * naive.stones.length)
      return covered && naive.area().neutral === 0
    })
    expect(settledAt).toBe(status === FINISHED ? moves.length - 1 : -1)
    expect(kernelFor(shape).area()).toEqual(naive.area())
    expect([...kernelFor(shape).owners()]).toEqual(naive.owners())
  }

  it('plays legal games that stop just when they are settled', () => {
    fc.assert(fc.property(shapesUpTo(128), fc.nat(), checkPlayout))
  })

  it.each([
    [[2, 8, 8]],
    [[8, 8, 2]],
    [[2, 4, 16]],
    [[1, 5, 25]],
    [[5, 5, 5]],
    [[2, 4, 8]],
    [[8, 8, 1]],
    [[27, 1, 4]],
  ])('handles the word boundaries of %j', (shape) => {
    for (let seed = 0; seed < 5; seed++) checkPlayout(shape, seed)
  })

  it('lists the legal points and eyes of any position, played or loaded', () => {
    fc.assert(
      fc.property(games(), ({ shape, moves }) => {
        const naive = new NaiveGame(shape).playAll(moves)
        const expected = ascending(naive.legalPoints().map((point) => (naive.isEye(point) ? ~point : point)))
        const kernel = kernelFor(shape)
        kernel.clear()
        for (const move of moves) kernel.play(move)
        expect(ascending(kernel.legalPoints())).toEqual(expected)
        kernel.setRoot(Board.after(shape, moves))
        kernel.playRandom()
        kernel.returnToRoot()
        expect(ascending(kernel.legalPoints())).toEqual(expected)
        expect(kernel.area()).toEqual(naive.area())
      }),
    )
  })

  it('draws evenly from the legal points', () => {
    // White cannot play the corner that Black has enclosed, which leaves five points.
    const kernel = kernelFor([3, 3, 1])
    kernel.setRoot(Board.after([3, 3, 1], [1, 8, 3]))
    const counts = Array(9).fill(0)
    for (let seed = 0; seed < 20_000; seed++) {
      kernel.returnToRoot()
      kernel.seed(new Random(seed))
      kernel.playRandom()
      counts[kernel.moves()[0]]++
    }
    expect(counts.map((count) => Math.round(count / 400) * 400)).toEqual([
      0, 0, 4000, 0, 4000, 4000, 4000, 4000, 0,
    ])
  })

  it('leaves no capture for either side when it plays until quiet', () => {
    for (let seed = 0; seed < 40; seed++) {
      const { status, moves } = playOut([4, 3, 2], seed, { until: 'quiet', tidy: 3 })
      if (status !== FINISHED || moves.slice(-2).every((move) => move < 0)) continue
      const naive = new NaiveGame([4, 3, 2]).playAll(moves)
      for (let side = 0; side < 2; side++)
        expect(
          naive
            .play(-1)
            .legalPoints()
            .flatMap((point) => naive.attempt(point).taken),
        ).toEqual([])
    }
  })
})

it('plays the largest board', () => {
  const kernel = new Kernel('chains').setShape([27, 27, 27])
  kernel.clear()
  kernel.setRules({ until: 'settled', limit: 1e6, passChance: 0, tidy: 0 })
  expect(kernel.playOut()).toBe(FINISHED)
  const board = new Board([27, 27, 27])
  const refused = kernel.moves().filter((move) => {
    const refusal = board.refusal(move)
    board.play(move)
    return refusal
  })
  expect(refused).toHaveLength(0)
  expect(kernel.area().neutral).toBe(0)
})

it('has room for the longest game and one move more', () => {
  expect(MOVE_SLOTS).toBeGreaterThan(MAX_MOVES)
})
