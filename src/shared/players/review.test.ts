import { describe, expect, it } from 'vitest'
import { BLACK, RESIGN, WHITE } from '../rules/moves'
import { declinesOf, lossOf, meanReview, mistakesOf } from './review'
import { nextPlies } from './suspects'

const BEST = 99
const times = (count, value) => Array(count).fill(value)

/** Each position is Black's win rate, and optionally the expected score. The analyst never likes a move of the game. */
function gameOf(positions, more = {}) {
  const reviews = positions.map((position, ply) => {
    const [blackWinRate, expectedScore] = [position].flat()
    return { ply, player: ply % 2 ? WHITE : BLACK, blackWinRate, expectedScore, best: BEST, ...more }
  })
  return [reviews, [...positions.keys()].slice(1)]
}

const marked = (...game) => mistakesOf(...game).map(({ move }) => move)

describe('a mistake', () => {
  // biome-ignore format: a table
  it.each([
    ['a drop in win rate', [[0.6, -1], [0.45, -0.5]], [1]],
    ['a drop in points in a decided game', [[0.99, -8], [0.98, -5], [0.99, -9]], [2, 1]],
    ['no gain', [[0.3, 2], [0.6, -2], [0.3, 2]], []],
    ['no small loss', [[0.6, -1.5], [0.55, 0]], []],
    ['no wobble of a huge lead', [[1, -100], [1, -95]], []],
  ])('is %s', (_, positions, moves) => expect(marked(...gameOf(positions)).sort()).toEqual(moves.sort()))

  const blunder = [
    [0.9, -5],
    [0.1, 5],
  ]

  it("has its loss from the mover's side", () => {
    expect(lossOf(...gameOf([0.5, ...[...blunder].reverse()]), 1)).toMatchObject({ loss: 0.8, pointsLost: 10 })
  })

  it("is never a resignation, the analyst's own move or an equivalent one, or a move that is still a suspect", () => {
    const [reviews] = gameOf(blunder)
    expect(marked(reviews, [1])).toEqual([1])
    expect(marked(reviews, [RESIGN])).toEqual([])
    expect(marked(reviews, [BEST])).toEqual([])
    expect(marked(...gameOf(blunder, { equivalent: [1] }))).toEqual([])
    expect(marked(...gameOf(blunder, { isProvisional: true }))).toEqual([])
  })

  it('is not marked by the scores of random playouts', () => {
    const positions = [-5, 5].map((score) => [0.5, score])
    expect(marked(...gameOf(positions, { isScoreRough: true }))).toEqual([])
  })
})

it('averages the searches of a position, and takes the move of the last', () => {
  const searches = [
    { blackWinRate: 0.5, expectedScore: -1, best: 1 },
    { blackWinRate: 0.25, expectedScore: 4, best: 2 },
  ]
  expect(meanReview(searches)).toEqual({ blackWinRate: 0.375, expectedScore: 1.5, best: 2 })
  expect(meanReview([{ blackWinRate: null, best: 1 }])).toStrictEqual({ blackWinRate: null, best: 1 })
})

describe('a decline', () => {
  const slide = Array.from({ length: 10 }, (_, step) => (45 - 5 * step) / 100)

  it('is the stretch in which a game slipped away by small steps', () => {
    const game = gameOf([...times(11, 0.5), ...slide, ...times(10, 0)])
    expect(marked(...game)).toEqual([])
    expect(declinesOf(...game)).toEqual([{ player: BLACK, first: 11, last: 20, from: 0.5, to: 0 }])
  })

  it('is not what one mistake or a resignation explains', () => {
    expect(declinesOf(...gameOf([...times(5, 0.5), ...times(5, 0.1)]))).toEqual([])
    expect(declinesOf(gameOf([0.5, 0.5, 0.5, 0])[0], [1, 2, RESIGN])).toEqual([])
  })
})

describe('a round of a review', () => {
  const round = { effort: 4, minSeverity: 0.5, maxShare: 1 }

  it('searches both sides of each suspect, with the worst first, and no position twice', () => {
    const game = gameOf([0.5, 0.44, 0.44, 0.44, 0.44, 0.2, 0.2])
    expect(nextPlies(round, ...game, new Set())).toEqual([4, 5, 0, 1])
    expect(nextPlies(round, ...game, new Set([0, 4, 5]))).toEqual([1])
  })

  it("suspects the analyst's own choice if the estimate falls after it", () => {
    const [reviews] = gameOf([0.5, 0.4])
    expect(nextPlies(round, reviews, [BEST], new Set())).toEqual([0, 1])
  })

  it('searches where the game turns, even if no move there is a suspect', () => {
    const game = gameOf([...times(10, 0.5), 0.46, 0.42, 0.38, 0.34, 0.3, 0.26, ...times(10, 0.26)])
    expect(nextPlies(round, ...game, new Set())).toEqual([])
    const plies = nextPlies({ ...round, coversTurns: true }, ...game, new Set())
    expect(plies).toEqual(expect.arrayContaining([9, 10, 11, 12, 13, 14, 15]))
    expect(plies).not.toContain(2)
  })

  it('keeps to its share of a game that is full of mistakes', () => {
    const game = gameOf(Array.from({ length: 100 }, (_, ply) => 1 - (ply % 2)))
    expect(nextPlies({ ...round, maxShare: 0.25 }, ...game, new Set())).toHaveLength(25)
  })
})
