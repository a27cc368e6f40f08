import { expect, it } from 'vitest'
import { boundedMeanInterval, criticalValue, differenceInterval, wilsonInterval } from './intervals'

const near = (low, high, digits = 4) => ({
  low: expect.closeTo(low, digits),
  high: expect.closeTo(high, digits),
})

it.each([
  [0.05, 1, 12.706],
  [0.05, 2, 4.303],
  [0.05, 9, 2.262],
  [0.01, 30, 2.75],
  [0.05, Infinity, 1.96],
  [0.001, Infinity, 3.291],
])('has the tabled critical value for %f with %f degrees of freedom', (significance, degrees, value) => {
  expect(criticalValue(significance, degrees)).toBeCloseTo(value, 3)
})

it("gives Wilson's interval for a share, and Newcombe's for a difference", () => {
  const wilson = (successes, trials) => wilsonInterval(successes, trials, 1.959964)
  expect(wilson(81, 263)).toMatchObject(near(0.2553, 0.3662))
  expect(wilson(0, 20)).toMatchObject(near(0, 0.1611))
  expect(differenceInterval(wilson(56, 70), wilson(48, 80))).toMatchObject(near(0.0524, 0.3339))
})

it('gives a large sample the usual interval of its mean', () => {
  const interval = boundedMeanInterval({ mean: 5, variance: 400, count: 10_000 }, 125, 0.05)
  expect(interval).toMatchObject(near(5 - 1.96 * 0.2, 5 + 1.96 * 0.2, 2))
})

it('leaves room for an outcome that a small sample has missed', () => {
  const { low, high } = boundedMeanInterval({ mean: -27, variance: 0, count: 20 }, 27, 0.05)
  expect(low).toBe(-27)
  // If one value in ten were 27, then one sample in eight would have none.
  expect(high).toBeGreaterThan(0.9 * -27 + 0.1 * 27)
})
