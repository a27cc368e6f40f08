import { join } from 'node:path'
import type { CancelCheck } from '../../shared/errors'
import { makePlainMove } from '../../shared/notation/coordinates'
import { BLACK, type Colour, makeColour, opponentOf } from '../../shared/rules/moves'
import type { StateGraph } from '../../shared/solver/graph'
import type { StateValues } from '../../shared/solver/retrograde'
import { KO_BITS, PASSED } from '../../shared/solver/states'
import { solutionOf } from '../../shared/solver/table'
import { writeAtomically } from '../files/atomic'
import { makeCsv } from '../files/csv'
import { ranges } from '../jobs/flow'

export const GRAPH_FILES = { nodes: 'nodes.csv', edges: 'edges.csv' }

/**
 * Writes `nodes.csv` and `edges.csv`. In an incomplete graph, a state that is neither won nor lost is written as
 * unknown.
 */
export function exportGraph(
  folder: string,
  graph: StateGraph,
  values: StateValues,
  first: Colour,
  isComplete: boolean,
  check: CancelCheck,
): void {
  const { rules, states } = graph
  const depths = new Int32Array(states.size).fill(-1)
  const order = [0]
  depths[0] = 0
  for (const state of order) {
    for (let i = 0; i < graph.successorCount(state); i++) {
      const next = graph.successor(state, i)
      if (depths[next] >= 0) continue
      depths[next] = depths[state] + 1
      order.push(next)
    }
  }

  function nodeRows(state: number): unknown[][] {
    const player = depths[state] % 2 === 0 ? first : opponentOf(first)
    const [mine, theirs] = player === BLACK ? 'XO' : 'OX'
    const bits = states.stones[state]
    const stones = Array.from({ length: rules.points }, (_, p) =>
      (bits >> p) & 1 ? mine : (bits >> (p + 16)) & 1 ? theirs : '.',
    )
    const ko = (states.flags[state] & KO_BITS) - 1
    const { value, margin, remoteness } = solutionOf(values.margins[state], values.remoteness[state])
    const solution = value === 'draw' && !isComplete ? ['unknown', null, null] : [value, margin, remoteness]
    const position = [stones.join(''), makeColour(player), ko < 0 ? null : makePlainMove(rules.shape, ko)]
    return [[state, depths[state], ...position, (states.flags[state] & PASSED) !== 0, ...solution]]
  }

  function edgeRows(state: number): unknown[][] {
    const rows: unknown[][] = []
    if (!graph.isExpanded(state)) return rows
    rules.forEachMove(states.stones[state], states.flags[state], (move, stones, flags) => {
      rows.push([state, states.find(stones, flags), makePlainMove(rules.shape, move)])
    })
    return states.flags[state] & PASSED ? [...rows, [state, 'end', 'pass']] : rows
  }

  function* table(header: string, rowsOf: (state: number) => unknown[][]): Generator<string> {
    yield `${header}\n`
    for (const [from, to] of ranges(0, order.length, 10_000)) {
      check()
      yield makeCsv(order.slice(from, to).flatMap(rowsOf))
    }
  }

  writeAtomically(
    join(folder, GRAPH_FILES.nodes),
    table('id,depth,stones,player,ko,after_pass,value,margin,remoteness', nodeRows),
  )
  writeAtomically(join(folder, GRAPH_FILES.edges), table('from,to,move', edgeRows))
}
