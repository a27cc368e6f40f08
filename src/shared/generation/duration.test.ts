import { expect, it } from 'vitest'
import { expectedSeconds } from './duration'
import { parseBatchOptions } from './options'

const PACE = { randomMove: 1, playoutPoint: 2, evaluation: 30, evaluatedPoint: 4, file: 50 }

// Ten games of ten moves, and a file each, on two cores.
it.each([
  ['random', 1],
  ['net', 30 + 10 * 4],
  ['mcts:60', 60 * 10 * 2],
  ['mcts:60+net@2', 60 * 10 * 2 + 3 * 70],
  // It makes 480 of its playouts, with an evaluation for every 24 of them and one at the root.
  ['mcts:1600+net', 480 * 10 * 2 + 21 * 70],
])('estimates the time of %s from the unit times', (player, aMove) => {
  const options = parseBatchOptions({ board: '5x2', black: player, white: player, count: '10' })
  expect(expectedSeconds(options, PACE, 2)).toBe((100 * aMove + 500) / 2)
})
