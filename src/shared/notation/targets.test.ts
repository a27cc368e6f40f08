import { expect, it } from 'vitest'
import { outcomeOf } from './outcome'
import { readGame } from './read'
import { contradictsBoard, hasEnded, isScored } from './targets'

// On the line a, b, 0, y, z, these moves give Black a, b and 0, and White y and z.
const SETTLED = '1. b y\n2. 0'
const PASSED = `${SETTLED} Pass\n3. Pass`

it.each([
  ['two passes', '', PASSED, true, true, false],
  ['a settled board', '', SETTLED, true, true, false],
  ['the count of the board', '[Komi "1.3"]\n[Result "W+0.3"]', PASSED, true, true, false],
  ['a stated winner who leads on a settled board', '[Result "B+"]', PASSED, true, true, false],
  ['a resignation on a settled board', '', `${SETTLED} Resign`, true, true, false],
  ['another stated winner', '[Result "W+5"]', PASSED, true, false, true],
  ['another stated margin', '[Result "B+5"]', PASSED, true, false, true],
  ['a stated draw', '[Result "Draw"]', PASSED, true, false, true],
  ['a resignation by the leader', '[Result "W+R"]', SETTLED, true, false, false],
  ['an early resignation', '[Komi "0.5"]', '1. b y\n2. Resign', true, false, false],
  ['a resignation after one stone', '', '1. b Resign', true, false, false],
  ['a forfeit', '[Komi "0.5"]\n[Result "W+F"]', '1. b y', true, false, false],
  ['an opening', '[Komi "0.5"]', '1. b y', false, false, false],
  ['one stone', '', '1. b', false, false, false],
])('knows which targets are true after %s', (_, tags, moves, ended, scored, contradicts) => {
  const { record, board, problems } = readGame(`[Board "5x1"]\n${tags}\n\n${moves}\n`)
  expect(problems).toEqual([])
  const outcome = outcomeOf(record, board)
  expect([hasEnded(record, outcome), isScored(record, outcome), contradictsBoard(outcome)]).toEqual([
    ended,
    scored,
    contradicts,
  ])
})
