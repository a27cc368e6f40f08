// Has a build write one or more small files of each stored format.

import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { playLive } from './workbench.mjs'

/** The checks repeat these to resume them, so they never change. */
export const COMMANDS = {
  compact: 'generate -b 3x3x3,5x5 --seed 11 --style compact -o games/compact',
  full: 'generate -b 4x3x2 --seed 12 --pass-chance 0.1 -o games/full',
  packs: 'generate -b 3x3 -m 1-4 --seed 13 --style compact --games-per-file 8 -o games/packs',
  journal: 'generate -b 3x3 --black mcts:30 --white tidy --seed 14 --games-per-file 2 -o games/journal',
  roundRobin:
    'tournament tidy mcts:20 minimax:1 -b 4x3 --komi 0.5 --opening 2 --max-moves 24 --seed 15 -o arena',
  knockout:
    'tournament mcts:20 tidy random -b 3x3 --format knockout --best-of 3 --max-moves 20 --seed 16 -o knockout',
  komi: 'match mcts:200 random -b 3x3 --games 11 --komi 9.3 --seed 1 -o komi',
  export: 'export games/mixed --format csv --split 40/30/30 --drop-symmetric --min-moves 2',
}

/** Stands in the stored settings for the folder that they were written in. */
export const FOLDER_MARK = '$FOLDER'
export const SETTINGS = 'home/config/settings.json'
export const CHEAT = "export default () => {\n  console.log('No move found.')\n  return 'nowhere'\n}\n"

const ANNOTATED = String.raw`[Event "Notes, with \"quotes\""]
[Black "Zoë"]
[White "碁"]
[Board 3x3x3]
{ Before the first move, with \} and \\ and \[ in it. }
1. 000 { The centre. } a00 ( 1... aaa 2. zzz ( 2. 0a0 { Nested. } ) ) ( 1... Pass )
2. z00 Pass 3. aaa Resign { The end. }
`

const PREFERENCES = {
  theme: 'dark',
  overlays: { territory: true, captures: false },
  generate: { count: '250', board: '4x4x4', black: 'mcts:50' },
  export: { format: 'npz', split: '80/10/10' },
  tournament: { format: 'knockout', bestOf: '3' },
  live: { name: 'Zoë' },
  entrants: ['tidy', 'minimax:2', 'mcts:77'],
  analyst: 'mcts:123',
}

async function storeGames(bench) {
  await bench.run(`${COMMANDS.compact} -c 3`)
  await bench.run(`${COMMANDS.full} -c 2`)
  await bench.run(`${COMMANDS.packs} -c 30`)
  await bench.run(`${COMMANDS.journal} -c 4`)
  await bench.run('play -b 3x3 --white tidy --seed 1 -o games/played.tgn', { input: '00\nresign\n' })
  bench.write('cheat.mjs', CHEAT)
  await bench.run('generate -c 1 -b 3x3 --white ./cheat.mjs --seed 1 -o games/forfeit')
  await bench.run('match tidy ./cheat.mjs -b 3x3 --games 1 --seed 1 -o games/forfeit')
  bench.remove('cheat.mjs')
  bench.write('notes.tgn', ANNOTATED)
  await bench.run('export notes.tgn --style full --to exports/annotated')
  bench.remove('notes.tgn')
}

async function storeArena(bench) {
  await bench.run(`${COMMANDS.roundRobin} --games 2`)
  await bench.run(COMMANDS.knockout)
  await bench.run(COMMANDS.komi)
  const server = await bench.serve('--arena --komi 0.5')
  await playLive(server, ['Ada', 'Zoë'], ['00', 'aa', 'a0', 'pass', '0a', 'pass', 'pass'])
  await playLive(server, ['Ada', 'Bo'], ['aa', '00', 'resign'])
  await server.stop()
}

async function storeExport(bench) {
  const boards = '3x5,5x3,4x4,3x3x3,2x3x4,4x2x3,7x1,5x1x3,6x6x6'
  const flags = '-m 1-7 --pass-chance 0.1 --seed 17 --style compact --games-per-file 100'
  await bench.run(`generate -c 70 -b ${boards} ${flags} -o games/mixed`)
  // A game, its reflection and its copy, so that the manifest has games to skip.
  bench.write(
    'games/mixed/repeats.tgn',
    ['aa 00', 'zz 00', 'aa 00'].map((moves) => `[Board 3x3]\n\n1. ${moves}\n`).join('\n'),
  )
  await bench.run(`${COMMANDS.export} --to exports/split`)
}

/** A real Ctrl+C cannot be timed within so small a solve, so the thread's flag is raised at its nth look. */
async function interruptSolve(bench, flags, nth) {
  bench.write(
    'interrupt.cjs',
    `const { load } = Atomics
    let looks = 0
    Atomics.load = (array, index) => (array.length === 1 && ++looks >= ${nth} ? 1 : load(array, index))`,
  )
  await bench.run(`solve ${flags}`, { code: 130, env: { NODE_OPTIONS: '--require ./interrupt.cjs' } })
  bench.remove('interrupt.cjs')
}

async function storeSolver(bench) {
  await bench.run('solve -b 2x3 --save solver/merged.table')
  await bench.run('solve -b 2x2 --no-symmetry --save solver/apart.table')
  // The third look comes before any state is expanded. Which is the first after all are differs by release.
  await interruptSolve(bench, '-b 2x3 --moves a0 --checkpoint solver/early.checkpoint', 3)
  const late = '-b 2x3 --checkpoint solver/late.checkpoint'
  for (let nth = 4, isLate = false; !isLate; nth++) {
    await interruptSolve(bench, late, nth)
    bench.write('trial.checkpoint', readFileSync(bench.path('solver/late.checkpoint')))
    isLate = (await bench.json('solve -b 2x3 --checkpoint trial.checkpoint')).resumedStates > 1
  }
  assert.equal(bench.names('solver', /\.checkpoint$/).length, 2)
}

async function storeSettings(bench) {
  // Only the desktop app sets these two. Given them, the server writes them out again through the same code.
  const window = { x: 40, y: 30, width: 1200, height: 800, isMaximized: true }
  bench.write(SETTINGS, JSON.stringify({ version: 1, chosenFolders: [bench.path('games')], window }))
  const server = await bench.serve()
  await server.call('app.remember', { preferences: PREFERENCES })
  await server.call('documents.open', { path: 'games/played.tgn', index: 0 })
  await server.stop()
  bench.write(SETTINGS, bench.read(SETTINGS).replaceAll(bench.root, FOLDER_MARK))
}

export async function storeFiles(bench) {
  for (const store of [storeGames, storeArena, storeExport, storeSolver, storeSettings]) await store(bench)
  bench.remove('home/cache')
}
