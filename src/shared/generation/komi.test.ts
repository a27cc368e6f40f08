import { describe, expect, it } from 'vitest'
import { Random } from '../random'
import { findFairKomi } from './fair-komi'
import { findFairMix } from './fair-mix'
import { drawKomi } from './komi'
import { evenInterval, rescoredCurve } from './komi-curve'
import { probeInterval } from './komi-probes'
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
    ['mix:0.8', [0.5, 1.5]],
    ['mix:-1', [-1.5, -0.5]],
    ['mix:2.5', [2.5]],
    ['9x9=7,5x5x5=mix:0', [-0.5, 0.5]],
  ])('draws %s as %j', (text, values) => expect(drawn(text)).toEqual(values))

  it('mixes two half points in the shares that give the mean', () => {
    const choice = parseBatchOptions({ komi: 'mix:0.8' }).komi
    const komis = Array.from({ length: 10_000 }, (_, index) => drawKomi(choice, [5, 5, 5], 1, index))
    expect(komis.reduce((a, b) => a + b) / komis.length).toBeCloseTo(0.8, 1.5)
  })

  it.each([
    [
      { komi: 'even' },
      '"even" is not a number, a range such as 5.5-8.5, a mix such as mix:0.8, fair or fair-mix',
    ],
    [{ komi: 'mix:much' }, '"much" is not a number from -999 to 999'],
    [{ komi: 'fair-mix:16' }, 'from 32'],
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
    expect(new Set(['', '1', '1-2', 'fair', 'fair:64', 'fair-mix', 'mix:1'].map(identityOf)).size).toBe(7)
    expect(identityOf('fair:64')).toContain('{"komi":{"kind":"fair","games":64}}')
  })
})

describe('the pilot', () => {
  /** `leadOf` gets a sample from a normal distribution, and the komi. */
  function playerOf(seed, leadOf) {
    const random = new Random(seed)
    const bell = () => Array.from({ length: 12 }, () => random.fraction()).reduce((a, b) => a + b) - 6
    return async (komi, first, end) => Array.from({ length: end - first }, () => leadOf(bell(), komi))
  }
  const pilot = async (seed, leadOf) => (await findFairKomi(125, 400, playerOf(seed, leadOf))).komi
  const mixPilot = (seed, leadOf, games = 800) =>
    findFairMix(125, games, playerOf(seed, leadOf), { ignoresKomi: false })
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

  // Wilson's 95% interval for 50% of 100 games is passed at 59.8% and 40.2%. Here Black scores 80% at 0.5 and 30% at 1.5,
  // so those scores are at 0.904 and 1.296.
  it('gives the komis at which the score could be 50%', () => {
    const scores = [...Array(30).fill(-2), ...Array(50).fill(-1), ...Array(20).fill(0)]
    expect(evenInterval(rescoredCurve(scores), 125)).toEqual([0.9, 1.3])
  })

  // The winner leads by half a point, so counting a game again at the other half point would often change its result.
  // Black wins 84.1% at 0.5 and 42.1% at 1.5, by the normal distribution, so the even mix has a mean of 1.31.
  const playsToKomi = (luck, komi) => Math.round(-komi + 0.5 * Math.sign(luck - 1.6 + 1.2 * komi))

  it('measures the shares of a mix at its half points, with an interval that holds the true mean', {
    tags: 'slow',
  }, async () => {
    const results = await Promise.all(Array.from({ length: 40 }, (_, seed) => mixPilot(seed, playsToKomi)))
    for (const { komi, trials } of results) {
      expect(Math.abs(komi - 1.31)).toBeLessThan(0.15)
      expect(trials.map((trial) => [trial.komi, trial.draws])).toEqual([
        [0.5, 0],
        [1.5, 0],
      ])
    }
    const held = results.filter(({ interval: [low, high] }) => low <= 1.31 && 1.31 <= high)
    expect(held.length).toBeGreaterThanOrEqual(36)
  })

  it.each(SEEDS)('finds a mix far from 0, seed %i', async (seed) => {
    const { komi } = await mixPilot(seed, (luck, komi) =>
      Math.round(-komi + 2 * Math.sign(-12 + 5 * luck + komi)),
    )
    expect(Math.abs(komi - 12)).toBeLessThanOrEqual(1.5)
  })

  // Black wins 50% at a komi of 12, and only 2 points less for each point more, but each game is won by the least margin.
  it.each([
    ['fair', (play) => findFairKomi(125, 400, play)],
    ['fair-mix', (play) => findFairMix(125, 400, play, { ignoresKomi: false })],
  ])('widens the interval of %s by playing beyond its ends', { tags: 'slow' }, async (_, find) => {
    const held = { rescored: 0, probed: 0 }
    const holds = ([low, high]) => Number(low <= 12 && 12 <= high)
    for (let seed = 0; seed < 20; seed++) {
      const play = playerOf(seed, (luck, komi) =>
        luck + (komi - 12) / 20 > 0 ? Math.floor(-komi) + 1 : Math.ceil(-komi) - 1,
      )
      const found = await find(play)
      held.rescored += holds(found.interval)
      held.probed += holds(await probeInterval(found, 125, 400, play))
    }
    expect(held.rescored).toBeLessThan(10)
    expect(held.probed).toBeGreaterThanOrEqual(17)
  })

  it('plays every game of the smallest pilot once, and gives no interval if one side always forfeits', async () => {
    const played = []
    const play = async (_, first, end) =>
      Array.from({ length: end - first }, (_, game) => played.push(first + game) && -Infinity)
    expect(await findFairMix(125, 32, play, { ignoresKomi: false })).toMatchObject({ komi: 0, interval: null })
    expect(played).toEqual([...Array(32).keys()])
  })
})
