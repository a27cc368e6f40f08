import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { WebSocket } from 'ws'
import { wasRefused } from '../../shared/api/jobs'
import { loadTranslator } from '../../shared/languages/translator'
import { rowSetOf } from '../../shared/library/row-set'
import { translate } from '../../shared/messages'
import { sha256 } from '../files/names'
import { isUnix, sandbox, until } from '../testing/sandbox'

const VIEW = { filter: {}, sort: { key: 'file', isDescending: false } }
const ENDLESS = { kind: 'batch', fields: { count: '1000000', board: '5x5x5', black: 'mcts:30', workers: '1' } }

async function serve(box = sandbox(), ...flags) {
  const server = box.start('serve --root .', ...flags)
  await until(() => server.output.out.includes('\n'))
  const url = new URL(server.output.out.match(/http\S+/)[0])
  async function connect() {
    const socket = new WebSocket(`ws://${url.host}/api${url.search}`)
    const waiting = new Map()
    const jobs = new Map()
    const notices = []
    socket.on('error', () => {})
    socket.on('message', (text) => {
      const { id, progress, ...answer } = JSON.parse(String(text))
      if (progress === undefined) waiting.get(id)?.(answer)
      for (const job of progress?.jobs ?? []) jobs.set(job.id, job)
      if (progress?.notice) notices.push(progress.notice)
    })
    await once(socket, 'open')
    const ask = (name, input = {}) =>
      new Promise((resolve) => {
        waiting.set(waiting.size + 1, resolve)
        socket.send(JSON.stringify({ id: waiting.size, name, input }))
      })
    async function call(name, input?) {
      const { result, error } = await ask(name, input)
      if (error) throw new Error(error)
      return result
    }
    const when = async ({ id }, holds) =>
      (await until(() => jobs.has(id) && Boolean(holds(jobs.get(id))))) && jobs.get(id)
    const ended = (job) => when(job, ({ ended }) => ended)
    void ask('jobs.watch')
    return {
      socket,
      notices,
      ask,
      call,
      when,
      ended,
      run: async (order) => ended(await call('jobs.start', { order })),
    }
  }
  return { box, server, connect, ...(await connect()) }
}

function historyFiles(box) {
  return readdirSync(box.path(''), { recursive: true })
    .filter((name) => /jobs.\w+.\w+-\w+\.json/.test(name))
    .map((name) => box.path(name))
    .sort()
}

it('keeps a job running after its page has gone, for another page to stop', async () => {
  const { call, when, socket, connect } = await serve()
  const job = await call('jobs.start', { order: ENDLESS })
  const { progress } = await when(job, ({ progress }) => progress?.done)
  socket.terminate()
  const other = await connect()
  await other.when(job, (now) => now.progress?.done > progress.done + 5)
  await other.call('jobs.cancel', { id: job.id })
  expect(await other.ended(job)).toMatchObject({ status: 'cancelled', result: { seed: job.seed } })
})

it('lists a killed job after a restart, resumes it under its seed, and runs it again under another', {
  tags: 'slow',
}, async () => {
  const first = await serve()
  const job = await first.call('jobs.start', { order: ENDLESS })
  await first.when(job, ({ progress }) => progress?.done > 3)
  first.server.child.kill('SIGKILL')
  await once(first.server.child, 'exit')
  const { call, when, ended } = await serve(first.box)
  expect(await call('jobs.list')).toMatchObject([
    { id: job.id, status: 'killed', seed: job.seed, order: ENDLESS },
  ])
  const resumed = await call('jobs.again', { id: job.id, resumes: true })
  const again = await call('jobs.again', { id: job.id, resumes: false })
  expect([resumed.seed === job.seed, again.seed === job.seed, again.status]).toEqual([true, false, 'queued'])
  await when(resumed, ({ progress }) => progress?.done > 3)
  for (const { id } of [again, resumed]) await call('jobs.cancel', { id })
  expect((await ended(resumed)).result.resumed).toBeGreaterThan(0)
})

it('runs a resumed job again under a fresh seed', { tags: 'slow' }, async () => {
  const { call, when, ended } = await serve()
  const stop = async (job) => {
    await when(job, ({ progress }) => progress?.done)
    await call('jobs.cancel', { id: job.id })
    return ended(job)
  }
  const job = await stop(await call('jobs.start', { order: ENDLESS }))
  const resumed = await stop(await call('jobs.again', { id: job.id, resumes: true }))
  expect((await call('jobs.list')).map(({ isResumed }) => isResumed)).toEqual([true, undefined])
  const again = await stop(await call('jobs.again', { id: resumed.id, resumes: false }))
  expect([resumed.seed === job.seed, again.seed === job.seed]).toEqual([true, false])
})

