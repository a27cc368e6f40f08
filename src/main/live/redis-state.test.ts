import { expect, it } from 'vitest'
import { INITIAL_REDIS_STATE, isUsable, nextRedisState } from './redis-state'

const UNREACHABLE = 'Redis is out of reach.'
const READ_ONLY = 'Redis is a read-only replica.'

// Each of these makes an event and its local time. The arena's clock is 50 s ahead of the local one.
const heartbeat = (at, epoch = 0) => [at, { type: 'heartbeat', epoch, sentAt: at, arenaTime: 50_000 + at }]
const failure = (at, cause = UNREACHABLE) => [at, { type: 'failure', cause }]
const check = (at) => [at, { type: 'check' }]
const close = (at) => [at, { type: 'close' }]

const after = (...events) =>
  events.reduce((state, [now, event]) => nextRedisState(state, event, now), INITIAL_REDIS_STATE)

const PATHS = {
  connecting: [],
  online: [heartbeat(0)],
  offline: [heartbeat(0), failure(10)],
  recovering: [heartbeat(0), failure(10), heartbeat(20, 1)],
  closed: [heartbeat(0), close(10)],
}

it.each`
  from            | usable   | onHeartbeat     | onFailure       | onLateCheck
  ${'connecting'} | ${false} | ${'online'}     | ${'connecting'} | ${'connecting'}
  ${'online'}     | ${true}  | ${'online'}     | ${'offline'}    | ${'offline'}
  ${'offline'}    | ${false} | ${'recovering'} | ${'offline'}    | ${'offline'}
  ${'recovering'} | ${true}  | ${'recovering'} | ${'offline'}    | ${'offline'}
  ${'closed'}     | ${false} | ${'closed'}     | ${'closed'}     | ${'closed'}
`('takes each event while it is $from', ({ from, usable, onHeartbeat, onFailure, onLateCheck }) => {
  const state = after(...PATHS[from])
  const events = [heartbeat(100, state.epoch), failure(100), check(100), check(5000), close(100)]
  expect([state.status, isUsable(state)]).toEqual([from, usable])
  expect(events.map((event) => after(...PATHS[from], event).status)).toEqual([
    onHeartbeat,
    onFailure,
    from,
    onLateCheck,
    'closed',
  ])
})

it('goes offline 3 s after its last heartbeat was sent, a second before its lease ends', () => {
  expect(after(heartbeat(0), check(3000)).status).toBe('online')
  expect(after(heartbeat(0), check(3001))).toMatchObject({
    status: 'offline',
    cause: 'This server was unresponsive for too long.',
  })
})

it('does not let a heartbeat hide that the server was frozen before it', () => {
  expect(after(heartbeat(0), heartbeat(3001))).toMatchObject({ status: 'offline', epoch: 1 })
})

it('discards a heartbeat that was sent before the latest failure', () => {
  const twoFailures = [heartbeat(0), failure(10), failure(20)]
  expect(after(...twoFailures, heartbeat(30, 1)).status).toBe('offline')
  expect(after(...twoFailures, heartbeat(30, 2)).status).toBe('recovering')
})

it("recovers for 2 s of the arena's clock, and starts over after another outage", () => {
  expect(after(...PATHS.recovering, heartbeat(2019, 1)).status).toBe('recovering')
  expect(after(...PATHS.recovering, heartbeat(2020, 1)).status).toBe('online')
  expect(after(...PATHS.recovering, failure(1000), heartbeat(1200, 2), heartbeat(3000, 2)).status).toBe(
    'recovering',
  )
})

it("keeps a replica's refusal as the cause for a second, while the client reconnects", () => {
  const refused = [heartbeat(0), failure(100, READ_ONLY), failure(600)]
  expect(after(...refused, failure(1099)).cause).toBe(READ_ONLY)
  expect(after(...refused, failure(1100)).cause).toBe(UNREACHABLE)
  expect(after(...refused, failure(700, 'Redis is out of memory.')).cause).toBe('Redis is out of memory.')
})
