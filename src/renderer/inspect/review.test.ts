import '../testing/page'
import { expect, it } from 'vitest'
import { recordOf } from '../../shared/notation/write'
import { RESIGN } from '../../shared/rules/moves'
import { addMove, setComment } from '../../shared/rules/tree'
import { Timeline } from '../board/timeline'
import { pathOfReview, verdictsAlong, withReviewComments } from './review'

const shape = [3, 3, 1]
const verdicts = [
  { ply: 0, player: 1, blackWinRate: 0.9, best: 4 },
  { ply: 1, player: 2, blackWinRate: 0.2, best: 4 },
  { ply: 2, player: 1, blackWinRate: 0.2, best: 1 },
]
const job = { order: { shape, moves: [0, 4], komi: 0, player: 'mcts:50' }, result: { verdicts } }
const record = recordOf(shape, [0, 4])

it('applies to a game after moves are added to it, and to no other game', () => {
  const { root: line } = addMove(record.line, { path: [], played: 1 }, 8)
  expect(pathOfReview(job, { ...record, line })).toEqual([])
  expect(pathOfReview(job, recordOf(shape, [0, 4, 5]))).toEqual([])
  expect(verdictsAlong(job, new Timeline({ shape, moves: [0, 8] }))).toEqual(verdicts.slice(0, 2))
  const others = [
    recordOf(shape, [0, 8]),
    recordOf([4, 4, 1], [0, 4]),
    recordOf(shape, [0, 4], [['Komi', '1']]),
  ]
  expect(others.map((other) => pathOfReview(job, other))).toEqual([undefined, undefined, undefined])
})

it("writes under people's comments, and replaces its own lines", () => {
  const noted = { ...record, line: setComment(record.line, { path: [], played: 1 }, 'A corner!') }
  const line = withReviewComments({ ...noted, line: withReviewComments(noted, job) }, job)
  expect(line.comments).toEqual({
    0: 'Black wins 90% (review by Tree search 50)',
    1: 'A corner!\nBlack wins 20%; this move gave away 70%; the best was 00 (review by Tree search 50)',
    2: 'Black wins 20% (review by Tree search 50)',
  })
})

it('writes points and a slow decline, and calls a resignation no mistake', () => {
  const moves = [0, 1, 2, 3, 4, RESIGN]
  const positions = [0.7, 0.62, 0.54, 0.46, 0.38, 0.3, 1].map((blackWinRate, ply) => ({
    ply,
    player: 1 + (ply % 2),
    blackWinRate,
    expectedScore: [-4, -1, -1, 0, 0, 1][ply],
    best: ply < 6 ? 8 : null,
  }))
  const scored = { order: { ...job.order, moves }, result: { verdicts: positions } }
  const game = recordOf(shape, moves)
  const { comments } = withReviewComments({ ...game, line: withReviewComments(game, scored) }, scored)
  expect([1, 3, 6].map((ply) => comments[ply].replace(' (review by Tree search 50)', ''))).toEqual([
    'Black wins 62%; expected B+1.0; this move gave away 8% and 3.0 points; the best was zz; Black slipped from 70% to 30% over moves 1 to 5',
    'Black wins 46%; expected Level; 1.0 points lost; the best was zz',
    'Black wins 100%',
  ])
})

it.each(['A fine move (review by Mei)', 'Black wins 20% at best (review by Mei)', '(review by Mei)'])(
  'keeps the line "%s"',
  (text) => {
    const noted = { ...record, line: setComment(record.line, { path: [], played: 2 }, text) }
    expect(withReviewComments(noted, job).comments[2]).toBe(
      `${text}\nBlack wins 20% (review by Tree search 50)`,
    )
  },
)
