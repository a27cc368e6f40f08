import { expect, it } from 'vitest'
import { Histogram } from '../histogram'
import { readGame } from '../notation/read'
import { showResult } from '../rules/result'
import { parseFilter } from './filter'
import { filterRows } from './filter-rows'
import { showFilter } from './filter-text'
import { Library } from './library'
import { sortRows } from './sort'

function rowsOf(...texts) {
  const rows = new Library()
  for (const text of texts) rows.add(0, 0, { offset: 0, length: 0, line: 1 }, readGame(`[Board 3x3]${text}`), 0)
  return rows
}

it('keeps each result with its komi, and sorts from Black to White', () => {
  const rows = rowsOf('[Komi "9.3"] 00', '[Result "B+R"] aa zz', 'aa zz', '[Result "W+"]', '00', '[Result "0"]')
  const sorted = sortRows(rows, filterRows(rows, parseFilter({})), { key: 'result', isDescending: false })
  expect(Array.from(sorted, (row) => showResult(rows.result(row)))).toEqual([
    'B+R',
    'B+9',
    'Level',
    'Draw',
    'W+0.3',
    'W+',
  ])
  expect(rows.result(0).komi).toBe(9.3)
})

it.each([
  ['W+10', 10],
  ['b + 3', -3],
  ['W+0.5', 0.5],
  ['B+1,000', -1000],
  ['Level', 0],
  ['Draw', 0],
  ['−20', -20],
])('takes the score %s in a filter', (minScore, value) => {
  expect(parseFilter({ minScore }).minScore).toBe(value)
})

it('refuses a result that is no score', () => {
  expect(() => parseFilter({ minScore: 'W+R' })).toThrow('"W+R" is not a score')
})

it("gives ties a bin of their own, between each colour's", () => {
  const scores = new Histogram()
  for (const score of [-125, -10, -1, 0, 0, 1, 10, 11, 125]) scores.add(score)
  expect(scores.scoreBins().slice(1, -1)).toEqual([
    { from: -10, to: -1, count: 2 },
    { from: 0, to: 0, count: 2 },
    { from: 1, to: 10, count: 2 },
    { from: 11, to: 20, count: 1 },
  ])
})

it('describes a filter in words', () => {
  const fields = {
    shape: '5x5x5, 9*9',
    minMoves: '20',
    minScore: 'B+3',
    maxScore: '10',
    winner: 'black,draw',
    wipeOut: 'false',
  }
  expect(showFilter(fields)).toEqual([
    'on 5×5×5 or 9×9',
    '20 or more moves',
    'a score of B+3 to W+10',
    'won by Black or drawn',
    'no wipe-outs',
  ])
  expect(showFilter({ minMoves: ' ' })).toEqual([])
})
