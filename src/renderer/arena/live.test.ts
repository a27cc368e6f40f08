import '../testing/page'
import { expect, it } from 'vitest'
import { isStillOn, useLive } from './live'

it('knows when a series has moved on from the game that a question was about', () => {
  const room = { room: 'final', game: 1, status: 'playing' }
  const stillOn = (now) => useLive.setState({ view: { room: { ...room, ...now } } }) ?? isStillOn(room)
  expect([{}, { game: 2 }, { status: 'finished' }].map(stillOn)).toEqual([true, false, false])
})
