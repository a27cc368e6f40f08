import { expect, it } from 'vitest'
import { neverCancelled } from '../errors'
import { Board } from '../rules/board'
import { createEndingCheck } from './endings'
import { Generator } from './generator'
import { parseBatchOptions } from './options'

it.each(['settled', 'quiet'] as const)("ends a game where the kernel's --until %s does", (until) => {
  const fields = { board: '2x1,3x3,4x3x2,6x6x4', until, passChance: '0.02', white: 'tidy', seed: '1' }
  const generator = new Generator(parseBatchOptions(fields))
  let settled = 0
  for (let index = 0; index < 100; index++) {
    const { shape, moves } = generator.playFast(index, neverCancelled)
    const board = new Board(shape)
    const hasSettled = createEndingCheck(until, board)
    const ending = Array.from(moves).findIndex((move) => {
      board.play(move)
      return board.isOver || hasSettled(move)
    })
    expect(ending).toBe(moves.length - 1)
    settled += Number(!board.isOver)
  }
  expect(settled).toBeGreaterThan(20)
})
