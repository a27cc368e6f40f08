// Looks up positions and ranks moves in the table of a solved board, which is the equivalent of a chess tablebase.
import { type CancelCheck, neverCancelled } from '../errors'
import { t } from '../messages'
import type { Random } from '../random'
import { Board } from '../rules/board'
import { type Move, opponentOf, PASS } from '../rules/moves'
import type { Shape } from '../rules/shape'
import { measureArea, scoreOf, signOfOwner } from '../rules/territory'
import { exploreToDepth } from './explore'
import type { StateSet } from './graph'
import { StateGraph } from './graph'
import { retrogradeAnalysis, type StateValues } from './retrograde'
import { StateRules } from './states'

export interface SolutionTable extends StateValues {
  rules: StateRules
  states: StateSet
}

export type GameValue = 'win' | 'lose' | 'draw'

/** The game-theoretic value of a position or a move, for the player to move. */
export interface Solution {
  value: GameValue
  /** The largest lead that the winner can force. */
  margin: number
  /** The number of moves to the end, if the winner hurries and the loser delays. It is null for a draw. */
  remoteness: number | null
}

export interface SolvedMove extends Solution {
  move: Move
}

export interface SolvedPosition extends Solution {
  /** The legal moves, best first. */
  moves: SolvedMove[]
}

export function solutionOf(lead: number, remoteness: number): Solution {
  if (lead === 0) return { value: 'draw', margin: 0, remoteness: null }
  return { value: lead > 0 ? 'win' : 'lose', margin: Math.abs(lead), remoteness }
}

export function leadOf({ value, margin }: Solution): number {
  return value === 'lose' ? -margin : margin
}

/**
 * Whether only a setup can produce this position: the colour that would have placed the last stone has none, but the
 * other has some.
 */
function isUnreachable({ stones, player, passes }: Board): boolean {
  const last = passes > 0 ? player : opponentOf(player)
  return !stones.includes(last) && stones.includes(opponentOf(last))
}

/** Returns the mover's forced lead and the moves to the end. A position that the table lacks counts as undecided. */
function lookUp(table: SolutionTable, board: Board): [lead: number, remoteness: number] {
  const { rules, states, margins, remoteness } = table
  if (board.resigned) return [board.stones.length, 0]
  if (board.isOver) return [scoreOf(measureArea(board)) * signOfOwner(board.player), 0]
  if (isUnreachable(board)) {
    const moves = rankMoves(table, board)
    return [Math.max(...moves.map(leadOf)), moves[0].remoteness ?? 0]
  }
  rules.normaliseBoard(board)
  const state = states.find(rules.stones, rules.flags)
  return state < 0 ? [0, 0] : [margins[state], remoteness[state]]
}

export function lookUpPosition(table: SolutionTable, board: Board): Solution {
  return solutionOf(...lookUp(table, board))
}

/**
 * Orders the quickest wins first, then draws, then the slowest losses. Preferring the largest margin could cycle for
 * ever.
 */
function compareSolutions(a: Solution, b: Solution): number {
  const order = { win: 0, draw: 1, lose: 2 }
  const sooner = (a.remoteness ?? 0) - (b.remoteness ?? 0) || b.margin - a.margin
  return order[a.value] - order[b.value] || (a.value === 'win' ? sooner : -sooner)
}

/** Lists every legal move, best first. With `random`, equally good moves are shuffled. */
export function rankMoves(table: SolutionTable, board: Board, random?: Random): SolvedMove[] {
  if (board.isOver) return []
  const moves = [...board.legalPoints(), PASS]
  return (random?.shuffle(moves) ?? moves)
    .map((move): SolvedMove => {
      const next = board.clone()
      next.play(move)
      const [lead, remoteness] = lookUp(table, next)
      return { move, ...solutionOf(-lead, remoteness + 1) }
    })
    .sort(compareSolutions)
}

export function tableOf(graph: StateGraph, values: StateValues): SolutionTable {
  return { rules: graph.rules, states: graph.states, ...values }
}

/** Solves every position that play can reach on a shape. */
export function solveShape(shape: Shape, check: CancelCheck = neverCancelled, merges = true): SolutionTable {
  const graph = new StateGraph(new StateRules(shape, merges), new Board(shape))
  exploreToDepth(graph, Infinity, check)
  return tableOf(graph, retrogradeAnalysis(graph, check))
}

/** Formats a solution, as in `win by 9 in 13 moves`. */
export function showSolution({ value, margin, remoteness }: Solution): string {
  if (value === 'draw') return t('draw')
  const values = { margin, moves: remoteness }
  return value === 'win'
    ? t('win by {margin} in {moves, plural, one {# move} other {# moves}}', values)
    : t('lose by {margin} in {moves, plural, one {# move} other {# moves}}', values)
}
