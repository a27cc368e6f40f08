import { expect, it } from 'vitest'
import { parseBatchOptions } from './options'
import { expectedSeconds } from './presets'

// The times are those of docs/performance.md.
it.each([
  ['net', '1000', 9],
  ['mcts:2000+net', '1000', 850],
  ['random', '1000000', 31],
])('expects %s to take about the time that was measured', (player, count, seconds) => {
  const options = parseBatchOptions({ board: '5x5x5', black: player, white: player, count })
  expect(Math.abs(Math.log2(expectedSeconds(options, 2) / seconds))).toBeLessThan(1)
})
