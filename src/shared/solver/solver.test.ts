import fc from 'fast-check'
import { expect, it } from 'vitest'
import { neverCancelled } from '../errors'
import { Board } from '../rules/board'
import { parseShape } from '../rules/shape'
import { choices, legalMoves } from '../testing/games'
import { prove } from './explore'
import { StateGraph } from './graph'
import { checkSolvable, StateRules } from './states'
import { lookUpPosition, rankMoves, solveShape } from './table'

// The margins of the flat boards from 2×2 up are those of van der Werf and Winands (2009).
const SOLVED = [
  ['1x2', 'draw', 0, null],
  ['1x3', 'win', 3, 3],
  ['1x4', 'win', 4, 5],
  ['1x5', 'draw', 0, null],
  ['2x2', 'draw', 0, null],
  ['2x3', 'draw', 0, null],
  ['2x4', 'win', 8, 12],
  ['3x3', 'win', 9, 13],
  ['3x4', 'win', 4, 16],
  ['2x2x2', 'draw', 0, null],
] as const

it.each(SOLVED)('solves %s', (board, value, margin, remoteness) => {
  const shape = parseShape(board)
  expect(lookUpPosition(solveShape(shape), new Board(shape))).toEqual({ value, margin, remoteness })
})

it('gives the same answers without merging, and the best move the value of its position', () => {
  const shape = parseShape('2x4')
  const merged = solveShape(shape)
  const plain = solveShape(shape, neverCancelled, false)
  expect(plain.states.size).toBeGreaterThan(6 * merged.states.size)
  fc.assert(
    fc.property(choices(25), (picks) => {
      const board = Board.after(shape, legalMoves(shape, picks))
      const { value, remoteness } = lookUpPosition(merged, board)
      expect(rankMoves(plain, board)).toEqual(rankMoves(merged, board))
      expect(rankMoves(merged, board)[0]).toMatchObject({ value, remoteness })
    }),
  )
})

it.each(SOLVED.filter(([board]) => board !== '3x4'))(
  'proves the value of %s by forward search',
  (board, value) => {
    const shape = parseShape(board)
    const { margins } = prove(
      new StateGraph(new StateRules(shape, true), new Board(shape)),
      neverCancelled,
      neverCancelled,
    )
    expect(Math.sign(margins[0])).toBe(value === 'win' ? 1 : 0)
  },
)

it('stops a forward search short of the whole graph', () => {
  const graph = new StateGraph(new StateRules([3, 3, 1], true), new Board([3, 3, 1]))
  prove(graph, neverCancelled, neverCancelled)
  expect(graph.edgeCount).toBeLessThan(solveShape([3, 3, 1]).states.size * 2)
})

it('refuses a large board with the limit and an estimate', () => {
  expect(() => checkSolvable([3, 3, 3])).toThrow(/27 points.*limit is 16.*10\^11 states/)
})
