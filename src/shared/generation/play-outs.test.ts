import { expect, it } from 'vitest'
import { Random } from '../random'
import { BLACK, PASS, WHITE } from '../rules/moves'
import { winnerOf } from '../rules/result'
import { measureArea } from '../rules/territory'
import { drawGoodMove, playToEnd } from './play-out-game'
import { CandidateTally, rankCandidates } from './play-out-tally'
import { showVerdict } from './play-outs'

const times = (count, score) => Array(count).fill(score)

function tallyOf(move, scores, { mover = BLACK, fingerprintOf = String } = {}) {
  const tally = new CandidateTally(move, mover, 27)
  for (const [index, score] of scores.entries())
    tally.add({ score, winner: winnerOf(score), ending: 'passes', fingerprint: fingerprintOf(index) })
  return tally
}

it.each([
  [
    times(58, -27),
    [...times(53, -27), ...times(3, 27)],
    'aaa cannot be told apart from aa0, by score or by win rate.',
  ],
  [times(50, -27), [...times(25, -27), ...times(25, 27)], 'aaa is better than aa0, by score and by win rate.'],
  [times(50, -1), times(50, -27), 'aa0 scores better than aaa, but the win rates cannot be told apart.'],
  [times(90, -1), [...times(70, -27), ...times(20, 1)], 'aaa wins more often than aa0, but scores worse.'],
])('says what the games tell apart, for either colour (%#)', (first, second, sentence) => {
  for (const mover of [BLACK, WHITE]) {
    const tallies = [first, second].map((scores, move) =>
      tallyOf(
        move,
        scores.map((score) => (mover === BLACK ? score : -score)),
        { mover },
      ),
    )
    expect(showVerdict([3, 3, 3], rankCandidates(tallies))).toEqual([sentence])
  }
})

it('gives the median beside a mean that a wipe-out has moved', () => {
  const result = tallyOf(0, [-2, -27, 2, -1]).result()
  expect(result).toMatchObject({ score: { mean: -7 }, medianScore: -1.5, wipeOuts: 1 })
})

it('counts a repeated game in the means, but not in the intervals', () => {
  const scores = [...times(90, -10), ...times(10, 10)]
  const repeated = tallyOf(0, scores, { fingerprintOf: (index) => String(Math.max(89, index)) }).result()
  expect(repeated).toMatchObject({ games: 100, distinct: 11, winRate: { mean: 0.9 }, score: { mean: -8 } })
  // Wilson's interval for 90% starts at 61% with 11 games, and at 83% with 100.
  expect(repeated.winRate.low).toBeCloseTo(0.61, 2)
})

it('tells nothing apart from one game that is played over and over', () => {
  const tallies = [-27, 27].map((score, move) => tallyOf(move, times(100, score), { fingerprintOf: () => '' }))
  expect(showVerdict([3, 3, 3], rankCandidates(tallies))).toEqual([
    expect.stringContaining('cannot be told apart from'),
  ])
})

it.each([
  [2, 60, [-27, 27]],
  [6, 30, [-27, 27]],
  [6, 30, [-27, -27, -27, -27, -1, -1, 27]],
  [4, 30, [-12, -7, -3, -1, 0, 2, 5, 11]],
])('seldom calls any of %i equal moves different after %i games of %j', (moves, games, scores) => {
  const random = new Random(1)
  const trials = Array.from({ length: 400 }, () => {
    const tallies = times(moves, 0).map((_, move) =>
      tallyOf(
        move,
        times(games, scores).map((all) => random.pick(all)),
      ),
    )
    return rankCandidates(tallies).some(({ againstBest = {} }) =>
      Object.values(againstBest).some(({ standing }) => standing !== 'unclear'),
    )
  })
  expect(trials.filter(Boolean).length / trials.length).toBeLessThan(0.06)
})

it('varies among good moves, and never draws a blunder, a barely searched move or a pass', () => {
  const tried = [
    { move: 0, visits: 100, winRate: 0.6 },
    { move: 1, visits: 90, winRate: 0.5 },
    { move: PASS, visits: 80, winRate: 0.6 },
    { move: 2, visits: 50, winRate: 0.59 },
    { move: 3, visits: 2, winRate: 1 },
  ]
  const random = new Random(1)
  const drawn = times(200, 0).map(() => drawGoodMove({ tried, winRate: 0.6 }, random))
  expect(new Set(drawn)).toEqual(new Set([0, 2]))
})

it.each([
  [1, { black: 5, white: 0, neutral: 0 }],
  [0.5, { black: 3, white: 1, neutral: 1 }],
])('captures a dead stone before it passes only if that keeps the win (win rate %f)', async (winRate, area) => {
  // The board is `. X X . O`, and White has passed.
  const terms = { shape: [5, 1, 1], setup: { black: [1, 2], white: [4], player: WHITE }, komi: 0 }
  const create = () => ({ chooseMove: () => PASS, evaluate: () => ({ candidates: [{ move: 3, winRate }] }) })
  const { board } = await playToEnd(
    terms,
    [PASS],
    { create, isSolved: false },
    { random: new Random(1), check() {} },
  )
  expect(measureArea(board)).toEqual(area)
})

it.each([
  ['passes', 0.01, [9, PASS, PASS]],
  ['plays on', 0.9, [9, 0]],
])('%s at a settled board if a move would win %f of the games', async (_, winRate, start) => {
  // Each side has one group with one eye at its end of the line, and Black takes the point between them.
  const range = (first, end) => Array.from({ length: end - first }, (_, index) => first + index)
  const terms = {
    shape: [19, 1, 1],
    setup: { black: range(1, 9), white: range(10, 18), player: BLACK },
    komi: 0,
  }
  const candidates = [
    { move: 0, winRate },
    { move: PASS, winRate: 0 },
  ]
  const create = () => ({ chooseMove: () => PASS, evaluate: () => ({ candidates }) })
  const { moves } = await playToEnd(
    terms,
    [9],
    { create, isSolved: false },
    { random: new Random(1), check() {} },
  )
  expect(moves.slice(0, start.length)).toEqual(start)
})
