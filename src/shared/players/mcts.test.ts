import { expect, it } from 'vitest'
import { neverCancelled } from '../errors'
import { parseMoves } from '../notation/coordinates'
import { Random } from '../random'
import { Board } from '../rules/board'
import { NaiveGame } from '../testing/naive.mjs'
import { treeSearch } from './mcts'
import { playerOf } from './player'

const player = (playouts, seed = 0, check = neverCancelled) =>
  playerOf(treeSearch(playouts, { random: new Random(seed), check }))
const turn = (shape, moves, setup?) => ({ board: Board.after(shape, moves, setup), moves, setup, komi: 0 })
const visitsOf = (moves) => moves.reduce((sum, { visits }) => sum + visits, 0)

it.each([[[4, 4, 4]], [[5, 5, 5]], [[6, 6, 4]], [[8, 8, 1]], [[9, 9, 1]], [[12, 12, 1]]])(
  'plays %j out legally, on its engine',
  (shape) => {
    const bot = player(30)
    const naive = new NaiveGame(shape)
    const moves = []
    while (moves.at(-1) !== -1 || moves.at(-2) !== -1) {
      moves.push(bot.chooseMove(turn(shape, moves)))
      naive.play(moves.at(-1))
    }
    expect(naive.area().neutral).toBeLessThan(naive.stones.length / 4)
  },
)

it('reuses its tree after a move, and discards it for another game', () => {
  let rounds = 0
  const bot = player(3200, 1, () => rounds++)
  const roundsFor = (moves) => {
    rounds = 0
    const { tried } = bot.search(turn([4, 4, 1], moves), true)
    expect(visitsOf(tried)).toBe(3200)
    return [rounds, tried[0].move]
  }
  const [fresh, best] = roundsFor([])
  expect(roundsFor([best])[0]).toBeLessThan(0.9 * fresh)
  expect(roundsFor([0, 1])[0]).toBe(fresh)
})

it('stops once the best move cannot be overtaken, and picks the same move as a full search', () => {
  const position = turn([5, 5, 1], parseMoves([5, 5, 1], '00 b0'))
  const [early, whole] = [false, true].map((isWhole) => player(4000).search(position, isWhole).tried)
  expect(visitsOf(early)).toBeLessThan(4000)
  expect(early[0].move).toBe(whole[0].move)
})

it('counts every playout and owner in an analysis', () => {
  // Black has two eyes, and White has no legal point.
  const setup = { black: [1, 3, 4, 5, 7], white: [], player: 2 }
  const { candidates, ownership, winRate } = player(100).evaluate(turn([3, 3, 1], [], setup))
  expect([visitsOf(candidates), winRate, ownership]).toEqual([100, 0, Array(9).fill(-1)])
})