it("refuses to resume a batch with a player's file that has changed, and keeps it resumable", {
  tags: 'slow',
}, async () => {
  const { box, call, when, ended } = await serve(sandbox(), '--allow-player', './bot.mjs')
  const bot = (place) => `export default ({ legalMoves }) => legalMoves.at(${place}) ?? 'pass'`
  box.write('bot.mjs', bot(0))
  const job = await call('jobs.start', {
    order: { kind: 'batch', fields: { ...ENDLESS.fields, black: './bot.mjs', moves: '10' } },
  })
  await when(job, ({ progress }) => progress?.done)
  await call('jobs.cancel', { id: job.id })
  const { result } = await ended(job)
  box.write('bot.mjs', bot(-1))
  const refused = await ended(await call('jobs.again', { id: job.id, resumes: true }))
  expect([refused.error, wasRefused(refused)]).toEqual([expect.stringContaining('file has changed'), true])
  await when(job, ({ isResumed }) => isResumed === false)
  expect(box.names('output')).toHaveLength(result.written)
})

it('sets a damaged job aside, keeps the others, and says when a folder is gone', { tags: 'slow' }, async () => {
  const { box, call, run, connect } = await serve()
  const jobs = []
  for (const output of ['a', 'b', 'c']) jobs.push(await run({ kind: 'batch', fields: { count: '2', output } }))
  const [cut, altered] = historyFiles(box)
  writeFileSync(cut, readFileSync(cut).subarray(0, 50))
  writeFileSync(altered, readFileSync(altered, 'utf8').replace('"wins"', '"wons"'))
  rmSync(box.path('c'), { recursive: true })
  const { notices } = await connect()
  await until(() => notices.length > 0)
  expect(notices[0]).toContain(`${cut}.unreadable`)
  expect(historyFiles(box).filter((name) => name.endsWith('.unreadable'))).toHaveLength(2)
  expect(await call('jobs.list')).toMatchObject([{ id: jobs[2].id, isFolderGone: true }])
  await expect(call('jobs.again', { id: jobs[2].id, resumes: true })).rejects.toThrow('is gone')
})

it("translates a stored job's error by its code, and shows an error without a known code as it was stored", async () => {
  const { box, call, run } = await serve()
  writeFileSync(box.path('taken'), '')
  const failed = await run({ kind: 'batch', fields: { count: '1', output: 'taken' } })
  expect(failed.error).toContain('a file of that name is in the way')
  const [path] = historyFiles(box)
  const stored = JSON.parse(readFileSync(path, 'utf8'))
  const chinese = await loadTranslator('zh-CN')
  async function shownAfter(change) {
    const job = JSON.parse(JSON.stringify(stored.job, change).replaceAll('is in the way', 'blocks it'))
    writeFileSync(path, JSON.stringify({ ...stored, job, checksum: sha256(JSON.stringify(job)) }))
    const [{ error, errorMsg }] = await call('jobs.list')
    return translate(errorMsg ?? error, chinese)
  }
  // Each time, the file is as a release with another English wording would have left it.
  const asStored = failed.error.replace('is in the way', 'blocks it')
  expect(await shownAfter(undefined)).toMatch(/^无法写入.*taken：.*同名文件/)
  expect(await shownAfter((key, value) => (key === 'errorMsg' ? undefined : value))).toBe(asStored)
  expect(await shownAfter((key, value) => (key === 'code' ? 'future.code' : value))).toBe(asStored)
})

it('leaves a job of an unknown kind, or one that cannot be read now, where it is', {
  tags: 'slow',
}, async () => {
  const { box, call, run, connect } = await serve()
  for (const output of ['a', 'b']) await run({ kind: 'batch', fields: { count: '2', output } })
  const [later, blocked] = historyFiles(box)
  if (isUnix) expect(statSync(later).mode & 0o777).toBe(0o600)
  const stored = JSON.parse(readFileSync(later, 'utf8').replaceAll('"batch"', '"dream"'))
  writeFileSync(later, JSON.stringify({ ...stored, checksum: sha256(JSON.stringify(stored.job)) }))
  renameSync(blocked, box.path('away'))
  mkdirSync(blocked)
  const { notices } = await connect()
  await until(() => notices.length > 0)
  expect([notices[0], historyFiles(box)]).toEqual([
    expect.stringContaining('left out for now'),
    [later, blocked],
  ])
  rmSync(blocked, { recursive: true })
  renameSync(box.path('away'), blocked)
  expect(await call('jobs.list')).toMatchObject([{ folder: box.path('b') }])
})

