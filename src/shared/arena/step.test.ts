import { expect, it } from 'vitest'
import { createRoom, deadlineOf, roomKeysOf, roomStateOf } from './room'
import { step } from './step'

const PLAN = {
  id: 'abcdef000000',
  name: 'r',
  isOffer: true,
  terms: { shape: [3, 3, 1], komi: 0 },
  games: 2,
  moveTime: 1000,
  grace: 500,
}
const seat = (name, server = 'one', id = name) => ({ connection: { id, server }, tokenHash: name, name })

function frozen(value) {
  if (value instanceof Object) Object.values(value).forEach(frozen)
  return Object.freeze(value)
}

/** Ann and Bo sit down at time 0. Each room is frozen, so a step that changed it would throw. */
function after(...events) {
  const all = [[0, { type: 'sit', ...seat('Ann') }], [0, { type: 'sit', ...seat('Bo', 'two') }], ...events]
  return all.reduce((change, [now, event]) => step(frozen(change.room), event, { now, date: 0 }) ?? change, {
    room: createRoom(PLAN, 0),
  })
}

it('stops the move clock while a player is away, and adds up the absences', () => {
  const away = [
    [300, { type: 'drop', connectionId: 'Bo' }],
    [700, { type: 'resume', ...seat('Bo', 'one') }],
  ]
  expect(roomStateOf(after(...away).room, 800)).toMatchObject({ status: 'playing', clock: 600 })
  expect(deadlineOf(after(...away, [900, { type: 'drop', connectionId: 'Bo' }]).room)).toBe(1000)
})

it('forfeits at the deadline and no sooner, and begins the next game under another id', () => {
  expect(after([999, { type: 'tick' }]).ended).toBeUndefined()
  const { room, ended } = after([1000, { type: 'tick' }])
  expect(ended.ruling.termination).toBe('forfeit: Black took longer than 1000 ms')
  expect([ended.room.file, room.file]).toEqual([
    'live_19700101T000000000_000001.tgn',
    'live_19700101T000000000_000002.tgn',
  ])
  expect([room.game, deadlineOf(room)]).toEqual([2, 2000])
})

it("gives the grace period to a lost server's players alone", () => {
  const { room } = after([100, { type: 'serverLost', server: 'two' }], [600, { type: 'tick' }])
  expect(roomStateOf(room, 600)).toMatchObject({ status: 'finished', results: [{ seat: 0, result: 'B+F' }] })
  expect(roomKeysOf(room)).toEqual(['token Ann', 'token Bo'])
})

it('resets the clocks when a server recovers, unless the seat has been taken meanwhile', () => {
  const back = [900, { type: 'serverRecovered', ...seat('Ann', 'three') }]
  expect(deadlineOf(after(back).room)).toBe(1900)
  const { room } = after([100, { type: 'resume', ...seat('Ann', 'two', 'new') }], back, [
    900,
    { type: 'drop', connectionId: 'Ann' },
  ])
  expect([room.chairs[0].link.id, deadlineOf(room)]).toEqual(['new', 1000])
})

it('refuses a resignation that is tried again after its game', () => {
  const resign = [10, { type: 'resign', connectionId: 'Bo', game: 1 }]
  expect(() => after(resign, resign)).toThrow('this is game 2')
})
