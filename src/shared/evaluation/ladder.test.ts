import { expect, it } from 'vitest'
import { parsePlayer } from '../players/names'
import { nextRung, RUNGS, ratingFrom } from './ladder'

const against = (elo, wins, losses) => ({ rung: '', elo, wins, draws: 0, losses })

it('rates three wins in four as a lead of 191', () => {
  expect(ratingFrom([against(1000, 75_000, 25_000)]).elo).toBe(1191)
  expect(ratingFrom([against(809, 75, 25), against(1191, 25, 75)]).elo).toBe(1000)
  // An even score in 100 games, and the imagined one, is known to 1.96 × 173.7 / √25.25.
  expect(ratingFrom([against(0, 50, 50)])).toEqual({ elo: 0, interval: 68 })
})

it('keeps a clean sweep finite, and climbs after it', () => {
  const sweep = { ...RUNGS[2], wins: 10, draws: 0, losses: 0 }
  expect(ratingFrom([sweep]).elo).toBe(Math.round(sweep.elo + 400 * Math.log10(21)))
  expect(nextRung([sweep]).elo).toBeGreaterThan(sweep.elo)
})

it('hangs on fixed revisions', () => {
  expect(RUNGS.filter(({ rung }) => !parsePlayer(rung).isPinned)).toEqual([])
})