it('saves while more long searches run than there are threads', { tags: 'slow' }, async () => {
  const { box, ask, call } = await serve()
  let answered = 0
  for (let seed = 0; seed < 6; seed++)
    ask('players.move', { player: 'mcts:5000000', shape: [7, 7, 7], moves: [], seed }).then(() => answered++)
  await call('app.ping')
  await call('documents.save', { target: 'saved.tgn', text: '[Board 3x3]\n\n1. 00\n', origin: null })
  expect([answered, readFileSync(box.path('saved.tgn'), 'utf8')]).toEqual([0, '[Board 3x3]\n\n1. 00\n'])
})

it('previews what an export then writes, and repeats it into a free folder', async () => {
  const { box, call, run, ended } = await serve()
  box.write('games/a.tgn', '[Board 3x3]\n\n1. 00\n')
  box.write('games/b.tgn', '[Board 3x3]\n\n1. Pass 00\n')
  const scan = await run({ kind: 'scan', shelf: 'library', path: 'games' })
  const order = { fields: { to: 'set' }, source: { path: 'games', scan: scan.id }, view: VIEW }
  const { sample, wins } = await call('export.preview', order)
  expect(wins).toEqual({ '': { black: 1, white: 1, draw: 0 } })
  const job = await run({ kind: 'export', ...order })
  expect(readFileSync(join(job.folder, sample.name), 'utf8')).toBe(sample.text)
  const again = await ended(await call('jobs.again', { id: job.id, resumes: false }))
  expect([again.result.to, again.result.written]).toEqual([box.path('set-2'), 2])
  expect(await call('files.freeName', { path: 'set' })).toBe('set-3')
})

it("answers 0.1.0's calls, which make no job", { tags: 'slow' }, async () => {
  const { call } = await serve()
  expect(await call('batch.run', { fields: { count: '5', board: '5x5', output: 'games' } })).toMatchObject({
    written: 5,
  })
  await call('library.open', { path: 'games' })
  expect(await call('library.query', VIEW)).toMatchObject({ read: 5 })
  expect(await call('library.rows', { from: 3, count: 10 })).toHaveLength(2)
  expect(await call('export.estimate', { fields: { to: 'set' } })).toMatchObject({ kept: 5 })
  expect(await call('export.run', { fields: { to: 'set' }, selection: [[0, 1]] })).toMatchObject({ written: 2 })
  expect(
    await call('analysis.game', { player: 'mcts:10', shape: [3, 3, 1], moves: [4], seed: 0 }),
  ).toHaveLength(2)
  const fields = { board: '3x3', games: '2' }
  expect(await call('tournament.run', { players: ['tidy', 'random'], fields })).toMatchObject({ done: 2 })
  expect(await call('jobs.list')).toEqual([])
})

it('previews and exports a folder as it is now, with the games that were selected in it', {
  tags: 'slow',
}, async () => {
  const { box, call, ended } = await serve()
  const game = (move) => `[Board 3x3]\n1. ${move}\n\n`
  const write = (name, ...moves) => box.write(`games/${name}`, moves.map(game).join(''))
  write('b.tgn', 'aa', 'a0', 'az')
  write('c.tgn', '00')
  write('d.tgn', 'zz')
  const { id: scan } = await ended(await call('jobs.start', { order: { kind: 'scan', path: 'games' } }))
  await call('library.query', { scan, ...VIEW })
  const games = await call('library.stretch', { first: 2, last: 4 })
  box.write('games/.trigo/note', '')
  expect(await call('library.hasChanged', { scan })).toBe(false)

  write('a.tgn', '0a', '0z')
  write('b.tgn', 'za', 'aa', 'a0', 'az')
  rmSync(box.path('games/c.tgn'))
  expect(await call('library.hasChanged', { scan })).toBe(true)
  const position = { ...VIEW, filter: { position: '3x3:zz::white' } }
  rmSync(box.path('games/b.tgn'))
  expect(await call('library.query', { scan, ...position })).toMatchObject({ read: 1 })
  write('b.tgn', 'za', 'aa', 'a0', 'az')

  const order = { source: { path: 'games', scan }, view: VIEW }
  expect(await call('export.preview', { ...order, fields: { to: 'all' } })).toMatchObject({ kept: 7 })
  const exported = async (to, more) => {
    await ended(await call('jobs.start', { order: { kind: 'export', ...order, fields: { to }, ...more } }))
    return Object.values(box.contents(to))
      .flatMap((text) => /^\[Board 3x3\]\s+1\. (..)/.exec(text)?.[1] ?? [])
      .sort()
  }
  expect(await exported('all')).toHaveLength(7)
  expect(await exported('some', { games })).toEqual(['az', 'zz'])
})

