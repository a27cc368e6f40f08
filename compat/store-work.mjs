// Has a build write the formats that hold work under way: searches, jobs and a live series.

import { createHash } from 'node:crypto'
import { renameSync } from 'node:fs'
import { hostname } from 'node:os'
import { FOLDER_MARK } from './store.mjs'

/** The checks repeat these to resume them, so they never change. */
export const SEARCHED = {
  files: 'generate -b 3x3x2 --black mcts:40 --white net:4 --record-search --seed 21 -o searched/files',
  packs:
    'generate -b 4x4 --black mcts:30 --white mcts:30 --temperature 1 --temperature-moves 6 --record-search ' +
    '--seed 22 --games-per-file 2 -o searched/packs',
}

const JOBS = [
  { kind: 'batch', fields: { count: '3', board: '3x3', black: 'mcts:20', seed: '23', output: 'jobs/games' } },
  { kind: 'scan', path: 'jobs/games', shelf: 'library' },
  {
    kind: 'export',
    fields: { to: 'jobs/dataset', format: 'csv' },
    source: { path: 'jobs/games' },
    view: { filter: { minMoves: '2' }, sort: { key: 'file', isDescending: false } },
  },
  { kind: 'review', title: 'A game', player: 'mcts:20', shape: [3, 3, 1], moves: [4, 0], seed: 1 },
  {
    kind: 'tournament',
    players: ['mcts:20', 'tidy'],
    fields: { board: '3x3', games: '2', seed: '24', output: 'jobs/match' },
  },
]

const sha256 = (text) => createHash('sha256').update(text).digest('hex')

export const keyOf = (path) => sha256(path).slice(0, 12)

/** Two files are named for a hash of their folder's path, which is another in each check. */
function namedByFolder(bench) {
  return [
    [`home/config/jobs/${keyOf(bench.root)}`, 'kept/jobs'],
    [`home/config/arenas/${keyOf(bench.path('series'))}.json`, 'kept/address.json'],
  ]
}

export function move(bench, from, to) {
  bench.makeFolderFor(to)
  renameSync(bench.path(from), bench.path(to))
}

/** Swaps one path for another in the past jobs. Their checksums cover the paths. */
export function relocateJobs(bench, folder, from, to) {
  for (const [name, text] of Object.entries(bench.contents(folder, /\.json$/))) {
    const stored = JSON.parse(text.replaceAll(from, to))
    const checksum = sha256(JSON.stringify(stored.job))
    bench.write(`${folder}/${name}`, `${JSON.stringify({ ...stored, checksum }, null, 2)}\n`)
  }
}

/** Puts the past jobs and the arena's address where a workbench in this folder looks for them. */
export function settleIn(bench) {
  relocateJobs(bench, 'kept/jobs', FOLDER_MARK, bench.root)
  for (const [place, kept] of namedByFolder(bench)) move(bench, kept, place)
}

/** Leaves a live game unfinished after three moves, and returns the tokens of its seats. */
export async function beginLive(server, room) {
  const clients = []
  const tokens = []
  for (const name of ['Ada', 'Zoë']) {
    clients.push(await server.live(name))
    tokens.push((await clients.at(-1).ask({ type: 'join', room, board: '3x3' }, 'seated')).token)
  }
  for (const [ply, text] of ['00', 'aa', 'a0'].entries())
    await clients[ply % 2].ask({ type: 'move', move: text }, (reply) => reply.ply === ply)
  return tokens
}

async function storeSeries(bench) {
  const server = await bench.serve('--arena --arena-folder series --arena-key compat-test-key')
  const tokens = await beginLive(server, 'table')
  await server.stop()
  bench.write('kept/tokens.json', JSON.stringify(tokens))
  for (const [name, text] of Object.entries(bench.contents('series', /room_/)))
    bench.write(`series/${name}`, text.replace(`"host":"${hostname()}"`, '"host":"another"'))
}

export async function storeWork(bench) {
  await bench.run(`${SEARCHED.files} -c 3`)
  await bench.run(`${SEARCHED.packs} -c 4`)
  const server = await bench.serve()
  for (const order of JOBS) await server.finish(await server.call('jobs.start', { order }))
  await server.stop()
  await storeSeries(bench)
  for (const [place, kept] of namedByFolder(bench)) move(bench, place, kept)
  relocateJobs(bench, 'kept/jobs', bench.root, FOLDER_MARK)
  bench.remove('home')
}
