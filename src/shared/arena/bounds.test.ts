import { expect, it } from 'vitest'
import { boundOf } from './bounds'

const against = (elo, wins, losses, draws = 0) => ({ elo, wins, draws, losses })

// Clopper-Pearson: no success in 10 trials puts the chance at 0.2589 or less, which is 183 Elo behind.
it('bounds the rating of a player who lost every game, or won every game', () => {
  expect(boundOf([against(2070, 0, 10)])).toEqual({ side: 'upper', elo: 2070 - 183 })
  expect(boundOf([against(2070, 10, 0)])).toEqual({ side: 'lower', elo: 2070 + 183 })
})

it('learns next to nothing from losses to a far stronger opponent', () => {
  expect(boundOf([against(4000, 0, 50), against(1000, 0, 10)])).toEqual({ side: 'upper', elo: 1000 - 183 })
})

it.each([
  ['one draw', [against(0, 0, 9, 1)]],
  ['a sweep each way', [against(0, 10, 0), against(2000, 0, 10)]],
  ['no games', []],
])('gives no bound after %s', (_, scores) => {
  expect(boundOf(scores)).toBeUndefined()
})
