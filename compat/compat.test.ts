import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { answerOf, hashOfGames } from './answers.mjs'
import { STORED_CHECKS } from './checks/stored.mjs'
import { SYSTEM_CHECKS } from './checks/system.mjs'
import { answersOf, PACKAGE, testReleases } from './releases.mjs'
import { COMMANDS } from './store.mjs'
import { Workbench } from './workbench.mjs'

testReleases((name) => !(name in SYSTEM_CHECKS))

describe.concurrent.each([
  ['0.1.0', { mcts: 1, montecarlo: 1, minimax: 1 }],
  ['0.1.0-9e78f04', { mcts: 2, montecarlo: 2, minimax: 2, net: 1 }],
  ['0.2.0', { mcts: 2, montecarlo: 2, minimax: 2, net: 2 }],
])('typed revisions play the games of %s', (release, revisions) => {
  // A guided search takes its revision after its guide, as in `mcts:200+net@2`.
  const player = new RegExp(`\\b(${Object.keys(revisions).join('|')})(?!:\\d+\\+)(:\\d+)?`, 'g')
  const seeds = Object.entries<{ games: string }>(answersOf(release)).filter(
    ([name]) => /^seeds: /.test(name) && name.match(player),
  )
  it.each(seeds)('%s', (name, { games }) =>
    Workbench.use(PACKAGE, async (bench) => {
      cpSync(join('compat', release, 'files/games'), bench.path('games'), { recursive: true })
      // The other default, which a typed revision must overrule.
      if (release !== '0.1.0') bench.env.TRIGO_SEARCH = '0.1.0'
      await bench.run(
        `${name.slice('seeds: '.length).replace(player, (spec, kind) => `${spec}@${revisions[kind]}`)} -o made`,
      )
      expect(hashOfGames(Object.values(bench.contents('made')))).toBe(games)
    }),
  )
})

describe.concurrent.each([
  ['0.1.0', {}],
  ['0.1.0-9e78f04', { TRIGO_SEARCH: '0.1.0' }],
  ['0.2.0', { TRIGO_SEARCH: '0.1.0' }],
])('what %s began goes on with its players, whatever the default', (release, env) => {
  it.each(["stored: a journal's games are not played again", 'stored: a round robin resumes, and grows'])(
    '%s',
    (name) =>
      Workbench.use(PACKAGE, async (bench) => {
        cpSync(join('compat', release, 'files'), bench.root, { recursive: true })
        bench.env = env
        expect(answerOf(await STORED_CHECKS[name](bench))).toMatchObject(answersOf(release)[name])
      }),
  )
})

describe.concurrent('this release finishes what 0.1.0 began', () => {
  it.each([
    ['games/journal', `${COMMANDS.journal} -c 6`, { resumed: 4, written: 2 }, 6],
    ['arena', `${COMMANDS.roundRobin} --games 4`, { resumed: 6, games: 12 }, 12],
  ])('in %s, with no game lost or doubled', (folder, line, counts, games) =>
    Workbench.use(PACKAGE, async (bench) => {
      cpSync(join('compat/0.1.0/files', folder), bench.path(folder), {
        recursive: true,
        filter: (path) => !path.includes('live_'),
      })
      const before = bench.contents(folder)
      expect(await bench.json(line)).toMatchObject(counts)
      expect(bench.contents(folder)).toMatchObject(before)
      expect((await bench.json(`stats ${folder}`)).games).toBe(games)
    }),
  )
})

// Where a release misread its own files, the truth comes from the files, and that release fails the test.
describe.concurrent('corrections', () => {
  it('gives the games that 0.1.0 stored with komi 9.3 to the winner in their Result tag', () =>
    Workbench.use(PACKAGE, async (bench) => {
      cpSync('compat/0.1.0/files/komi', bench.path('komi'), { recursive: true })
      const games = Object.values<string>(bench.contents('komi'))
      expect(games.filter((text) => text.includes('[Result "W+'))).toHaveLength(11)
      expect(games.join('')).toContain('[Result "W+0.3000000000000007"]')
      const winsOf = (player) => games.filter((text) => text.includes(`[White "${player}"]`)).length

      expect((await bench.json('stats komi')).wins).toMatchObject({ black: 0, white: 11, draw: 0 })
      expect(await bench.json(COMMANDS.komi)).toMatchObject({
        resumed: 11,
        wins: [winsOf('mcts:200'), winsOf('random')],
      })
    }))

  it('exports a game of one stone as unfinished, which 0.2.0 called finished', () =>
    Workbench.use(PACKAGE, async (bench) => {
      writeFileSync(bench.path('one.tgn'), '[Board 2x2x2]\n\n1. aaa\n')
      await bench.run('export one.tgn --to rows --format jsonl')
      expect(JSON.parse(readFileSync(bench.path('rows/games-00000.jsonl'), 'utf8'))).toMatchObject({
        finished: false,
      })
    }))
})
