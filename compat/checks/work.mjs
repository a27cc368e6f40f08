// Searches, jobs and live series that a release stored open whole, and carry on.

import assert from 'node:assert/strict'
import { hashOfGames } from '../answers.mjs'
import { FOLDER_MARK } from '../store.mjs'
import { SEARCHED, settleIn } from '../store-work.mjs'
import { arraysIn } from './commands.mjs'

export const portable = (bench, value) => JSON.parse(JSON.stringify(value).replaceAll(bench.root, FOLDER_MARK))

export const WORK_CHECKS = {
  async 'stored: recorded searches are exported'(bench) {
    const { searches } = await bench.json('export searched --to arrays --format npz --with search,features')
    assert.equal(searches.found, 7)
    return { searches, ...arraysIn(bench, 'arrays') }
  },

  async 'stored: a batch with searches is extended'(bench) {
    const files = await bench.json(`${SEARCHED.files} -c 4`)
    const packs = await bench.json(`${SEARCHED.packs} -c 6`)
    assert.deepEqual([files.resumed, files.written, packs.resumed, packs.written], [3, 1, 4, 2])
    const games = hashOfGames(Object.values(bench.contents('searched')))
    return { files, packs, games, names: bench.names('searched', /\.(tgn|search)$/) }
  },

  async "stored: a batch's list of names finds its games"(bench) {
    const games = await bench.jsonLines('stats searched games --list --batch 21')
    assert.equal(games.length, 3)
    return { games }
  },

  async 'stored: past jobs are listed, and run again'(bench) {
    settleIn(bench)
    const server = await bench.serve()
    const jobs = await server.call('jobs.list')
    assert.equal(jobs.length, 5)
    const again = {}
    for (const { id, kind } of jobs) {
      const { status, result } = await server.finish(await server.call('jobs.again', { id, resumes: false }))
      again[kind] = { status, result }
    }
    return portable(bench, { jobs, again })
  },

  async 'stored: a live series goes on at its old address'(bench) {
    settleIn(bench)
    const server = await bench.serve('--arena --arena-folder series')
    const clients = []
    for (const token of JSON.parse(bench.read('kept/tokens.json'))) {
      clients.push(await server.live('Again'))
      await clients.at(-1).ask({ type: 'resume', token }, 'seated')
    }
    const state = await clients[1].ask({ type: 'resign' }, ({ status }) => status === 'finished')
    return {
      key: server.arena.searchParams.get('key'),
      state,
      leaderboard: await server.get('/leaderboard'),
      games: hashOfGames(Object.values(bench.contents('series'))),
    }
  },

  async 'calls: a table is queried, and stretches of it are exported'(bench) {
    const server = await bench.serve()
    const start = async (order) => server.finish(await server.call('jobs.start', { order }))
    const scan = (await start({ kind: 'scan', path: 'games/mixed' })).id
    const view = { filter: { minMoves: '3' }, sort: { key: 'moves', isDescending: true } }
    const summary = await server.call('library.query', { scan, ...view })
    const rows = await server.call('library.rows', { from: 0, count: 3 })
    const { record } = await server.call('library.game', { position: 1 })
    const order = { fields: { to: 'picked' }, source: { path: 'games/mixed', scan }, view, selection: [[1, 2]] }
    const preview = await server.call('export.preview', order)
    const { result } = await start({ kind: 'export', ...order })
    return { summary, rows, record, preview, result, names: bench.names('picked') }
  },
}
