import { expect, it } from 'vitest'
import { Referee } from '../arena/referee'
import { neverCancelled } from '../errors'
import { parseMoves } from '../notation/coordinates'
import { Random } from '../random'
import { Board } from '../rules/board'
import { signOfOwner } from '../rules/territory'
import { lookUpPosition, solveShape } from '../solver/table'
import { batchEstimates } from './batching'
import { halvingSearch } from './halving'
import { playerOf } from './player'
import { randomPlayer } from './simple'

const shape = [3, 3, 1] as const
const context = { check: neverCancelled, random: new Random(1) }
const halvingPlayer = (...given) => playerOf(halvingSearch(...given))
const flat = Array(10).fill(0)

it('wins 3×3 in many games at once, with the solver as its batched evaluator', async () => {
  const table = solveShape(shape)
  const sizes = []
  const estimate = batchEstimates((boards) => {
    sizes.push(boards.length)
    const solved = (board) =>
      ({ win: 1, draw: 0, lose: -1 })[lookUpPosition(table, board).value] * signOfOwner(board.player)
    return boards.map((board) => ({ policy: flat, value: solved(board) }))
  }, 8)
  const games = Array.from({ length: 12 }, (_, seed) =>
    new Referee({ shape, komi: 0 }).playOut(
      [halvingPlayer(24, estimate, context), randomPlayer(new Random(seed), true)],
      neverCancelled,
    ),
  )
  expect((await Promise.all(games)).map(({ winner }) => winner)).toEqual(Array(12).fill('black'))
  expect([sizes[0], Math.max(...sizes)]).toEqual([8, 8])
})

it('follows the policy over legal moves only', async () => {
  const moves = parseMoves(shape, '00')
  const estimate = async () => ({ policy: [0, 0, 5, 0, 9, 0, 0, 0, 0, 0], value: 0 })
  expect(
    await halvingPlayer(1, estimate, context).chooseMove({ board: Board.after(shape, moves), moves, komi: 0 }),
  ).toBe(2)
})

it.each([
  [() => [], 'got 0 estimates'],
  [() => [{ policy: [0], value: 0 }], '10 logits'],
  [() => [{ policy: flat, value: Number.NaN }], 'numbers'],
])('names what is wrong with an invalid estimate', async (answer, cause) => {
  const player = halvingPlayer(4, batchEstimates(answer, 4), context)
  await expect(player.chooseMove({ board: new Board(shape), moves: [], komi: 0 })).rejects.toThrow(cause)
})
