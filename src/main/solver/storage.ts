import { readFileSync } from 'node:fs'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { packShape, type Shape, showShape } from '../../shared/rules/shape'
import { type GraphArrays, StateGraph, StateSet } from '../../shared/solver/graph'
import type { StateValues } from '../../shared/solver/retrograde'
import { StateRules } from '../../shared/solver/states'
import type { SolutionTable } from '../../shared/solver/table'
import { writeAtomically } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { packContainer, unpackContainer } from '../storage/container'

const TABLE = { format: 'trigo-solver-table', version: 1 }
const CHECKPOINT = { format: 'trigo-solver-checkpoint', version: 1 }

interface Meta {
  shape: Shape
  /** Whether states that differ only by a symmetry or by swapping the colours are stored once. */
  merges: boolean
}

function read(path: string): Buffer {
  return withIoErrors('read', path, () => readFileSync(path))
}

export function saveTable(path: string, { rules, states, margins, remoteness }: SolutionTable): void {
  const arrays = {
    stones: states.stones.subarray(0, states.size),
    flags: states.flags.subarray(0, states.size),
    margins,
    remoteness,
  }
  writeAtomically(path, packContainer(TABLE, { shape: rules.shape, merges: rules.merges }, arrays))
}

/** Loads a saved table. If `shape` is given, it throws unless the table is for that board. */
export function loadTable(path: string, shape?: Shape): SolutionTable {
  const { meta, arrays } = unpackContainer<Meta, StateValues & Pick<GraphArrays, 'stones' | 'flags'>>(
    TABLE,
    read(path),
    path,
  )
  if (shape && packShape(shape) !== packShape(meta.shape))
    throw new UserError(
      msg('solver.tableOfOtherBoard', '{path} is a table of {shape}, not of {wanted}.', {
        path,
        shape: showShape(meta.shape),
        wanted: showShape(shape),
      }),
    )
  const { stones, flags, ...values } = arrays
  return { rules: new StateRules(meta.shape, meta.merges), states: new StateSet(stones, flags), ...values }
}

export function saveCheckpoint(path: string, graph: StateGraph): void {
  const { shape, merges } = graph.rules
  writeAtomically(path, packContainer(CHECKPOINT, { shape, merges }, graph.arrays()))
}

/** Loads a checkpoint, which must have the same board, symmetry setting and start as the unexplored graph `fresh`. */
export function loadCheckpoint(path: string, fresh: StateGraph): StateGraph {
  const { meta, arrays } = unpackContainer<Meta, GraphArrays>(CHECKPOINT, read(path), path)
  const { rules, states } = fresh
  const hasSameStart = arrays.stones[0] === states.stones[0] && arrays.flags[0] === states.flags[0]
  if (packShape(meta.shape) !== packShape(rules.shape) || meta.merges !== rules.merges || !hasSameStart)
    throw new UserError(
      msg(
        'solver.checkpointOfOtherSolve',
        '{path} is a checkpoint of another solve, on {shape}. Name another file.',
        {
          path,
          shape: showShape(meta.shape),
        },
      ),
    )
  return new StateGraph(rules, arrays)
}
