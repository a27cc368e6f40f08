import { once } from 'node:events'
import { get as httpGet } from 'node:http'
import { expect, it } from 'vitest'
import { until } from './sandbox'

/** Declares the tests that an arena must pass with either store, a folder or Redis. */
export function describeLiveGames(openArena) {
  it.each([
    [{}, 'resignation'],
    [{ forfeit: 'broke down' }, 'forfeit'],
  ])('keeps %j out of turn as a %s', async (extra, ending) => {
    const arena = await openArena()
    const { a, b } = await arena.pair()
    a.send({ type: 'move', move: '00' })
    await b.next({ type: 'moved' })
    a.send({ type: 'resign', ...extra })
    await b.next({ status: 'finished' })
    await until(() => arena.box.names('arena').length === 1)
    expect(await arena.box.json('inspect arena')).toMatchObject({ winner: 'white', ending, score: -9 })
  })

  it('checks each move, swaps colours in a series, and keeps the games and the leaderboard', async () => {
    const arena = await openArena()
    const { a, b } = await arena.pair({ type: 'join', room: '../final', board: '3x3', games: 2 })
    b.send({ type: 'move', move: 'aa' })
    expect(await b.next({ type: 'error' })).toMatchObject({ code: 'out-of-turn' })
    a.send({ type: 'move', move: '00' })
    await b.next({ type: 'moved', move: '00' })
    b.send({ type: 'move', move: '00' })
    expect(await b.next({ type: 'error' })).toMatchObject({
      code: 'illegal',
      message: expect.stringContaining('taken'),
    })
    b.send({ type: 'move', move: 'pass' })
    await a.next({ type: 'moved', ply: 1 })
    a.send({ type: 'move', move: 'pass' })
    expect((await b.next({ type: 'state', game: 2 })).results).toMatchObject([{ seat: 0, result: 'B+9' }])
    expect((await arena.get('/games')).games).toMatchObject([{ room: '../final', status: 'playing' }])
    b.send({ type: 'resign' })
    expect((await a.next({ status: 'finished' })).results[1]).toMatchObject({ seat: 0, result: 'W+R' })
    await until(() => arena.box.names('arena').length === 2)
    expect((await arena.box.json('stats arena')).wins).toEqual({ black: 1, white: 1, draw: 0 })
    await arena.close()
    const restarted = await openArena({}, arena.box)
    expect((await restarted.get('/leaderboard')).players).toMatchObject([
      { name: 'Ann', wins: 2, elo: 1523.2 },
      { name: 'Bo', losses: 2, elo: 1476.8 },
    ])
  })

  it('matches by board and length only', async () => {
    const arena = await openArena()
    for (const request of [
      { board: '3x3' },
      { board: '4x4' },
      { board: '3x3', games: 2 },
      { board: '3*3*1' },
    ]) {
      const client = await arena.connect('x')
      client.send({ type: 'seek', ...request })
      await client.next({ type: 'seated' })
    }
    expect((await arena.get('/games')).games.map(({ status }) => status)).toEqual([
      'playing',
      'waiting',
      'waiting',
    ])
  })

  it('pauses for a player who drops, gives the seat back for its token, and shows a spectator no token', async () => {
    const arena = await openArena()
    const { a, b, token, room } = await arena.pair()
    const spectator = await arena.connect('Cy')
    spectator.send({ type: 'watch', room })
    a.send({ type: 'move', move: '00' })
    await b.next({ type: 'moved' })
    a.socket.terminate()
    await b.next({ status: 'paused' })
    for (const message of [
      { type: 'move', move: 'aa' },
      { type: 'resign' },
      { type: 'resume', token: 'guess' },
      { type: 'join', room },
    ]) {
      spectator.send(message)
      await spectator.next({ code: 'refused' })
    }
    const back = await arena.connect('Ann')
    back.send({ type: 'resume', token })
    expect(await back.next({ status: 'playing' })).toMatchObject({ moves: ['00'] })
    b.send({ type: 'move', move: 'aa' })
    await spectator.next({ type: 'moved', move: 'aa' })
    expect(JSON.stringify([spectator.all, b.all, await arena.get(`/games/${room}`)])).not.toContain(token)
  })

  /** Ann waits in a room, and her connection drops. */
  async function dropWhileWaiting(arena, request) {
    const ann = await arena.connect('Ann')
    ann.send(request)
    const seated = await ann.next({ type: 'seated' })
    ann.socket.terminate()
    await until(async () => !(await arena.get('/games')).games[0]?.players[0].connected)
    return seated
  }

  it('keeps a waiting room for a player who drops, until the grace period is over', async () => {
    const arena = await openArena()
    const { token, room } = await dropWhileWaiting(arena, { type: 'seek', board: '3x3' })
    const ann = await arena.connect('Ann')
    const bo = await arena.connect('Bo')
    ann.send({ type: 'resume', token })
    await ann.next({ room, status: 'waiting' })
    bo.send({ type: 'seek', board: '3x3' })
    await ann.next({ room, status: 'playing' })

    const shortGrace = await openArena({ grace: '100' })
    await dropWhileWaiting(shortGrace, { type: 'seek', board: '3x3' })
    await until(async () => (await shortGrace.get('/games')).games.length === 0)
    expect(await shortGrace.get('/leaderboard')).toEqual({ players: [] })
  })

  it.each([
    ['3x3', [3, 3, 1]],
    ['4x4', [4, 4, 1]],
  ])(
    'starts no game against a player who dropped while waiting: a newcomer asks for %s',
    async (board, shape) => {
      const arena = await openArena()
      const { token } = await dropWhileWaiting(arena, { type: 'join', room: 'final', board: '3x3' })
      const ann = await arena.connect('Ann')
      const bo = await arena.connect('Bo')
      bo.send({ type: 'join', room: 'final', board })
      expect(await bo.next({ type: 'state' })).toMatchObject({
        status: 'waiting',
        shape,
        players: [{ name: 'Bo' }],
      })
      ann.send({ type: 'resume', token })
      await ann.next({ code: 'refused' })
    },
  )

  it('forfeits a player whose clock or grace period runs out', async () => {
    const slow = await (await openArena({ moveTime: '100' })).pair()
    expect((await slow.b.next({ status: 'finished' })).results).toMatchObject([
      { seat: 1, termination: expect.stringContaining('100 ms') },
    ])
    const gone = await (await openArena({ grace: '100' })).pair()
    gone.b.socket.terminate()
    expect((await gone.a.next({ status: 'finished' })).results).toMatchObject([{ seat: 0, result: 'B+F' }])
  })

  it('answers bad messages with errors, while another game goes on', async () => {
    const arena = await openArena()
    const { a, b } = await arena.pair()
    const misbehaving = await arena.connect()
    const bad = [
      ['{', 'malformed'],
      ['null', 'malformed'],
      ['{"id":1,"name":"files.list","input":{"path":"/"}}', 'malformed'],
      ['x'.repeat(5000), 'too-large'],
      ['{"type":"list"}', 'refused'],
      ['{"type":"hello","version":2,"name":"x"}', 'version'],
    ]
    for (const [text, code] of bad) {
      misbehaving.socket.send(text)
      expect(await misbehaving.next({ type: 'error' })).toMatchObject({ code })
    }
    for (let id = 0; id < 100; id++) misbehaving.send({ type: 'ping', id })
    await misbehaving.next({ type: 'pong', id: 0 })
    await misbehaving.next({ code: 'too-frequent' })
    misbehaving.socket.send(Buffer.alloc(2 ** 20 + 1))
    expect((await once(misbehaving.socket, 'close'))[0]).toBe(1009)
    a.send({ type: 'move', move: '00' })
    expect(await b.next({ type: 'moved' })).toMatchObject({ move: '00', ply: 0 })
  })

  it('lets two bots play a series with trigo connect, and refuses a wrong key', async () => {
    const { box, address } = await openArena()
    const enter = (player) => box.json(`connect ${address} --player ${player} -b 4x4 --games 2 --seed 1`)
    expect(await Promise.all(['mcts:500', 'random'].map(enter))).toMatchObject([{ wins: 2 }, { losses: 2 }])
    expect(await box.run(`connect ${address}x`)).toMatchObject({
      code: 1,
      err: expect.stringContaining('refused the key'),
    })
  })

  it('pairs all who seek at once, each with one other', async () => {
    const arena = await openArena()
    const clients = await Promise.all(Array.from({ length: 40 }, (_, i) => arena.connect(`p${i}`)))
    for (const client of clients) client.send({ type: 'seek', board: '3x3' })
    await Promise.all(clients.map((client) => client.next({ status: 'playing' })))
    const { games } = await arena.get('/games')
    expect([
      games.length,
      new Set(games.flatMap(({ players }) => players.map(({ name }) => name))).size,
    ]).toEqual([20, 40])
  })

  it('gives a seat to the last connection that resumes it, and ends a game once when both resign', async () => {
    const arena = await openArena()
    const { a, b, token } = await arena.pair()
    const back = await arena.connect('Ann')
    back.send({ type: 'resume', token })
    await Promise.all([a.next({ type: 'left' }), back.next({ status: 'playing' })])
    for (const client of [back, b]) client.send({ type: 'resign', forfeit: '\ud800' })
    expect((await b.next({ status: 'finished' })).results).toHaveLength(1)
    expect((await arena.get('/leaderboard')).players).toMatchObject([
      { elo: 1512, wins: 1, losses: 0 },
      { elo: 1488, wins: 0, losses: 1 },
    ])
  })

  it('answers over HTTP/1.1 when it is offered HTTP/2, as by curl --http2', async () => {
    const { host } = await openArena()
    const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' }
    const statusOf = async (path) =>
      (await once(httpGet(`http://${host}${path}`, { headers }), 'response'))[0].resume().statusCode
    expect([await statusOf('/health'), await statusOf('/games')]).toEqual([200, 401])
  })

  it('answers over HTTP', async () => {
    const { box, host, get } = await openArena()
    expect(await (await fetch(`http://${host}/health`)).json()).toMatchObject({ status: 'ok' })
    expect((await fetch(`http://${host}/games`)).status).toBe(401)
    const solved = await get('/position?board=3x3&moves=aa')
    expect([solved.solved, solved.value, solved.moves[0].margin]).toEqual([true, 'win', 9])
    expect(await get('/position?board=5x5x5')).toMatchObject({ solved: false, value: 'unsolved' })
    expect((await get('/position?board=3x3&moves=aa+aa')).error).toContain('taken')
    await box.json('match tidy random -b 3x3 --games 2')
    const { tournaments } = await get('/tournaments')
    expect(tournaments).toMatchObject([{ status: 'finished', done: 2 }])
    expect((await get(`/tournaments/${tournaments[0].id}`)).standings).toHaveLength(2)
  })
}
