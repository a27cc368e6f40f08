// Has a build write the formats that 0.2.0 added: labels, a training run, drafts and an arena in Redis.
// It needs PyTorch and Redis.

import assert from 'node:assert/strict'
import { FOLDER_MARK, SETTINGS } from './store.mjs'
import { beginLive, keyOf, move, relocateJobs } from './store-work.mjs'
import { playLive } from './workbench.mjs'

/** The checks repeat these to go on with them, so they never change. */
export const LABELS = {
  files: 'label labelled/files --player mcts:40 --seed 31',
  packs: 'label labelled/packs --player mcts:20+net --seed 32',
}
export const SHARED_ARENA = '--arena --arena-key compat-test-key --arena-name club --arena-folder shared'

const RUN = {
  board: '3x3x2',
  komi: '0.5',
  teacher: 'mcts:10',
  firstGames: '20',
  firstSteps: '20',
  games: '4',
  simulations: '2',
  partner: 'tidy',
  steps: '5',
  match: '2',
  ladderGames: '2',
}

const JOBS = [
  { kind: 'training', folder: 'run', fields: RUN },
  { kind: 'evaluation', players: ['net', 'mcts:10'], fields: { on: 'labelled/packs' } },
  {
    kind: 'label',
    fields: { player: 'perfect' },
    source: { path: 'labelled/exact' },
    view: { filter: {}, sort: { key: 'file', isDescending: false } },
  },
]

const DRAFT = {
  origin: null,
  title: 'Zoë against a bot',
  text: '[Board 3x3]\n[Komi "0.5"]\n\n1. 00 { A note. } aa ( 1... zz 2. a0 )\n',
  isUnsaved: true,
  path: [{ at: 1, variation: 0 }],
  ply: 3,
  bots: { 2: 'mcts:50' },
}

const PREFERENCES = {
  language: 'zh-CN',
  look: 'groups',
  panes: { inspect: 30 },
  train: { rounds: '3', teacher: 'mcts:77' },
  compare: { on: 'labelled' },
  compared: ['net', 'mcts:50'],
  autoplaySpeed: 5,
}

/** Where a workbench keeps each of these, and where a release's set does. */
function placesOf(bench) {
  return [
    [`home/config/jobs/${keyOf(bench.root)}`, 'kept/training-jobs'],
    [`home/config/drafts/${keyOf(bench.root)}`, 'kept/drafts'],
    [SETTINGS, 'kept/settings/settings.json'],
  ]
}

function relocate(bench, from, to) {
  relocateJobs(bench, 'kept/training-jobs', from, to)
  for (const folder of ['run', 'kept/settings']) bench.replaceIn(folder, from, to)
}

/** Puts the run, its jobs, the draft and the settings where a workbench in this folder looks for them. */
export function settleTraining(bench) {
  relocate(bench, FOLDER_MARK, bench.root)
  for (const [place, kept] of placesOf(bench)) move(bench, kept, place)
}

async function storeLabels(bench) {
  const players = '--black mcts:30 --white mcts:30 --until passes'
  await bench.run(`generate -c 2 -b 3x3x2 ${players} --komi 2.5 --seed 31 -o labelled/files`)
  await bench.run(`generate -c 4 -b 4x4 ${players} --seed 32 --games-per-file 2 -o labelled/packs`)
  await bench.run(`generate -c 2 -b 3x2 ${players} --seed 33 -o labelled/exact`)
  await bench.run(LABELS.files)
  await bench.run(`${LABELS.packs} --sample 0.5`)
}

async function storeWindow(bench) {
  const server = await bench.serve()
  for (const order of JOBS) {
    const { status, error } = await server.finish(await server.call('jobs.start', { order }))
    assert.equal(status, 'finished', error)
  }
  await server.call('drafts.keep', { id: 'draft', draft: DRAFT })
  await server.call('app.prefer', { preferences: PREFERENCES, changed: Object.keys(PREFERENCES) })
  await server.call('models.add', { path: 'run/round-000/model.onnx' })
  await server.stop()
  for (const [place, kept] of placesOf(bench)) move(bench, place, kept)
  relocate(bench, bench.root, FOLDER_MARK)
}

async function storeSharedArena(bench) {
  const redis = await bench.redis()
  const server = await bench.serve(`${SHARED_ARENA} --arena-redis ${redis.url} --komi 0.5`)
  await playLive(server, ['Ada', 'Bo'], ['aa', '00', 'resign'])
  bench.write('kept/shared-tokens.json', JSON.stringify(await beginLive(server, 'unfinished')))
  await server.stop()
  await redis.stop()
  bench.remove('shared')
}

export async function storeTraining(bench) {
  for (const store of [storeLabels, storeWindow, storeSharedArena]) await store(bench)
  bench.remove('home')
}
