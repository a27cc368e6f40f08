import { describe, expect, it } from 'vitest'
import { Random } from '../random'
import { findFairKomi } from './fair-komi'
import { drawKomi } from './komi'
import { batchIdentity, parseBatchOptions } from './options'

function drawn(komi, shape = [5, 5, 5]) {
  const choice = parseBatchOptions({ komi }).komi
  const komis = Array.from({ length: 300 }, (_, index) => drawKomi(choice, shape, 1, index))
  return [...new Set(komis)].sort((a, b) => a - b)
}

describe('the komi of a batch', () => {
  it.each([
    ['6.5', [6.5]],
    ['6,5', [6.5]],
    ['６．５', [6.5]],
    ['-3', [-3]],
    ['5.5-8.5', [5.5, 6.5, 7.5, 8.5]],
    ['0..1.5', [0, 0.5, 1, 1.5]],
    ['-2--1', [-2, -1]],
    ['-1 - 1', [-1, 0, 1]],
    ['9x9=7, 5x5x5=2.5', [2.5]],
    ['9x9=7', [0]],
  ])('draws %s as %j', (text, values) => expect(drawn(text)).toEqual(values))

  it.each([
    [{ komi: 'even' }, '"even" is not a number, a range such as 5.5-8.5, or fair'],
    [{ komi: '8-2' }, 'runs backwards'],
    [{ komi: '0-0.3' }, 'whole or half points apart'],
    [{ komi: '5000' }, 'from -1000 to 1000'],
    [{ komi: 'fair:3' }, 'from 16'],
    [{ komi: '4x4=2' }, 'names 4×4, which is not a board of this batch'],
    [{ komi: 'fair', style: 'compact' }, 'cannot be kept in the compact style'],
  ])('refuses %j', (fields, reason) => expect(() => parseBatchOptions(fields)).toThrow(reason))

  it('is part of the identity of a batch, unless it is 0', () => {
    const identityOf = (komi) => batchIdentity(parseBatchOptions({ seed: '1', komi }), [])
    expect(identityOf('0')).toBe(identityOf(undefined))
    expect(new Set(['', '1', '1-2', 'fair', 'fair:64'].map(identityOf)).size).toBe(5)
  })
})

describe('the pilot', () => {
  /** `leadOf` gets a sample from a normal distribution, and the komi. */
  function pilot(seed, leadOf) {
    const random = new Random(seed)
    const bell = () => Array.from({ length: 12 }, () => random.fraction()).reduce((a, b) => a + b) - 6
    return findFairKomi(125, 400, async (komi, first, end) =>
      Array.from({ length: end - first }, () => leadOf(bell(), komi)),
    )
  }
  const SEEDS = [1, 2, 3, 4, 5]

  // The median of 300 such games has a standard error of 0.7.
  it.each(SEEDS)('finds the median of the scores of players who ignore komi, seed %i', async (seed) => {
    const komi = await pilot(seed, (luck) => Math.round(-12 + 10 * luck))
    expect(Math.abs(komi - 12)).toBeLessThanOrEqual(2)
  })

  it.each(SEEDS)('finds it for players who win by no more than 2 points, seed %i', async (seed) => {
    const komi = await pilot(seed, (luck, komi) => Math.round(-komi + 2 * Math.sign(-12 + 5 * luck + komi)))
    expect(Math.abs(komi - 12)).toBeLessThanOrEqual(2)
  })

  it('gives none where the players are even, or where one side always forfeits', async () => {
    let games = 0
    expect(await pilot(1, () => (games++ % 2 ? 125 : -125))).toBe(0)
    expect(games).toBe(400)
    expect(await pilot(1, () => -Infinity)).toBe(0)
  })
})
