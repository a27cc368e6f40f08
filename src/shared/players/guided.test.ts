import { expect, it } from 'vitest'
import { Referee } from '../arena/referee'
import { neverCancelled } from '../errors'
import { parseMoves } from '../notation/coordinates'
import { Random } from '../random'
import { Board } from '../rules/board'
import { PASS } from '../rules/moves'
import { signOfOwner } from '../rules/territory'
import { lookUpPosition, solveShape } from '../solver/table'
import { NaiveGame } from '../testing/naive.mjs'
import { batchEstimates } from './batching'
import { treeSearch } from './mcts'
import { playerOf } from './player'

const guided = (playouts, estimate, seed = 0, check = neverCancelled) =>
  playerOf(treeSearch(playouts, { random: new Random(seed), check }, estimate))
const turn = (shape, moves, komi = 0) => ({ board: Board.after(shape, moves), moves, komi })
/** An evaluator that knows nothing, except that it prefers one move. */
const liking = (move) => async (board) => ({
  policy: Array.from({ length: board.stones.length + 1 }, (_, at) => (at === move ? 8 : 0)),
  value: 0,
})

it('spends its playouts as the prior says, where they cannot tell moves apart', async () => {
  const { tried } = await guided(300, liking(31)).search(turn([5, 5, 5], []), true)
  expect(tried[0].move).toBe(31)
  expect(tried[0].visits).toBeGreaterThan(200)
  expect(tried.reduce((sum, { visits }) => sum + visits, 0)).toBe(300)
})

it('gives each candidate of an analysis figures of its own, however low its prior', async () => {
  // White is ahead by as many points as the number of Black's first point.
  const estimate = async (board, { moves: [first = 0] }) => ({ ...(await liking(0)(board)), score: first })
  const { candidates } = await guided(400, estimate).evaluate(turn([5, 5, 5], []))
  expect(candidates.length).toBeGreaterThanOrEqual(6)
  for (const { move, expectedScore } of candidates) expect(expectedScore).toBeCloseTo(move, 4)
  expect(candidates[0]).toMatchObject({ move: 0, policy: expect.closeTo(0.96, 2) })
})

it("finds the solver's moves more often with its values than with their opposites", async () => {
  const shape = [3, 3, 1]
  const table = solveShape(shape)
  const truth = (board) => ({ win: 1, draw: 0, lose: -1 })[lookUpPosition(table, board).value]
  const games = [0, 1, 2].flatMap((first) => [3, 5, 6, 7, 8].map((second) => [first, second]))
  const turns = [...games, [0], [1]].map((moves) => turn(shape, moves))
  async function soundMoves(sign) {
    const estimate = async (board) => ({
      policy: Array(10).fill(0),
      value: sign * truth(board) * signOfOwner(board.player),
    })
    let sound = 0
    for (const each of turns) {
      const move = await guided(400, estimate).chooseMove(each)
      sound += Number(truth(Board.after(shape, [...each.moves, move])) + truth(each.board) === 0)
    }
    return sound
  }
  expect(await soundMoves(1)).toBe(turns.length)
  expect(await soundMoves(-1)).toBeLessThan(turns.length)
})

it('reports the win rate of its guide, whatever the playouts find', async () => {
  // Playouts win about half of the games from the empty board.
  const whiteLeads = async (board) => ({ ...(await liking(31)(board)), value: 0.5 })
  const { winRate, candidates } = await guided(300, whiteLeads).evaluate(turn([5, 5, 5], []))
  expect(new Set([winRate, ...candidates.map((each) => each.winRate)])).toEqual(new Set([0.25]))
})

it('prefers the larger lead among moves that win equally often', async () => {
  const estimate = async ({ stones }) => ({
    policy: Array.from({ length: 126 }, (_, at) => (at === 31 || at === 93 ? 8 : 0)),
    value: 0,
    score: stones[93] === 1 ? -20 : 0,
  })
  for (let seed = 0; seed < 4; seed++)
    expect(await guided(200, estimate, seed).chooseMove(turn([5, 5, 5], []))).toBe(93)
})

