// Three ways to expand the state graph: completely, to a fixed depth, or only until the start is proved won or lost.

import type { CancelCheck } from '../errors'
import type { StateGraph } from './graph'
import { retrogradeAnalysis, type StateValues } from './retrograde'

const TICK_MASK = 0x3fff

/**
 * Expands the graph breadth first. `tick` is called periodically with the number of states expanded, at moments when it
 * is safe to save a checkpoint.
 */
export function exploreToDepth(graph: StateGraph, depth: number, tick: (expanded: number) => void): void {
  let state = 0
  for (let level = 0; level < depth && state < graph.states.size; level++) {
    for (const end = graph.states.size; state < end; state++) {
      if ((state & TICK_MASK) === 0) tick(state)
      graph.expand(state)
    }
  }
}

/**
 * Expands the states that a proof for one side might need: that side's `width` best moves by the heuristic, and every
 * reply. Decided states are skipped. Returns the number of states expanded, which is at most `budget`.
 */
function exploreForProof(
  graph: StateGraph,
  margins: Int8Array,
  moverProves: boolean,
  width: number,
  budget: number,
): number {
  // An entry is a state's number times two, plus one when the proving side is to move there.
  const entries = [Number(moverProves)]
  const seen = new Set(entries)
  const heuristic = (state: number): number => graph.rules.heuristic(graph.states.stones[state])
  let expanded = 0
  for (const entry of entries) {
    const state = entry >> 1
    if (!graph.isExpanded(state) && ++expanded > budget) return budget
    graph.expand(state)
    const successors = Array.from({ length: graph.successorCount(state) }, (_, i) => graph.successor(state, i))
    const open = successors.filter((next) => !margins[next])
    const followed = entry & 1 ? open.sort((a, b) => heuristic(a) - heuristic(b)).slice(0, width) : open
    for (const next of followed) {
      const nextEntry = 2 * next + 1 - (entry & 1)
      if (seen.has(nextEntry)) continue
      seen.add(nextEntry)
      entries.push(nextEntry)
    }
  }
  return expanded
}

/** Past this many states a proof is no cheaper than the whole graph, and its bookkeeping is heavier. */
const MAX_PROOF_STATES = 2_000_000
const MAX_PROOF_WIDTH = 4

/**
 * Expands the graph with iterative widening until its start is proved won or lost. Only the complete graph can prove a
 * draw.
 */
export function prove(graph: StateGraph, check: CancelCheck, tick: (expanded: number) => void): StateValues {
  let values = retrogradeAnalysis(graph, check)
  let total = 0
  for (let width = 1; width <= MAX_PROOF_WIDTH && graph.states.size < MAX_PROOF_STATES; ) {
    if (values.margins[0] !== 0) return values
    tick(total)
    const budget = 16 + (total >> 2)
    const { margins } = values
    const expanded =
      exploreForProof(graph, margins, true, width, budget) +
      exploreForProof(graph, margins, false, width, budget)
    total += expanded
    if (expanded === 0) width++
    else values = retrogradeAnalysis(graph, check)
  }
  if (values.margins[0] !== 0) return values
  exploreToDepth(graph, Infinity, tick)
  return retrogradeAnalysis(graph, check)
}
