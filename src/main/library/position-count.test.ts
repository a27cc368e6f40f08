import { expect, it } from 'vitest'
import { Library } from '../../shared/library/library'
import { NaiveGame } from '../../shared/testing/naive.mjs'
import { readTgn } from '../games/read-tgn'
import { sandbox } from '../testing/sandbox'
import { countPositions } from './position-count'
import { scanPaths } from './scan'

const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
]

/** The positions of a game, each as the least text of all 48 ways to turn its box. */
function naivePositions({ shape, line }) {
  const game = new NaiveGame(shape)
  const placeOf = (point) => [
    Math.floor(point / shape[1] / shape[2]),
    Math.floor(point / shape[2]) % shape[1],
    point % shape[2],
  ]
  return line.moves.map((move, ply) => {
    const images = ORDERS.flatMap((order) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map((flips) => {
        const turn = (at) =>
          order.map((axis) => ((flips >> axis) & 1 ? shape[axis] - 1 - at[axis] : at[axis])).join('')
        const stones = game.stones.flatMap((stone, point) => (stone ? `${turn(placeOf(point))}=${stone}` : []))
        return `${order.map((axis) => shape[axis])} ${stones.sort()}`
      }),
    )
    game.play(move)
    return `${ply % 2} ${images.sort()[0]}`
  })
}

const positionsIn = (box, folder) =>
  Object.values(box.contents(folder)).flatMap((text) =>
    readTgn(text).flatMap(({ record }) => naivePositions(record)),
  )

it('counts as the naive engine does, through captures, passes and rotated boards', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  await box.json('generate -c 120 -b 2x2x2,3x2,2x3,3x3,3x2x2 --pass-chance 0.1 --seed 4 -o games')
  const all = positionsIn(box, 'games')
  const { positions, findings } = await box.json('stats games --count-positions')
  expect(positions).toMatchObject({ total: all.length, distinct: new Set(all).size, isEstimate: false })
  expect(positions.byMove[0]).toMatchObject({ move: 0, distinct: 4 })
  expect(findings[0]).toMatch(/repeats.*opening/)
})

it('counts a setup as the position that it is, and no Resign or invalid game', async () => {
  const box = sandbox()
  box.write('in/a.tgn', '[Board 3x3] 1. aa 00 2. Resign')
  box.write('in/b.tgn', '[Board 3x3] [SetupBlack "zz"] [ToPlay "White"] 1... az 2. 00')
  box.write('in/c.tgn', '[Board 3x3] 1. 00 00')
  expect((await box.json('stats in --count-positions')).positions).toMatchObject({ total: 4, distinct: 3 })
})

it('gives the entropy of recorded searches, and finds a policy that is almost uniform', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  await box.json(
    'generate -c 4 -b 5x5x5 -m 6 --black mcts:1000 --white mcts:1000 --temperature 1 --record-search --seed 1',
  )
  const { positions, findings } = await box.json('stats output --count-positions')
  expect(positions.byMove[0].uniformEntropy).toBeCloseTo(Math.log(126))
  expect(positions.byMove[0].entropy).toBeLessThanOrEqual(Math.log(126))
  expect(findings.join()).toContain('almost uniform')
})

it('estimates past its limit, and says so', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json('generate -c 6000 -b 4x4 --games-per-file 6000 --seed 1 -o games')
  const library = new Library()
  const job = { signal: new AbortController().signal, report() {} }
  process.env.TRIGO_HOME = box.env.TRIGO_HOME
  await scanPaths(library, [box.path('games')], {}, job)
  const rows = [...Array(library.count).keys()]
  const exact = await countPositions(library, rows, job)
  const estimate = await countPositions(library, rows, job, { maxExact: exact.total / 2.5 })
  expect([estimate.isEstimate, estimate.total]).toEqual([true, exact.total])
  expect(estimate.distinct / exact.distinct).toBeCloseTo(1, 1)
})

it('tells what share of the held-out positions is in training too', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json('generate -c 150 -b 3x3 --seed 2 -o games')
  const { overlap } = await box.json('export games --to set --split 60/20/20')
  const training = new Set(positionsIn(box, 'set/train'))
  const heldOut = ['validation', 'test'].flatMap((split) => positionsIn(box, `set/${split}`))
  expect(overlap).toBeCloseTo(heldOut.filter((position) => training.has(position)).length / heldOut.length, 9)
  expect(JSON.parse(box.read('set/manifest.json')).counts.overlap).toBe(overlap)
})

it('warns in the summary of a batch whose games repeat each other', { tags: 'slow' }, async () => {
  const box = sandbox()
  const batch = 'generate -c 20 -b 4x4 --black minimax:2 --white minimax:2 -m 8 --seed 1'
  expect((await box.run(`${batch} -o alike`)).out).toMatch(/\d+% of the positions are repeats/)
  const { positions, duplicates } = await box.json(`${batch} --opening 6 -o varied`)
  const all = positionsIn(box, 'varied')
  expect([duplicates, positions]).toEqual([0, { total: all.length, distinct: new Set(all).size }])
})
