import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { LiveClient } from './live-client'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const SEEK = { type: 'seek', board: '3x3' }
const WATCH = { type: 'watch', room: 'r' }
const SEATED = { type: 'seated', room: 'r', seat: 0, token: 'secret' }
const REFUSAL = { type: 'error', code: 'refused', message: 'No.' }
const state = (status) => ({ type: 'state', room: 'r', status, moves: [] })

/** A client that has entered a room, heard these answers, lost its connection and been welcomed again. */
function afterDrop(request, ...answers) {
  let socket: { onText; onClose }
  const sent = []
  const openSocket = (events) => {
    socket = events
    return { send: (text) => sent.push(JSON.parse(text)), close: () => {} }
  }
  const hear = (message) => socket.onText(JSON.stringify(message))
  const client = new LiveClient(openSocket, 'Ann', () => {})
  hear({ type: 'welcome' })
  client.enter(request)
  answers.forEach(hear)
  sent.length = 0
  socket.onClose('Closed.')
  vi.advanceTimersByTime(1000)
  hear({ type: 'welcome' })
  return { client, sent, hear }
}

it('watches its room again, and goes to the lobby if the room is gone', () => {
  const { client, sent, hear } = afterDrop(WATCH, state('playing'))
  expect([sent, client.view.connection]).toEqual([[WATCH], 'reconnecting'])
  hear(REFUSAL)
  expect(client.view).toMatchObject({ connection: 'open', room: null, request: null, error: 'No.' })
})

it('does not return to a series that has ended', () => {
  const { client, sent } = afterDrop(WATCH, state('finished'))
  expect([sent, client.view.connection]).toEqual([[], 'closed'])
})

it('asks for a game again if the seat in which it waited is gone', () => {
  const { client, sent, hear } = afterDrop(SEEK, SEATED, state('waiting'))
  hear(REFUSAL)
  expect([sent, client.view.error]).toEqual([[{ type: 'resume', token: 'secret' }, SEEK], null])
})

it('asks for no new game in place of one that had begun', () => {
  const { client, sent, hear } = afterDrop(SEEK, SEATED, state('waiting'), state('playing'))
  hear(REFUSAL)
  expect(sent).toEqual([{ type: 'resume', token: 'secret' }])
  expect(client.view).toMatchObject({ room: null, error: 'No.' })
})
