import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { get } from 'node:http'
import { expect, it } from 'vitest'
import { WebSocket } from 'ws'
import { constantModel } from '../testing/onnx'
import { isUnix, sandbox, until } from '../testing/sandbox'

async function serve(...flags) {
  const box = sandbox()
  box.write('root/a.tgn', '[Board 2x2] aa')
  box.write('secret/b.tgn', '[Board 3x3] aa')
  const { output } = box.start('serve --root root', ...flags)
  await until(() => output.out.split('\n').length > (flags.includes('--arena') ? 2 : 1))
  const [url, arena] = output.out.match(/http\S+/g).map((text) => new URL(text))
  const status = async (path, headers = {}) =>
    (await once(get({ host: url.hostname, port: url.port, path, headers }), 'response'))[0].resume().statusCode
  async function connect() {
    const socket = new WebSocket(`ws://${url.host}/api${url.search}`)
    await once(socket, 'open')
    return async (name, input) => {
      socket.send(JSON.stringify({ id: 1, name, input }))
      for (;;) {
        const response = JSON.parse(String((await once(socket, 'message'))[0]))
        if (!('progress' in response)) return response
      }
    }
  }
  return { box, url, arena, status, connect }
}

it('binds loopback, and wants its token, its own name and its own origin', async () => {
  const { url, arena, status } = await serve('--arena', '--allow-host', 'lab.example')
  const page = `/${url.search}`
  expect([url.hostname, arena.hostname]).toEqual(['127.0.0.1', '127.0.0.1'])
  expect(await status(page)).toBe(200)
  expect(await status(page, { host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200)
  expect(await status(page, { host: 'lab.example', origin: 'https://lab.example' })).toBe(200)
  expect(await status('/')).toBe(401)
  expect(await status(`/?token=${arena.searchParams.get('key')}`)).toBe(401)
  expect(await status(page, { host: 'other.example' })).toBe(403)
  expect(await status(page, { origin: 'http://other.example' })).toBe(403)
  expect(await status('/assets/../../main/cli.js')).toBe(401)
  const refusal = async (address, options = {}) =>
    (await once(new WebSocket(address, options), 'error'))[0].message
  expect(await refusal(`ws://${url.host}/api`)).toContain('401')
  expect(await refusal(`ws://${url.host}/api${url.search}`, { origin: 'null' })).toContain('403')
  expect(await refusal(`ws://${arena.host}/api${arena.search}`)).toContain('404')
})

it('stays inside its root', async () => {
  const { box, connect } = await serve()
  const call = await connect()
  const outside = { error: expect.stringContaining('is outside') }
  expect((await call('documents.open', { path: 'a.tgn', index: 0 })).result.record.shape).toEqual([2, 2, 1])
  expect(await call('documents.open', { path: '../secret/b.tgn', index: 0 })).toMatchObject(outside)
  expect(await call('documents.save', { target: box.path('c.tgn'), text: '', origin: null })).toMatchObject(
    outside,
  )
  expect(
    await call('documents.save', {
      target: 'c.tgn',
      text: '',
      origin: { path: '../secret/b.tgn', index: 1, stamp: '' },
    }),
  ).toMatchObject(outside)
  expect(await call('batch.run', { fields: { output: '../games' } })).toMatchObject(outside)
  expect(await call('export.run', { fields: { to: '../dataset' } })).toMatchObject(outside)
  for (const order of [
    { kind: 'batch', fields: { output: '../games' } },
    { kind: 'scan', path: '../secret' },
    { kind: 'arena', fields: { arenaFolder: '../live' } },
  ])
    expect(await call('jobs.start', { order })).toMatchObject(outside)
  expect(await call('tournament.games', { folder: '../secret', id: 'a', round: 1, pairing: 0 })).toMatchObject(
    outside,
  )
  expect(await call('files.list', { path: '..', extensions: [] })).toMatchObject(outside)
  if (!isUnix) return
  symlinkSync(box.path('secret'), box.path('root/link'))
  expect(await call('documents.open', { path: 'link/b.tgn', index: 0 })).toMatchObject(outside)
  await call('library.open', { path: '.' })
  expect(
    (await call('library.query', { filter: {}, sort: { key: 'file', isDescending: false } })).result.read,
  ).toBe(1)
})

it('starts no program that its own flags do not name, and checks each call', async () => {
  const { box, connect } = await serve('--allow-player', './good.mjs')
  for (const name of ['good', 'other']) box.write(`${name}.mjs`, "export default () => 'aa'")
  const call = await connect()
  const refused = { error: expect.stringContaining('may not start programs') }
  const question = { shape: [2, 2, 1], moves: [], seed: 0 }
  expect(await call('players.move', { ...question, player: './good.mjs' })).toMatchObject({
    result: { move: 0 },
  })
  expect(await call('players.move', { ...question, player: './other.mjs' })).toMatchObject(refused)
  expect(await call('batch.run', { fields: { white: 'gtp:true' } })).toMatchObject(refused)
  expect(await call('tournament.run', { players: ['random', 'gtp:true'], fields: {} })).toMatchObject(refused)
  const train = (folder, fields) => call('jobs.start', { order: { kind: 'training', folder, fields } })
  for (const fields of [{ python: 'sh' }, { trainer: 'mine.py' }, { partner: 'gtp:true' }])
    expect(await train('run', fields)).toMatchObject(refused)
  box.write('root/planted/run.json', JSON.stringify({ options: { python: 'sh' } }))
  expect((await train('planted', {})).error).toContain('must be named each time')
  for (const fields of [{ dataset: '..' }, { start: '../net.pt' }, { teacher: '../m.onnx' }])
    expect((await train('run', fields)).error).toContain('outside')
  expect((await call('players.move', { ...question, player: 'random', moves: [0, 0] })).error).toContain(
    'taken',
  )
  expect((await call('players.move', { ...question, player: 'random', shape: [99, 1, 1] })).error).toContain(
    'shape',
  )
  expect((await call('constructor', {})).error).toContain('no call')
})

it('reads a model inside its root, and none outside', { tags: 'slow' }, async () => {
  const { box, connect } = await serve()
  const away = sandbox()
  for (const each of [box, away]) each.write('root/model.onnx', constantModel([0, 0, 5, 0, 0]))
  box.write('root/folder/notes.txt', '')
  symlinkSync(away.path('root/model.onnx'), box.path('root/folder/link.onnx'))
  const call = await connect()
  const question = { shape: [2, 2, 1], moves: [], seed: 0 }
  expect(await call('players.move', { ...question, player: './model.onnx' })).toMatchObject({
    result: { move: 2 },
  })
  const refused = { error: expect.stringContaining('outside') }
  for (const player of [away.path('root/model.onnx'), 'folder/link.onnx', 'trigorl:folder']) {
    expect(await call('players.move', { ...question, player })).toMatchObject(refused)
    expect(await call('batch.run', { fields: { white: player } })).toMatchObject(refused)
    expect(await call('tournament.run', { players: ['random', player], fields: {} })).toMatchObject(refused)
  }
})

it.each([
  ['--arena-port 7358', '--arena-port has no effect without --arena: it applies to live games.'],
  ['--arena --arena-name club', '--arena-name has no effect without --arena-redis'],
])('warns that %s has no effect, and serves', async (flags, warning) => {
  const { output } = sandbox().start(`serve ${flags}`)
  await until(() => output.err.includes('Ctrl+C'))
  expect(output.err).toContain(warning)
})
