import { once } from 'node:events'
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { createServer as createTlsServer } from 'node:tls'
import { expect, it } from 'vitest'
import { VERSION } from '../../shared/product'
import { constantModel } from '../testing/onnx'
import { freePort, startRedis, startReplicatedRedis } from '../testing/redis'
import { sandbox, until } from '../testing/sandbox'

async function withRedis(redis = undefined) {
  const box = sandbox()
  redis ??= await startRedis(box)
  const queue = `--queue ${redis.url}`
  /** A worker has a folder of its own, as on another machine. */
  async function startWorker(...flags) {
    const away = sandbox()
    const worker = away.start(`worker ${queue} --workers 1`, ...flags)
    await until(() => worker.output.err.includes('Waiting'))
    return { ...worker, away }
  }
  return { box, redis, queue, startWorker, ask: redis.ask }
}

const SLOW = 'generate -c 30 -b 4x4x4 --black mcts:1500 --white tidy --record-search --seed 1'

it.each(['-c 3000 -b 2x2,5x5x5', '-c 3000 -b 2x2,5x5x5 --games-per-file 700'])(
  'makes the files of a local run: %s',
  async (flags) => {
    const { box, queue, startWorker } = await withRedis()
    const workers = [await startWorker(), await startWorker()]
    const { written } = await box.json(`generate ${flags} --seed 1 -o local`)
    expect(await box.json(`generate ${flags} --seed 1 ${queue}`)).toMatchObject({ played: 3000, written })
    expect(box.contents('output')).toEqual(box.contents('local'))
    expect(workers[0].away.names('.')).toEqual([])
  },
)

it.each(['-c 600', '-c 12 --black mcts:30 --white mcts:30'])(
  'sends the starts and the fair komi to workers that have no files: %s',
  async (flags) => {
    const { box, queue, startWorker } = await withRedis()
    await startWorker()
    await box.json('generate -c 20 -b 4x4,3x3x2 --seed 1 -o from')
    const batch = `generate ${flags} --from from --at 2-6 --komi fair:32 --seed 1`
    const { fairKomi } = await box.json(`${batch} -o local`)
    expect(await box.json(`${batch} ${queue}`)).toMatchObject({ fairKomi })
    expect(box.contents('output')).toEqual(box.contents('local'))
  },
)

it('loses no game when a worker is killed in the middle of a chunk', async () => {
  const { box, queue, startWorker } = await withRedis()
  const doomed = await startWorker()
  const batch = box.start(`${SLOW} ${queue}`)
  await until(() => box.names('output').filter((name) => name.endsWith('.tgn')).length >= 3)
  doomed.child.kill('SIGKILL')
  await startWorker()
  expect((await batch.done).code).toBe(0)
  await box.json(`${SLOW} -o local`)
  expect(box.contents('output')).toEqual(box.contents('local'))
})

it('completes the batch when the submitter is restarted', async () => {
  const { box, queue, startWorker } = await withRedis()
  await startWorker()
  const first = box.start(`${SLOW} ${queue}`)
  // A game's file is written before its line in the journal, by which it counts as resumed.
  const journal = () => box.names('output/.trigo').find((name) => name.startsWith('journal_'))
  await until(() => journal() && box.read('output/.trigo', journal()).match(/"moves".*\n/g)?.length >= 3)
  first.child.kill('SIGKILL')
  await first.done
  expect((await box.json(`${SLOW} ${queue}`)).resumed).toBeGreaterThanOrEqual(3)
  await box.json(`${SLOW} -o local`)
  expect(box.contents('output')).toEqual(box.contents('local'))
})

it('says that Redis is out of reach, without its password', async () => {
  const box = sandbox()
  const queue = `--queue redis://:hunter2@127.0.0.1:${await freePort()}`
  for (const command of ['generate', 'worker']) {
    const { code, out, err } = await box.run(`${command} ${queue}`)
    expect({ code, err }).toMatchObject({
      code: 1,
      err: expect.stringMatching(/Cannot reach Redis at .*nothing is listening/),
    })
    expect(out + err + JSON.stringify(box.contents('output/.trigo'))).not.toContain('hunter2')
  }
})

