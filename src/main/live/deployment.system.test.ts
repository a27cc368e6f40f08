// These tests run the manual's set-ups for nginx and Redis on the real programs.

import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { cluster, KEY } from '../testing/cluster'
import { freePort, startRedis, startReplicatedRedis } from '../testing/redis'
import { sandbox, until } from '../testing/sandbox'

const MANUAL = readFileSync('docs/live.md', 'utf8')
const serveOn = (url) => `serve --arena --arena-redis ${url} --arena-key ${KEY}`

async function startNginx({ box, one, two }) {
  const port = await freePort()
  const [, site] = /```nginx\n(upstream.*?)```/s.exec(MANUAL)
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  )
  const own = site
    .replace('127.0.0.1:7361', one.host)
    .replace('127.0.0.1:7362', two.host)
    .replace(':7358', `:${port}`)
  box.write(
    'nginx.conf',
    `daemon off; master_process off; pid nginx.pid; events {} http { ${temporary.join('')} ${own} }`,
  )
  const { output } = box.launch('/usr/sbin/nginx', ['-p', box.root, '-c', 'nginx.conf', '-e', 'stderr'])
  await until(() =>
    fetch(`http://127.0.0.1:${port}/health`).then(
      ({ ok }) => ok,
      () => false,
    ),
  )
  return { port, output }
}

it('plays on through nginx, set up as the manual says, while a server is killed', async () => {
  const arena = await cluster('--max-moves 60')
  const { box, one, two } = arena
  const { port } = await startNginx(arena)
  box.write(
    'slow.mjs',
    'export default ({ legalMoves }) => new Promise((go) => setTimeout(go, 80, legalMoves.at(-1)))',
  )
  const bots = ['Ann', 'Bo', 'Cy', 'Di'].map((name) =>
    box.start(`connect http://127.0.0.1:${port}/?key=${KEY} --player ./slow.mjs --name ${name} --json`),
  )
  await until(
    async () => (await two.get('/games')).games.filter(({ status }) => status === 'playing').length === 2,
  )
  await sleep(500)
  one.child.kill('SIGKILL')
  const ends = await Promise.all(bots.map(({ done }) => done))
  for (const { out, err } of ends)
    expect(JSON.parse(out).results, err).toMatchObject([{ termination: 'move cap' }])
  expect(ends.map(({ err }) => err).join()).toContain('Reconnecting')
  await until(() => box.names('two').length === 2)
  expect(
    (await two.get('/leaderboard')).players.map(({ wins, draws, losses }) => wins + draws + losses),
  ).toEqual([1, 1, 1, 1])
})

it('answers through nginx as soon as Redis is back, and keeps the key out of its log', async () => {
  const arena = await cluster()
  const { redis, one, two } = arena
  const { port, output } = await startNginx(arena)
  const status = async () => (await fetch(`http://127.0.0.1:${port}/games?key=${KEY}`)).status
  const untilHealth = (code) =>
    Promise.all([one, two].map((server) => until(async () => (await server.health()).code === code)))
  redis.ask('config', 'set', 'maxmemory', '1')
  await untilHealth(503)
  expect([await status(), await status()]).toEqual([503, 503])
  redis.ask('config', 'set', 'maxmemory', '0')
  await untilHealth(200)
  expect(await status()).toBe(200)
  one.child.kill('SIGKILL')
  await one.done
  expect([await status(), await status()]).toEqual([200, 200])
  expect(output.err).not.toContain(KEY)
})

it('follows a failover to the new primary, with both of its connections', async () => {
  const redis = await startReplicatedRedis()
  const { box, one, pair } = await cluster('', redis)
  expect((await box.run(serveOn(redis.second.url))).err).toContain('is a read-only replica')
  const { a, b } = await pair()
  a.send({ type: 'move', move: '00' })
  await b.next({ type: 'moved' })
  await redis.swapRoles()
  await until(async () => (await one.health()).cause === 'Redis is a read-only replica.')
  await b.next({ status: 'paused' })
  b.send({ type: 'move', move: 'aa' })
  redis.moveAddress()
  await b.next({ type: 'moved', ply: 1 })
  await a.next({ status: 'playing' })
  a.send({ type: 'resign' })
  expect(await b.next({ status: 'finished' })).toMatchObject({ moves: ['00', 'aa', 'resign'] })
  expect(redis.first.ask('client', 'list', 'type', 'pubsub')).toBe('')
})

it("plays as the manual's Redis user, and stays paused while that user has no channels", async () => {
  const redis = await startRedis(sandbox())
  const rules = /^ACL SETUSER arena (.*)$/m.exec(MANUAL)[1].split(' ')
  redis.ask('acl', 'setuser', 'arena', ...rules)
  const url = `${redis.url.replace('//', '//arena:PASSWORD@')}/1`
  const { box, one, pair, get } = await cluster('', { url })
  const { a, b } = await pair()
  redis.ask('acl', 'setuser', 'arena', 'resetchannels')
  await until(async () => (await one.health()).cause?.includes('&trigo:arena:*'))
  expect(await box.run(serveOn(url))).toMatchObject({ code: 1, err: expect.stringContaining('&trigo:arena:*') })
  expect(one.output.err).not.toContain('The games go on.')
  redis.ask('acl', 'log', 'reset')
  redis.ask('acl', 'setuser', 'arena', '&trigo:arena:*')
  a.send({ type: 'resign' })
  await b.next({ status: 'finished' })
  await until(() => box.names('one').length === 1)
  expect((await get('/leaderboard')).players).toMatchObject([{ name: 'Bo', wins: 1 }, { name: 'Ann' }])
  expect(redis.ask('acl', 'log')).not.toMatch(/^(command|key)$/m)
})

it.each([
  ['allkeys-lru', '100mb', { starts: false, warns: true }],
  ['allkeys-random', '0', { starts: true, warns: true }],
  ['volatile-lru', '100mb', { starts: true, warns: false }],
])('checks the eviction policy %s with maxmemory %s', async (policy, limit, expected) => {
  const box = sandbox()
  const redis = await startRedis(box, ['--maxmemory-policy', policy, '--maxmemory', limit])
  const { child, output, done } = box.start(serveOn(redis.url))
  await until(() => output.out.includes('Arena: ') || child.exitCode !== null)
  child.kill('SIGINT')
  const { out, err } = await done
  expect({ starts: out.includes('Arena: '), warns: err.includes(`maxmemory-policy ${policy}`) }).toEqual(
    expected,
  )
})

it("keeps the arena's key until its last server stops", async () => {
  const { redis, one, two } = await cluster()
  const deletions = () => /cmdstat_del:calls=(\d+)/.exec(redis.ask('info', 'commandstats'))?.[1]
  one.child.kill('SIGINT')
  await one.done
  expect(deletions()).toBeUndefined()
  two.child.kill('SIGINT')
  await two.done
  expect([deletions(), redis.ask('exists', 'trigo:arena:main:key')]).toEqual(['1', '0'])
})