it('labels and generates from a saved selection after its scan has gone', { tags: 'slow' }, async () => {
  const { box, call, run } = await serve()
  const game = (move) => `[Board 3x3]\n1. ${move} 00\n\n`
  box.write('games/b.tgn', ['aa', 'a0', 'az'].map(game).join(''))
  box.write('games/c.tgn', game('zz'))
  const { id: scan } = await run({ kind: 'scan', path: 'games' })
  const games = rowSetOf([1, 3])
  const saved = await call('library.saveSelection', { scan, games })
  box.write('games/b.tgn', ['za', 'aa', 'a0', 'az'].map(game).join(''))
  await run({ kind: 'scan', path: 'games' })

  const choice = { source: { path: 'games', scan }, view: VIEW, games, saved }
  const labelling = await run({ kind: 'label', ...choice, fields: { player: 'mcts:20' } })
  expect(labelling.result).toMatchObject({ games: 2, labelled: 2 })

  const generate = (output) =>
    run({ kind: 'batch', fields: { count: '30', seed: '1', from: 'games', selection: saved, output } })
  const firstMovesIn = (folder) =>
    new Set(Object.values(box.contents(folder)).map((text) => /^1\. (..)/m.exec(text)[1]))
  await generate('both')
  expect(firstMovesIn('both')).toEqual(new Set(['a0', 'zz']))
  rmSync(box.path('games/c.tgn'))
  expect((await generate('one')).result.startsNote).toContain('lost 1 selected game')
  expect(firstMovesIn('one')).toEqual(new Set(['a0']))
  box.write('games/b.tgn', game('aa') + game('az'))
  const refused = await generate('none')
  expect([refused.error, wasRefused(refused)]).toEqual([
    expect.stringContaining('no longer has the selected'),
    true,
  ])
})

it("labels with the window's analyst by default, but an order with that of 0.2.0", {
  tags: 'slow',
}, async () => {
  const { box, run } = await serve()
  box.write('games/a.tgn', '[Board 3x3]\n1. 00\n')
  const { id: scan } = await run({ kind: 'scan', path: 'games' })
  await run({ kind: 'label', source: { path: 'games', scan }, view: VIEW, fields: {} })
  // A game that has labels with the same settings counts as resumed.
  expect(await box.json('label games --player mcts:1000')).toMatchObject({ resumed: 1 })
  expect(await box.json('label games --replace')).toMatchObject({ replaced: 1 })
  expect(await box.json('label games --player mcts:2000+net')).toMatchObject({ resumed: 1 })
})

it('asks for another scan once a folder that had gone is back', async () => {
  const { box, call, run } = await serve()
  const { id: scan, status } = await run({ kind: 'scan', path: 'games' })
  expect([status, await call('library.hasChanged', { scan })]).toEqual(['failed', false])
  box.write('games/a.tgn', '[Board 3x3]\n\n1. 00\n')
  expect(await call('library.hasChanged', { scan })).toBe(true)
})

it('carries a selection while another page scans the same folder', { tags: 'slow' }, async () => {
  const { box, call, run, connect } = await serve()
  const order = { kind: 'scan', path: 'games' }
  box.write('games/b.tgn', '[Board 3x3]\n\n1. 00\n')
  const { id: from } = await run(order)
  await call('library.query', { scan: from, ...VIEW })
  box.write('games/a.tgn', '[Board 3x3]\n\n1. aa\n')
  const { id: to } = await run(order)
  await (await connect()).run(order)
  expect(await call('library.carry', { from, to, games: rowSetOf([0]) })).toEqual(rowSetOf([1]))
})
