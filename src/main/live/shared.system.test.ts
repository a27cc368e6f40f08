import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { clientsOf, openSharedArena } from '../testing/arena'
import { cluster, DURABLE, KEY } from '../testing/cluster'
import { describeLiveGames } from '../testing/live-suite'
import { startRedis } from '../testing/redis'
import { sandbox, until } from '../testing/sandbox'

describe('with two servers on Redis', () => describeLiveGames(openSharedArena))

it('gives a seat back on another server, and writes each game to every folder', async () => {
  const { box, one, two, pair, serve } = await cluster()
  const { a, b, token } = await pair()
  a.send({ type: 'move', move: '00' })
  await b.next({ type: 'moved' })
  one.child.kill('SIGKILL')
  await b.next({ status: 'paused' })
  const back = await two.connect('Ann')
  back.send({ type: 'resume', token })
  expect(await back.next({ status: 'playing' })).toMatchObject({ moves: ['00'] })
  b.send({ type: 'resign' })
  await back.next({ status: 'finished' })
  const again = await serve('one')
  await until(() => box.names('one').length === 1 && box.names('two').length === 1)
  expect(box.contents('one')).toEqual(box.contents('two'))
  expect((await again.get('/leaderboard')).players).toEqual([
    { name: 'Ann', elo: 1512, wins: 1, draws: 0, losses: 0 },
    { name: 'Bo', elo: 1488, wins: 0, draws: 0, losses: 1 },
  ])
})

const hash = (name) => `trigo:arena:main:${name}`

it('lists the rooms from their summaries, without reading their games', async () => {
  const { redis, pair, get } = await cluster()
  const { room } = await pair()
  redis.ask('hset', hash('rooms'), redis.ask('hkeys', hash('rooms')), 'unreadable')
  expect((await get('/games')).games).toMatchObject([
    { room, status: 'playing', players: [{ name: 'Ann' }, { name: 'Bo' }] },
  ])
})

it('trusts no summary of a room that a server of 0.2.0 has since changed or deleted', async () => {
  const { redis, connect, get } = await cluster()
  const join = async (name) => {
    const client = await connect(name)
    client.send({ type: 'join', room: 'final' })
    await client.next({ type: 'seated' })
  }
  await join('Ann')
  const id = redis.ask('hkeys', hash('rooms'))
  const whileWaiting = redis.ask('hget', hash('summaries'), id)
  await join('Bo')
  redis.ask('hset', hash('summaries'), id, whileWaiting, 'deleted-room', whileWaiting)
  expect((await get('/games')).games).toMatchObject([{ room: 'final', status: 'playing' }])
  expect(redis.ask('hkeys', hash('summaries'))).toBe(id)
})

it('lists the rooms that 0.2.0 stored, which have no summaries', async () => {
  const box = sandbox()
  box.write('dump.rdb', readFileSync('compat/0.2.0/files/redis/dump.rdb'))
  const { get } = await cluster('--arena-name club', await startRedis(box))
  expect((await get('/games')).games).toMatchObject([{ room: 'unfinished', game: 1, komi: 0.5 }])
})

it('lets a clock run out though its server has died', async () => {
  const { one, two } = await cluster('--move-time 1500')
  await one.pair()
  one.child.kill('SIGKILL')
  await until(async () => (await two.get('/leaderboard')).players.length > 0)
  expect((await two.get('/leaderboard')).players[0]).toMatchObject({ name: 'Bo', wins: 1 })
})

it('gives its players their seats back when a frozen server resumes, except one that was taken', async () => {
  const { one, two } = await cluster()
  const { a, b, token, room } = await one.pair()
  one.child.kill('SIGSTOP')
  await until(async () => (await two.get(`/games/${room}`)).status === 'paused')
  const back = await two.connect('Ann')
  back.send({ type: 'resume', token })
  await back.next({ type: 'seated' })
  a.send({ type: 'move', move: 'aa' })
  one.child.kill('SIGCONT')
  await a.next({ type: 'left' })
  await back.next({ status: 'playing' })
  back.send({ type: 'move', move: '00' })
  expect(await b.next({ type: 'moved' })).toMatchObject({ move: '00', ply: 0 })
})

it.each([
  [
    'restarts',
    'out of reach',
    ({ redis }) => redis.child.kill('SIGKILL'),
    ({ box, redis }) => startRedis(box, DURABLE, redis.port),
  ],
  [
    'is frozen',
    'out of reach',
    ({ redis }) => redis.child.kill('SIGSTOP'),
    ({ redis }) => redis.child.kill('SIGCONT'),
  ],
  [
    'is full',
    'out of memory',
    ({ redis }) => redis.ask('config', 'set', 'maxmemory', '1'),
    ({ redis }) => redis.ask('config', 'set', 'maxmemory', '0'),
  ],
])('pauses while Redis %s, and nobody loses on time', async (_, cause, causeOutage, endOutage) => {
  const arena = await cluster('--move-time 3000 --grace 3000')
  const { a, b } = await arena.pair()
  a.send({ type: 'move', move: '00' })
  await b.next({ type: 'moved' })
  causeOutage(arena)
  await Promise.all([a, b].map((each) => each.next({ status: 'paused' })))
  expect(await arena.one.health()).toMatchObject({
    code: 503,
    status: 'paused',
    cause: expect.stringContaining(cause),
  })
  b.send({ type: 'move', move: 'aa' })
  await sleep(5000)
  expect(b.all.filter(({ type }) => type === 'moved')).toHaveLength(1)
  await endOutage(arena)
  await b.next({ type: 'moved', ply: 1 })
  await a.next({ status: 'playing' })
  a.send({ type: 'resign' })
  expect(await b.next({ status: 'finished' })).toMatchObject({
    moves: ['00', 'aa', 'resign'],
    results: [{ result: 'W+R' }],
  })
  expect(await arena.one.health()).toMatchObject({ code: 200, status: 'ok' })
})

it('tells the players if Redis comes back empty, and goes on', async () => {
  const { box, redis, pair } = await cluster()
  const { a } = await pair()
  redis.child.kill('SIGKILL')
  await redis.done
  await startRedis(box, [], redis.port)
  await a.next({ type: 'left' })
  expect((await pair()).token).toBeTruthy()
})

it('keeps arenas of other names apart, and names what is wrong with a command line', async () => {
  const { box, line, redis, pair } = await cluster()
  await pair()
  expect((await box.run(line.replace(KEY, 'another-key'))).err).toContain('has another --arena-key')
  expect((await box.run(`serve --arena --arena-redis ${redis.url}`)).err).toContain('needs --arena-key')
  const { output } = box.start(`${line}x --arena-name other`)
  await until(() => output.out.includes('Arena: '))
  expect(await clientsOf([/Arena: (.*)/.exec(output.out)[1]]).get('/games')).toEqual({ games: [] })
})
