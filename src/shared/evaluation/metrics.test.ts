import { expect, it } from 'vitest'
import { ClusteredMean } from './metrics'

function meanOf(games) {
  const mean = new ClusteredMean()
  for (const [total, count] of games) mean.add(total, count)
  return mean.value
}

it('does not narrow the interval for more positions of the same games', () => {
  // The results 1, 0, 0, 1 have a standard deviation of √(1/3), and their mean half of that.
  for (const length of [1, 100]) {
    const { mean, interval } = meanOf([1, 0, 0, 1].map((result) => [result * length, length]))
    expect([mean, interval]).toEqual([0.5, expect.closeTo(1.96 * 0.288675, 4)])
  }
})

it('weights positions equally, and has no interval for one game', () => {
  expect(
    meanOf([
      [3, 3],
      [0, 1],
    ]),
  ).toMatchObject({ mean: 0.75, positions: 4, games: 2 })
  expect(
    meanOf([
      [1, 4],
      [0, 0],
    ]),
  ).toEqual({ mean: 0.25, interval: null, positions: 4, games: 1 })
})