it('asks about each position once, with the moves that led there and the komi, and not again after a move', async () => {
  const shape = [4, 4, 1]
  const asked = []
  const player = guided(600, async (board, { moves, komi }) => {
    expect([board.stones, board.player, komi]).toEqual([
      Board.after(shape, moves).stones,
      1 + (moves.length % 2),
      2.5,
    ])
    asked.push(moves.join())
    return liking(6)(board)
  })
  const { tried } = await player.search(turn(shape, [5], 2.5), true)
  const first = asked.length
  await player.search(turn(shape, [5, tried[0].move], 2.5), true)
  expect([asked[0], new Set(asked).size]).toEqual(['5', asked.length])
  expect(first).toBeGreaterThan(10)
  expect(first).toBeLessThan(600 / 4)
})

it('plays the same games in a shared batch as alone', async () => {
  const sizes = []
  const estimate = batchEstimates(
    (boards) => {
      sizes.push(boards.length)
      return boards.map(({ stones }) => ({
        policy: [...stones, 0].map((_, at) => Math.sin(at + stones[at % 7])),
        value: Math.sin(stones.indexOf(1)),
      }))
    },
    8,
    setImmediate,
  )
  async function play(seed) {
    const referee = new Referee({ shape: [4, 4, 3 + (seed % 2)], komi: seed, maxMoves: 10 })
    const player = guided(80, async (...asked) => ({ ...(await estimate(...asked)) }), seed)
    await referee.playOut([player, player], neverCancelled)
    player.close()
    return referee.moves
  }
  const alone = []
  for (let seed = 0; seed < 6; seed++) alone.push(await play(seed))
  expect(await Promise.all(alone.map((_, seed) => play(seed)))).toEqual(alone)
  expect(Math.max(...sizes)).toBe(6)
})

it('plays a lost game on until few points are neutral, however strongly its guide prefers to pass', async () => {
  const shape = [9, 9, 1]
  const moves = []
  const loser = guided(20, liking(81))
  const winner = guided(20, liking(-1))
  const naive = new NaiveGame(shape)
  while (moves.at(-1) !== PASS || moves.at(-2) !== PASS) {
    moves.push(await (moves.length % 2 ? winner : loser).chooseMove(turn(shape, moves, 200)))
    naive.play(moves.at(-1))
  }
  expect(naive.area().neutral).toBeLessThan(0.02 * 81)
})

it('passes when it is behind, and has only its own eyes to fill', async () => {
  const setup = { black: [0, 2, 4, 5, 6, 7, 8, 9], white: [10, 11, 12, 13, 14, 15, 17, 19], player: 1 }
  const board = Board.after([4, 5, 1], [], setup)
  const lost = async () => ({ policy: Array(21).fill(0), value: 1 })
  expect(await guided(200, lost).chooseMove({ board, moves: [], setup, komi: 0.5 })).toBe(PASS)
})

it('reports priors, principal variations and ownership in an analysis', async () => {
  const shape = [3, 3, 1]
  const blackLeads = async (board) => ({ ...(await liking(4)(board)), value: -0.8 })
  const { candidates, ownership, winRate } = await guided(500, blackLeads).evaluate(
    turn(shape, parseMoves(shape, '00 aa')),
  )
  expect(candidates[0]).toMatchObject({ line: expect.arrayContaining([candidates[0].move]) })
  expect(candidates.reduce((sum, { policy }) => sum + policy, 0)).toBeLessThanOrEqual(1.001)
  expect(winRate).toBeGreaterThan(0.7)
  expect(Math.max(...ownership.map(Math.abs))).toBeLessThanOrEqual(1)
  expect(ownership[4]).toBeLessThan(-0.5)
})

it.each([
  [async () => ({ policy: [0], value: 0 }), '10 logits'],
  [async () => ({ policy: Array(10).fill(0), value: Number.NaN }), 'numbers'],
  [() => Promise.reject(new Error('out of memory')), 'out of memory'],
])('reports the error of a faulty guide', (estimate, cause) =>
  expect(guided(50, estimate).chooseMove(turn([3, 3, 1], []))).rejects.toThrow(cause),
)
