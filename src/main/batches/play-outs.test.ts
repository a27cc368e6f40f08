import { rmSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, it } from 'vitest'
import { parsePlayer } from '../../shared/players/names'
import { PASS, WHITE } from '../../shared/rules/moves'
import { sandbox } from '../testing/sandbox'
import { preparePlayOut, runPlayOut } from './play-outs'

const QUESTION = { shape: [3, 3, 1], moves: [], komi: 0, seed: 1, moveTime: 5000, candidates: [4, 0], games: 4 }

function prepare(box, { player = 'mcts:30', ...changes } = {}) {
  return preparePlayOut({ ...QUESTION, player: parsePlayer(player), output: box.root, workers: 1, ...changes })
}

function play(box, changes = {}, job = {}) {
  return runPlayOut(prepare(box, changes), { signal: new AbortController().signal, report() {}, ...job })
}

const gamesOf = (box, { folder }) => box.contents(relative(box.root, folder))

it('writes finished games from a setup, and reports what the Library reads', { tags: 'slow' }, async () => {
  const box = sandbox()
  const setup = { black: [], white: [8], player: WHITE }
  const result = await play(box, { setup, komi: -2.5, candidates: [4, PASS], player: 'montecarlo:5' })
  const [first, second] = result.candidates
  const stats = await box.json('stats', result.folder)
  expect(result).toMatchObject({ status: 'finished', done: 8, total: 8, resumed: 0, uncounted: 0 })
  expect(stats.wins).toEqual({ white: first.wins + second.wins, black: 8 - first.wins - second.wins, draw: 0 })
  const texts = Object.values(gamesOf(box, result))
  const scores = texts.map((text) => Number(/; (\S+)\n$/.exec(text)[1]))
  expect(first.score.mean + second.score.mean).toBe(scores.reduce((sum, score) => sum + score) / 4)
  expect(texts.map((text) => /1\.\.\. (\w+)/.exec(text)[1]).join()).toBe('00,00,00,00,Pass,Pass,Pass,Pass')
  for (const text of texts) expect(text).toContain('[Termination "two passes"]')
})

it('stops with about as many games for each move, and resumes to the same games', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  const controller = new AbortController()
  const report = ({ done }) => done > 0 && controller.abort()
  const stopped = await play(box, { games: 5000 }, { signal: controller.signal, report })
  const [first, second = { games: 0 }] = stopped.candidates
  expect(stopped.status).toBe('cancelled')
  expect(Object.keys(gamesOf(box, stopped))).toHaveLength(stopped.done)
  expect(Math.abs(first.games - second.games)).toBeLessThanOrEqual(1)

  const games = stopped.done + 2
  const resumed = await play(box, { games })
  const fresh = await play(box, { games, candidates: [0, 4], workers: 2, output: box.path('fresh') })
  expect(resumed.resumed).toBe(stopped.done)
  expect(gamesOf(box, resumed)).toEqual(gamesOf(box, fresh))
  expect(await play(box, { games: 1 })).toMatchObject({ done: 2, resumed: 2, uncounted: 2 * games - 2 })
})

it('gives each question a folder of its own', () => {
  const box = sandbox()
  const setup = { black: [], white: [], player: WHITE }
  const questions = [
    {},
    { moves: [1] },
    { setup },
    { komi: 1 },
    { seed: 2 },
    { player: 'mcts:31' },
    { shape: [3, 3, 3] },
  ]
  expect(new Set(questions.map((changes) => prepare(box, changes).folder)).size).toBe(7)
})

it('knows the winner for the solver, and the score too for a move that ends the game', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  // The centre takes all of a board of three points, although the board looks settled after any first stone.
  const solved = await play(box, { shape: [3, 1, 1], candidates: [0, 1], player: 'perfect' })
  expect(solved.candidates).toMatchObject([
    { move: 1, winRate: { low: 1 }, score: { mean: -3 } },
    { move: 0, wins: 0, againstBest: { winRate: { standing: 'worse' } } },
  ])
  const ended = await play(box, { moves: [4, PASS], candidates: [PASS] })
  expect(ended).toMatchObject({ total: 1, candidates: [{ winRate: { low: 1 }, score: { low: -9, high: -9 } }] })
})

it('neither counts nor replaces a game that was edited', { tags: 'slow' }, async () => {
  const box = sandbox()
  const path = join((await play(box, { games: 1 })).folder, 'after_aa_00001.tgn')
  writeFileSync(path, '[Board 3x3]\n\n1. aa 00\n')
  expect(await play(box, { games: 1 })).toMatchObject({
    status: 'failed',
    error: expect.stringContaining(path),
  })
  rmSync(path)
  expect(await play(box, { games: 1 })).toMatchObject({ status: 'finished', done: 2, resumed: 1 })
})

it("does not count a player's failure as a result", { tags: 'slow' }, async () => {
  const box = sandbox()
  box.write('bot.mjs', "export default () => 'nonsense'")
  const result = await play(box, { player: box.path('bot.mjs') })
  expect(result).toMatchObject({ status: 'failed', done: 0, error: expect.stringContaining('nonsense') })
})

it.each([
  [{ moves: [PASS, PASS] }, 'The game is over'],
  [{ moves: [4] }, 'White cannot play 00'],
  [{ candidates: [] }, 'no move to play out'],
  [{ player: 'random' }, 'never ends a game'],
])('refuses %j', (changes, cause) => {
  expect(() => prepare(sandbox(), changes)).toThrow(cause)
})
