// A client of the arena's routes, and of version 1 of the live protocol.

import assert from 'node:assert/strict'
import { typesOf } from '../answers.mjs'

const hasStatus = (wanted) => (message) => message.status === wanted

export const ARENA_CHECKS = {
  async 'arena: routes'(bench) {
    const server = await bench.serve(
      'games/played.tgn --root . --host 127.0.0.1 --port 0 --arena --arena-host 127.0.0.1 --arena-port 0 ' +
        '--arena-key a-key-for-the-checks --arena-folder knockout --allow-host localhost --allow-player ./bot.mjs',
    )
    const statusOf = async (route, headers) => (await fetch(new URL(route, server.arena), { headers })).status
    const bearer = { authorization: 'Bearer a-key-for-the-checks' }
    const { tournaments } = await server.get('/tournaments')
    const { moves, estimatedBy, ...unsolved } = await server.get('/position?board=4x4&moves=bb')
    const health = await (await fetch(new URL('/health', server.arena))).json()
    return {
      health: { ...health, version: typeof health.version },
      statuses: {
        page: (await fetch(server.page)).status,
        bearer: await statusOf('/games', bearer),
        noKey: await statusOf('/games'),
        noRoom: await statusOf('/games/none', bearer),
        noTournament: await statusOf('/tournaments/none', bearer),
        badPosition: await statusOf('/position?board=3x3&moves=00+00', bearer),
      },
      games: await server.get('/games'),
      leaderboard: await server.get('/leaderboard'),
      tournaments,
      tournament: await server.get(`/tournaments/${tournaments[0].id}`),
      solved: await server.get('/position?board=3x3&moves=00+a0'),
      unsolved: { ...unsolved, ...typesOf({ moves, estimatedBy }) },
    }
  },

  async 'arena: a series in a room, with a spectator and a lost connection'(bench) {
    const server = await bench.serve(
      '--arena --arena-folder live --move-time 50000 --grace 50000 --komi 0.5 --max-moves 3',
    )
    const ada = await server.live()
    const bo = await server.live('Bo')
    const spectator = await server.live('Cy')
    const seen = {}
    seen.welcome = await ada.ask({ type: 'hello', version: 1, name: 'Ada' }, 'welcome')
    seen.pong = await ada.ask({ type: 'ping', id: 7 }, 'pong')
    seen.seated = await ada.ask({ type: 'join', room: 'final', board: '3x3x2', games: 2 }, 'seated')
    seen.waiting = await ada.next('state')
    seen.rooms = await bo.ask({ type: 'list' }, 'rooms')
    const { token } = await bo.ask({ type: 'join', room: 'final' }, 'seated')
    seen.watched = await spectator.ask({ type: 'watch', room: 'final' }, 'state')
    seen.moved = await ada.ask({ type: 'move', move: '00a', game: 1, ply: 0 }, 'moved')
    seen.games = await server.get('/games')
    seen.game = await server.get('/games/final')

    bo.drop()
    seen.paused = await spectator.next(hasStatus('paused'))
    const back = await server.live('Bo')
    seen.resumed = await back.ask({ type: 'resume', token }, 'seated')
    seen.passed = await back.ask({ type: 'move', move: 'pass' }, 'moved')
    ada.send({ type: 'move', move: 'aaz' })
    seen.last = await spectator.next(({ ply }) => ply === 2)
    assert.equal(seen.last.clock, 0)
    seen.second = await spectator.next('state')
    seen.finished = await back.ask({ type: 'resign' }, hasStatus('finished'))
    seen.left = await spectator.ask({ type: 'leave' }, 'left')
    return { ...seen, leaderboard: await server.get('/leaderboard'), saved: bench.names('live').length }
  },

  async 'arena: matchmaking, and the codes of errors'(bench) {
    const server = await bench.serve('--arena --arena-folder live')
    const stranger = await server.live()
    const ada = await server.live('Ada')
    const bo = await server.live('Bo')
    const seats = []
    for (const client of [ada, bo])
      seats.push(await client.ask({ type: 'seek', board: '3x3', games: 1 }, 'seated'))
    assert.equal(seats[0].room, seats[1].room)
    const errors = [
      await stranger.ask({ type: 'list' }, 'error'),
      await stranger.ask({ type: 'hello', version: 0, name: 'Cy' }, 'error'),
      await stranger.ask('hello', 'error'),
      await stranger.ask({ type: 'ping', id: 'x'.repeat(100_000) }, 'error'),
      await bo.ask({ type: 'move', move: '00' }, 'error'),
      await ada.ask({ type: 'move', move: '00', game: 1, ply: 4 }, 'error'),
      await ada.ask({ type: 'move', move: 'qq' }, 'error'),
    ]
    for (let i = 0; i < 200; i++) stranger.send({ type: 'ping' })
    errors.push(await stranger.next('error'))
    ada.send({ type: 'leave' })
    const { results } = await bo.next(hasStatus('finished'))
    return { seats: seats.map(({ seat }) => seat), errors, results }
  },

  async 'arena: connect'(bench) {
    const server = await bench.serve('--arena --arena-folder live')
    const opponent = await server.live('Ada')
    await opponent.ask({ type: 'join', room: 'final', board: '3x3', games: 2 }, 'seated')
    const resignBoth = async () => {
      for (const game of [1, 2]) {
        await opponent.next((state) => state.status === 'playing' && state.game === game)
        if (game === 2) await opponent.next('moved')
        opponent.send({ type: 'resign' })
      }
    }
    const flags = '--player tidy --name Bo --board 3x3 --games 2 --room final --seed 1 --move-time 5000'
    const [series] = await Promise.all([bench.json(`connect ${server.arena} ${flags}`), resignBoth()])
    const seek = () => bench.json(`connect ${server.arena} --player tidy -b 2x3 --seed 1`)
    const matched = await Promise.all([seek(), seek()])
    assert.equal(matched[0].room, matched[1].room)
    return { series, matched: matched.map(({ games }) => games) }
  },
}
