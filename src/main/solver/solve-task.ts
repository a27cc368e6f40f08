import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { ProgressCount } from '../../shared/api/jobs'
import { Cancelled } from '../../shared/errors'
import { parsePosition } from '../../shared/notation/coordinates'
import { Board } from '../../shared/rules/board'
import type { Colour } from '../../shared/rules/moves'
import type { Shape } from '../../shared/rules/shape'
import { exploreToDepth, prove } from '../../shared/solver/explore'
import { StateGraph } from '../../shared/solver/graph'
import { retrogradeAnalysis, type StateValues } from '../../shared/solver/retrograde'
import { StateRules } from '../../shared/solver/states'
import {
  lookUpPosition,
  rankMoves,
  type SolutionTable,
  type SolvedPosition,
  tableOf,
} from '../../shared/solver/table'
import { removeFile } from '../files/atomic'
import { removeStaleTempFilesOf } from '../files/temp-files'
import { throttle } from '../jobs/flow'
import type { TaskContext } from '../jobs/task'
import { exportGraph, GRAPH_FILES } from './graph-csv'
import { loadCheckpoint, loadTable, saveCheckpoint, saveTable } from './storage'

export interface SolveRequest {
  board?: Shape
  moves?: string
  symmetry: boolean
  forward: boolean
  depth?: number
  csv?: string
  save?: string
  load?: string
  checkpoint?: string
}

export interface SolveResult extends SolvedPosition {
  shape: Shape
  player: Colour
  /**
   * False if only part of the graph was explored. Margins are then lower bounds, and a draw means that the value is
   * unknown.
   */
  isExact: boolean
  states: number
  resumedStates: number
}

const CHECKPOINT_MS = 30_000

function answerOf(table: SolutionTable, board: Board, isExact: boolean, resumedStates: number): SolveResult {
  const about = { shape: board.shape, player: board.player, isExact, states: table.states.size, resumedStates }
  return { ...lookUpPosition(table, board), moves: rankMoves(table, board), ...about }
}

function explore(
  graph: StateGraph,
  request: SolveRequest,
  { check, report }: TaskContext<ProgressCount>,
): StateValues {
  const { checkpoint } = request
  let saved = performance.now()
  let done = 0
  const reportProgress = throttle(200, () => report({ done, total: graph.states.size }))
  const tick = (expanded: number): void => {
    check()
    done = expanded
    reportProgress()
    if (!checkpoint || performance.now() - saved < CHECKPOINT_MS) return
    saveCheckpoint(checkpoint, graph)
    saved = performance.now()
  }
  try {
    if (request.forward) return prove(graph, check, tick)
    exploreToDepth(graph, request.depth ?? Infinity, tick)
    report({ done: graph.states.size, total: graph.states.size })
    return retrogradeAnalysis(graph, check)
  } catch (error) {
    if (checkpoint && error instanceof Cancelled) saveCheckpoint(checkpoint, graph)
    throw error
  }
}

function filesWrittenBy({ save, checkpoint, csv }: SolveRequest): string[] {
  const graphFiles = csv ? Object.values(GRAPH_FILES).map((name) => join(csv, name)) : []
  return [save, checkpoint, ...graphFiles].flatMap((path) => path || [])
}

/** Solves a position, or looks it up in the saved table that `load` names. `board` may be omitted only with `load`. */
export function solve(request: SolveRequest, context: TaskContext<ProgressCount>): SolveResult {
  if (request.load) {
    const table = loadTable(request.load, request.board)
    return answerOf(table, parsePosition(table.rules.shape, request.moves ?? ''), true, 0)
  }
  const shape = request.board as Shape
  const board = parsePosition(shape, request.moves ?? '')
  for (const path of filesWrittenBy(request)) removeStaleTempFilesOf(path)
  // A saved table must answer for every position, so it starts from the empty board.
  const start = request.save ? new Board(shape) : board
  const fresh = new StateGraph(new StateRules(shape, request.symmetry), start)
  const graph =
    request.checkpoint && existsSync(request.checkpoint) ? loadCheckpoint(request.checkpoint, fresh) : fresh
  const resumedStates = graph === fresh ? 0 : graph.states.size
  const values = explore(graph, request, context)
  const isComplete = graph.arrays().firstEdge.every((first) => first > 0)
  const table = tableOf(graph, values)
  if (request.save) saveTable(request.save, table)
  if (request.csv) exportGraph(request.csv, graph, values, start.player, isComplete, context.check)
  if (request.checkpoint) removeFile(request.checkpoint)
  return answerOf(table, board, isComplete || board.isOver, resumedStates)
}
