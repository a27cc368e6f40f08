import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { CancelCheck } from '../../shared/errors'
import { checkedBoard } from '../../shared/notation/coordinates'
import type { Game } from '../../shared/rules/setup'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { QUICK_SOLVED_POINTS } from '../../shared/solver/states'
import {
  lookUpPosition,
  rankMoves,
  type SolutionTable,
  type SolvedPosition,
  solveShape,
} from '../../shared/solver/table'
import { removeStaleTempFiles } from '../files/temp-files'
import { userFolder } from '../files/user-folders'
import type { TaskContext } from '../jobs/task'
import { loadTable, saveTable } from './storage'

const loaded = new Map<string, SolutionTable>()
const MAX_LOADED_STATES = 10_000_000

function cachePath(shape: Shape): string {
  return join(userFolder('cache'), 'tables', `${shape.join('x')}.table`)
}

/**
 * Loads a table from the disk cache, or else solves the board. A damaged or unwritable cache only costs time, so it is
 * no error.
 */
function loadOrSolve(shape: Shape, check: CancelCheck): SolutionTable {
  if (pointCount(shape) <= QUICK_SOLVED_POINTS) return solveShape(shape, check)
  removeStaleTempFiles(dirname(cachePath(shape)), /\.table$/)
  try {
    return loadTable(cachePath(shape), shape)
  } catch {
    const table = solveShape(shape, check)
    try {
      saveTable(cachePath(shape), table)
    } catch {}
    return table
  }
}

/** The table of a shape: from this thread's memory, from the user's cache, or freshly solved. */
export function solvedTable(shape: Shape, check: CancelCheck): SolutionTable {
  const table = loaded.get(shape.join()) ?? loadOrSolve(shape, check)
  loaded.set(shape.join(), table)
  if (
    [...loaded.values()].reduce((sum, { states }) => sum + states.size, 0) >
    MAX_LOADED_STATES + table.states.size
  )
    loaded.clear()
  return table
}

export function prepareTable(shape: Shape, { check }: TaskContext): void {
  if (!existsSync(cachePath(shape))) solvedTable(shape, check)
}

export function solveMoves({ shape, setup, moves }: Game, { check }: TaskContext): SolvedPosition {
  const board = checkedBoard(shape, moves, setup)
  const table = solvedTable(shape, check)
  return { ...lookUpPosition(table, board), moves: rankMoves(table, board) }
}
