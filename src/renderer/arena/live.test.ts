import '../testing/page'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it, vi } from 'vitest'
import { useApp } from '../client/store'
import { forgetCalls, take, waiting } from '../testing/page'
import { connect, disconnect, isCurrentGame, leaveRoom, resign, useLive } from './live'

vi.stubGlobal('localStorage', { setItem: () => {}, removeItem: () => {} })

it('knows when a series has moved on from the game that a question was about', () => {
  const room = { room: 'final', game: 1, status: 'playing' }
  const isCurrent = (now) => useLive.setState({ view: { room: { ...room, ...now } } }) ?? isCurrentGame(room)
  expect([{}, { game: 2 }, { status: 'finished' }].map(isCurrent)).toEqual([true, false, false])
})

async function takeSeat() {
  connect('arena.invalid', 'Ann')
  const socket = await take('live.connect')
  await socket.report(JSON.stringify({ type: 'seated', room: 'r', seat: 0, token: 'secret' }))
  await socket.report(JSON.stringify({ type: 'state', room: 'r', game: 1, status: 'playing', moves: [] }))
  return socket
}

it('stays away from a room that was left while the arena was out of reach', async () => {
  const socket = await takeSeat()
  await socket.answer('The arena closed the connection.')
  expect(useLive.getState().view).toMatchObject({ connection: 'reconnecting', room: { room: 'r' } })
  forgetCalls()
  leaveRoom()
  await sleep(400)
  expect(await waiting()).toEqual([])
  expect(useLive.getState().view).toBeUndefined()
})

it('says so when a resignation cannot reach the arena', async () => {
  const socket = await takeSeat()
  const { room } = useLive.getState().view
  resign(room)
  expect((await take('live.send')).input).toEqual({ text: '{"type":"resign"}' })
  expect(useApp.getState().toasts).toEqual([])

  await socket.answer('The arena closed the connection.')
  resign(room)
  disconnect()
  expect(await waiting()).not.toContain('live.send')
  expect(useApp.getState().toasts).toMatchObject([
    { text: expect.stringContaining('not resigned'), isError: true },
  ])
})
