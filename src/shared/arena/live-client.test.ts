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

/** A client whose sockets are all kept, each with what was sent on it. */
function startClient(rejoin = undefined) {
  const sockets = []
  const statuses = []
  const openSocket = (events) => {
    const hear = (message) => events.onText(JSON.stringify(message))
    const socket = { ...events, hear, sent: [], isClosed: false }
    sockets.push(socket)
    return { send: (text) => socket.sent.push(JSON.parse(text).type), close: () => (socket.isClosed = true) }
  }
  const client = new LiveClient(openSocket, 'Ann', (view) => statuses.push(view.connection), rejoin)
  return { client, sockets, statuses }
}

const HAS_SEAT = { token: 'secret', request: null }

it('counts as open only once it is back in its room, on the first socket and on later ones', () => {
  const { sockets, statuses } = startClient(HAS_SEAT)
  for (const index of [0, 1]) {
    sockets[index].onOpen()
    sockets[index].hear({ type: 'welcome' })
    sockets[index].hear(state('playing'))
    sockets[index].onClose('Closed.')
    vi.advanceTimersByTime(250)
    expect(sockets[index].sent).toEqual(['hello', 'resume'])
  }
  expect(statuses).toEqual(['connecting', 'open', 'reconnecting', 'reconnecting', 'open', 'reconnecting'])
})

it('pings a silent server, replaces the socket after 5 s, and then ignores the old one', () => {
  const { client, sockets } = startClient(HAS_SEAT)
  sockets[0].hear(state('playing'))
  vi.advanceTimersByTime(4999)
  expect(sockets).toMatchObject([{ sent: ['ping', 'ping', 'ping'], isClosed: false }])
  vi.advanceTimersByTime(251)
  sockets[0].hear(state('finished'))
  sockets[0].onClose('Closed.')
  expect(sockets).toMatchObject([{ isClosed: true }, { isClosed: false }])
  expect(client.view).toMatchObject({ connection: 'reconnecting', room: { status: 'playing' } })
})

it('gives up after five minutes of failed attempts', () => {
  const { client, sockets } = startClient(HAS_SEAT)
  for (let elapsed = 0; elapsed < 5 * 60_000; elapsed += 250) {
    sockets.at(-1).onClose('Refused.')
    vi.advanceTimersByTime(250)
  }
  expect(client.view.connection).toBe('reconnecting')
  sockets.at(-1).onClose('Refused for the last time.')
  expect(client.view).toMatchObject({ connection: 'closed', error: 'Refused for the last time.' })
  expect(vi.getTimerCount()).toBe(0)
})

it.each([
  ['open', (socket) => socket.hear(state('playing'))],
  ['waiting to retry', (socket) => socket.onClose('Closed.')],
])('stays closed, with no timer left, if it is closed while %s', (_, prepare) => {
  const { client, sockets } = startClient(HAS_SEAT)
  prepare(sockets[0])
  client.close()
  sockets[0].hear(state('playing'))
  expect([client.view.connection, sockets[0].isClosed, vi.getTimerCount()]).toEqual(['closed', true, 0])
})

it.each([
  42,
  { code: 'x' },
  { code: 'x', template: {} },
  { code: 'x', template: '{a}', values: { a: { b: 1 } } },
])("shows a server's English in place of the broken message %j", (msg) => {
  const { client, hear } = afterDrop(WATCH, state('playing'))
  hear({ ...state('playing'), results: [{ termination: 'Time', terminationMsg: msg }] })
  hear({ ...REFUSAL, msg })
  expect([client.view.error, client.view.room.results]).toEqual(['No.', [{ termination: 'Time' }]])
})

it("keeps a server's message that reads as its English, so that the page can translate it", () => {
  const { client, hear } = afterDrop(WATCH, state('playing'))
  const msg = { code: 'arena.no', template: '{word}.', values: { word: 'No' } }
  hear({ ...REFUSAL, msg })
  expect(client.view.error).toEqual(msg)
})
