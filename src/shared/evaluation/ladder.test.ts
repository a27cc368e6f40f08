import { expect, it } from 'vitest'
import { parsePlayer } from '../players/names'
import { heterogeneityOf, nextRung, RUNGS, ratingFrom } from './ladder'

const against = (elo, wins, losses) => ({ rung: '', elo, wins, draws: 0, losses })

it('rates three wins in four as a lead of 191', () => {
  expect(ratingFrom([against(1000, 75_000, 25_000)]).elo).toBe(1191)
  expect(ratingFrom([against(809, 75, 25), against(1191, 25, 75)]).elo).toBe(1000)
})

it('widens the interval by how far the rungs disagree', () => {
  // An even score in 100 games, and the virtual draw, has a standard error of 173.7 / √25.25 = 34.6.
  expect(ratingFrom([against(0, 50, 50)])).toEqual({
    elo: 0,
    interval: Math.round(1.96 * Math.hypot(34.6, 110)),
  })
  expect(heterogeneityOf([against(809, 75, 25), against(1191, 25, 75), against(0, 10, 0)])).toBe(0)
  // Two ratings that are 600 apart have a variance of 600² / 2, of which chance explains 173.7² / 25.
  const split = [against(2700, 50, 50), against(3300, 50, 50)]
  expect(heterogeneityOf(split)).toBeCloseTo(Math.sqrt(180_000 - 1207), 0)
  expect(ratingFrom(split).interval).toBeGreaterThan(1.96 * 422)
})

it('gives a finite rating after only wins, and then picks a higher rung', () => {
  const sweep = { ...RUNGS[2], wins: 10, draws: 0, losses: 0 }
  expect(ratingFrom([sweep]).elo).toBe(Math.round(sweep.elo + 400 * Math.log10(21)))
  expect(nextRung([sweep]).elo).toBeGreaterThan(sweep.elo)
})

it('is anchored to fixed revisions', () => {
  expect(RUNGS.filter(({ rung }) => !parsePlayer(rung).isPinned)).toEqual([])
})
