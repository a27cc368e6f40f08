// Retrograde analysis, the method behind endgame tablebases: values are propagated backwards from the ends of the game.
// A state is won if any move leads to a lost state, and lost if all its moves lead to won states. A state that is never
// decided is a draw, which covers play that cycles for ever.
import type { CancelCheck } from '../errors'
import type { StateGraph } from './graph'
import { PASSED } from './states'

export type StateValues = {
  /** The largest lead that the winner can force: positive if the mover wins, negative if not, 0 for a draw. */
  margins: Int8Array
  /** The number of moves to the end, if the winner hurries and the loser delays. It is 0 for a draw. */
  remoteness: Uint16Array
}

const CHECK_MASK = 0xffff
/**
 * The move count given to an unexpanded state. It exceeds any real count, so that such a state is never marked as lost.
 */
const UNKNOWN_MOVES = 255

/** The states that lead to state s are `sources[starts[s]]` up to `sources[starts[s + 1]]`. */
type ReverseEdges = { starts: Int32Array; sources: Int32Array }

function reverseEdges(graph: StateGraph, check: CancelCheck): ReverseEdges {
  const { size } = graph.states
  const starts = new Int32Array(size + 1)
  const sources = new Int32Array(graph.edgeCount)
  const forEachEdge = (visit: (from: number, to: number) => void): void => {
    for (let state = 0; state < size; state++) {
      if ((state & CHECK_MASK) === 0) check()
      for (let i = graph.successorCount(state) - 1; i >= 0; i--) visit(state, graph.successor(state, i))
    }
  }
  forEachEdge((_, to) => starts[to]++)
  for (let state = 1; state <= size; state++) starts[state] += starts[state - 1]
  forEachEdge((from, to) => {
    sources[--starts[to]] = from
  })
  return { starts, sources }
}

/** After a pass, the mover has one more move than the graph shows: to pass too, and end the game. */
function canEnd(graph: StateGraph, state: number): boolean {
  return (graph.states.flags[state] & PASSED) !== 0
}

/** One breadth-first pass backwards from the terminal states. */
class BackwardSweep {
  /** Positive for a won state, negative for a lost one, and 0 while it is undecided. */
  readonly values: Int8Array
  /** For each state, how many of its moves are not yet known to lose. */
  private readonly openMoves: Uint8Array
  /** `queue` holds the decided states. Those from `head` on have not yet been propagated to their predecessors. */
  private head = 0
  private tail = 0

  constructor(
    graph: StateGraph,
    private readonly queue: Int32Array,
    private readonly remoteness: Uint16Array,
  ) {
    const { size } = graph.states
    this.values = new Int8Array(size)
    this.openMoves = new Uint8Array(size).map((_, state) =>
      graph.isExpanded(state) ? graph.successorCount(state) + Number(canEnd(graph, state)) : UNKNOWN_MOVES,
    )
  }

  /** Adds the game endings in which either side leads by `least` to `most` points. */
  addTerminalStates(leads: Int8Array, least: number, most: number): void {
    for (let state = 0; state < leads.length; state++) {
      const margin = Math.abs(leads[state])
      if (margin >= least && margin <= most) this.resolveMove(state, leads[state] > 0, least, 1)
    }
  }

  /** Decides every state that follows from the endings added so far, and gives it this `margin`. */
  propagate({ starts, sources }: ReverseEdges, margin: number, check: CancelCheck): void {
    for (; this.head < this.tail; this.head++) {
      if ((this.head & CHECK_MASK) === 0) check()
      const state = this.queue[this.head]
      const isLost = this.values[state] < 0
      for (let i = starts[state]; i < starts[state + 1]; i++)
        this.resolveMove(sources[i], isLost, margin, this.remoteness[state] + 1)
    }
  }

  /** Records that one move of `state` wins or loses, with the end of the game this many `moves` away. */
  private resolveMove(state: number, moveWins: boolean, margin: number, moves: number): void {
    if (this.values[state] !== 0) return
    if (!moveWins && --this.openMoves[state] > 0) return
    this.values[state] = moveWins ? margin : -margin
    this.remoteness[state] = moves
    this.queue[this.tail++] = state
  }
}

/** Computes the value of every state. An undecided state is a draw, or unknown if the graph is incomplete. */
export function retrogradeAnalysis(graph: StateGraph, check: CancelCheck): StateValues {
  const { rules, states } = graph
  const edges = reverseEdges(graph, check)
  const leads = new Int8Array(states.size).map((_, state) =>
    canEnd(graph, state) ? rules.lead(states.stones[state]) : 0,
  )
  const remoteness = new Uint16Array(states.size)
  const queue = new Int32Array(states.size)

  // Endings are added by decreasing lead, so each state is decided at the largest lead that its winner can force.
  const byMargin = new BackwardSweep(graph, queue, remoteness)
  for (let margin = rules.points; margin >= 1; margin--) {
    byMargin.addTerminalStates(leads, margin, margin)
    byMargin.propagate(edges, margin, check)
  }

  // When all endings are added at once, states leave the queue in order of their distance to the end.
  const byRemoteness = new BackwardSweep(graph, queue, remoteness)
  byRemoteness.addTerminalStates(leads, 1, rules.points)
  byRemoteness.propagate(edges, 1, check)
  return { margins: byMargin.values, remoteness }
}