it('says that there is no worker, or that Redis has gone', async () => {
  const { box, redis, queue } = await withRedis()
  expect(await box.run(`generate ${queue} --queue-wait 1`)).toMatchObject({
    code: 1,
    err: expect.stringContaining('trigo worker --queue'),
  })
  const waiting = box.start(`generate ${queue} --queue-wait 4`)
  await until(() => waiting.output.err.includes('No worker'))
  redis.child.kill('SIGKILL')
  expect(await waiting.done).toMatchObject({ code: 1, err: expect.stringContaining('is lost') })
})

it('gives up on a Redis that stands still, and can be stopped meanwhile', async () => {
  const { box, redis, queue, startWorker } = await withRedis()
  const worker = await startWorker()
  const [hasty, patient] = [2, 600].map((wait) =>
    box.start(`${SLOW} -c 9999 ${queue} --queue-wait ${wait} -o ${wait}`),
  )
  await until(() => box.names('2').length > 0 && box.names('600').length > 0)
  redis.child.kill('SIGSTOP')
  expect(await hasty.done).toMatchObject({ code: 1, err: expect.stringMatching(/Gave up.*does not answer/) })
  expect((await box.run(`generate ${queue}`)).err).toMatch(/Cannot reach Redis.*does not answer/)
  for (const { child, done } of [patient, worker]) {
    child.kill('SIGTERM')
    expect((await done).code).toBe(130)
  }
})

it('carries on when Redis wakes up', async () => {
  const { box, redis, queue, startWorker } = await withRedis()
  await startWorker()
  const batch = box.start(`${SLOW} ${queue}`)
  await until(() => box.names('output').length > 0)
  redis.child.kill('SIGSTOP')
  await until(() => batch.output.err.includes('does not answer'))
  redis.child.kill('SIGCONT')
  expect((await batch.done).code).toBe(0)
  expect(box.names('output').filter((name) => name.endsWith('.tgn'))).toHaveLength(30)
})

it('follows a failover to the new primary, and refuses a replica at the start', async () => {
  const { box, redis, queue, startWorker } = await withRedis(await startReplicatedRedis())
  expect((await box.run(`worker --queue ${redis.second.url}`)).err).toContain('is a read-only replica')
  await startWorker()
  const batch = box.start(`${SLOW} ${queue}`)
  await until(() => box.names('output').length > 0)
  await redis.swapRoles()
  redis.moveAddress()
  const { code, err } = await batch.done
  expect(code, err).toBe(0)
  expect(box.names('output').filter((name) => name.endsWith('.tgn'))).toHaveLength(30)
})

it('sends its chunks again if Redis evicts the list in which they wait', async () => {
  const { box, queue, ask, startWorker } = await withRedis()
  const batch = box.start(`${SLOW} -c 3 ${queue}`)
  await until(() => ask('del', 'bull:trigo-chunks:wait') === '1')
  await startWorker()
  expect((await batch.done).code).toBe(0)
  expect(box.names('output').filter((name) => name.endsWith('.tgn'))).toHaveLength(3)
})

it('counts only the workers of its own database', async () => {
  const { box, queue, startWorker } = await withRedis()
  await startWorker(...`${queue}/1`.split(' '))
  expect(await box.run(`generate ${queue} --queue-wait 1`)).toMatchObject({
    code: 1,
    err: expect.stringMatching(/No worker is connected.*one is on its database 1/),
  })
  expect(await box.json(`generate -c 5 --seed 1 ${queue}/1`)).toMatchObject({ played: 5 })
})

it('names a worker of another version', async () => {
  const { box, queue } = await withRedis()
  cpSync('out/main', box.path('old'), { recursive: true })
  symlinkSync(resolve('node_modules'), box.path('node_modules'))
  for (const name of readdirSync(box.path('old')))
    writeFileSync(
      box.path('old', name),
      readFileSync(box.path('old', name), 'utf8').replaceAll(`"${VERSION}"`, '"0.0.1"'),
    )
  box.launch(process.execPath, `old/cli.js worker ${queue}`.split(' '))
  expect(await box.run(`generate ${queue}`)).toMatchObject({
    code: 1,
    err: expect.stringContaining('runs version 0.0.1'),
  })
})

it("runs an external player only where the worker's flags allow it", async () => {
  const { box, queue, startWorker } = await withRedis()
  const bot = resolve('examples/capturing-bot.mjs')
  const strict = await startWorker()
  expect(await box.run(`generate -c 2 ${queue} --black`, bot)).toMatchObject({
    code: 1,
    err: expect.stringContaining('built-in players only'),
  })
  strict.child.kill('SIGINT')
  expect((await strict.done).code).toBe(130)
  await startWorker('--allow-player', bot)
  expect(await box.json(`generate -c 2 -b 4x4x4 ${queue} --black`, bot)).toMatchObject({
    written: 2,
    forfeits: 0,
  })
})

it('plays a model on a worker that has a copy of it, under any name, and on no other', async () => {
  const { box, queue, startWorker } = await withRedis()
  const network = readFileSync('resources/net.onnx')
  box.write('mine.onnx', network)
  box.write('elsewhere/copy.onnx', network)
  box.write('elsewhere/mine.onnx', constantModel([0]))
  const batch = 'generate -c 40 -b 3x3x3 --black ./mine.onnx --white net:2 --record-search --seed 1'
  const stranger = await startWorker('--allow-player', box.path('elsewhere/mine.onnx'))
  expect((await box.run(`${batch} ${queue}`)).err).toContain('it has no model with the hash of ./mine.onnx')
  stranger.child.kill('SIGKILL')
  await startWorker('--allow-player', box.path('elsewhere/copy.onnx'))
  await box.json(`${batch} ${queue}`)
  const { written } = await box.json(`${batch} -o local`)
  expect(written).toBeGreaterThan(20)
  expect(box.contents('output')).toEqual(box.contents('local'))
})

it.each([20_000, 150_000, 400_000, 700_000])('never hangs on a Redis with %d bytes to spare', async (spare) => {
  const { box, queue, startWorker, ask } = await withRedis()
  await startWorker()
  const used = Number(/used_memory:(\d+)/.exec(ask('info', 'memory'))[1])
  ask('config', 'set', 'maxmemory', String(used + spare))
  const { code, err } = await box.run(`generate -c 30000 --games-per-file 10000 --queue-wait 3 ${queue}`)
  expect(code === 0 ? box.names('output').length : err).toEqual(
    code === 0 ? 3 : expect.stringContaining('is out of memory'),
  )
})

it('stops at a database that Redis refuses', async () => {
  const { box, queue, ask } = await withRedis()
  for (const command of ['generate', 'worker'])
    expect(await box.run(`${command} ${queue}/99`)).toMatchObject({
      code: 1,
      err: expect.stringContaining('refuses its database 99'),
    })
  expect(ask('dbsize')).toBe('0')
})

it('names the server that it wants over TLS', async () => {
  const names = []
  const SNICallback = (name, answer) => answer(new Error(`No certificate for ${names.push(name)}`))
  const server = createTlsServer({ SNICallback }).listen(0, 'localhost')
  await once(server, 'listening')
  await sandbox().run(`worker --queue rediss://localhost:${server.address().port}`)
  server.close()
  expect(names).toContain('localhost')
})

it('takes back the jobs of a run that gives up, and lets those of a killed one run out', async () => {
  const { box, queue, ask, startWorker } = await withRedis()
  const jobs = () => ask('keys', 'bull:*-*-*-*').split('\n').filter(Boolean)
  expect((await box.run(`${SLOW} ${queue} --queue-wait 1`)).code).toBe(1)
  expect(jobs()).toEqual([])
  const killed = box.start(`${SLOW} ${queue}`)
  await until(() => killed.output.err.includes('No worker'))
  killed.child.kill('SIGKILL')
  expect(jobs()).not.toEqual([])
  for (const key of [...jobs(), 'bull:trigo-chunks:wait']) expect(Number(ask('ttl', key))).toBeGreaterThan(0)
  // Another run may keep the list of jobs alive after these have run out.
  ask('del', ...jobs())
  await startWorker()
  expect((await box.json(`generate -c 50 -o next ${queue}`)).written).toBe(50)
})
