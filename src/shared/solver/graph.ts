// The solver's state graph. It is held in flat typed arrays, because it may have many millions of states.
import { ensureCapacity } from '../arrays'
import { mix32 } from '../random'
import type { Board } from '../rules/board'
import type { StateRules } from './states'

/** Numbers states in the order in which they are first seen. */
export class StateSet {
  size: number
  /** An open-addressed hash table of state numbers plus one. */
  private slots = new Int32Array(0)

  constructor(
    public stones: Int32Array = new Int32Array(0),
    public flags: Uint8Array = new Uint8Array(0),
  ) {
    this.size = stones.length
    this.rehash()
  }

  /** Returns the state's number, or −1 if it is not in the set. */
  find(stones: number, flags: number): number {
    return this.slots[this.slotOf(stones, flags)] - 1
  }

  add(stones: number, flags: number): number {
    const slot = this.slotOf(stones, flags)
    if (this.slots[slot] !== 0) return this.slots[slot] - 1
    const state = this.size++
    this.stones = ensureCapacity(this.stones, this.size)
    this.flags = ensureCapacity(this.flags, this.size)
    this.stones[state] = stones
    this.flags[state] = flags
    this.slots[slot] = this.size
    if (2 * this.size > this.slots.length) this.rehash()
    return state
  }

  private slotOf(stones: number, flags: number): number {
    const mask = this.slots.length - 1
    for (let slot = mix32(stones + flags * 0x9e3779) & mask; ; slot = (slot + 1) & mask) {
      const state = this.slots[slot] - 1
      if (state < 0 || (this.stones[state] === stones && this.flags[state] === flags)) return slot
    }
  }

  private rehash(): void {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * this.size + 1024)))
    for (let state = 0; state < this.size; state++)
      this.slots[this.slotOf(this.stones[state], this.flags[state])] = state + 1
  }
}

/** The arrays that make up a graph, as a checkpoint stores them. */
export type GraphArrays = {
  stones: Int32Array
  flags: Uint8Array
  firstEdge: Int32Array
  degree: Uint8Array
  edges: Int32Array
}

/** The states reached from a start position, which is state 0, and the moves between them. */
export class StateGraph {
  readonly states: StateSet
  edgeCount: number
  /** Where each state's successors start in `edges`, plus one. Zero marks a state not yet expanded. */
  private firstEdge: Int32Array
  private degree: Uint8Array
  private edges: Int32Array
  private expanding = 0

  constructor(
    readonly rules: StateRules,
    start: Board | GraphArrays,
  ) {
    const saved = 'edges' in start ? start : undefined
    this.states = new StateSet(saved?.stones, saved?.flags)
    this.firstEdge = saved?.firstEdge ?? new Int32Array(1)
    this.degree = saved?.degree ?? new Uint8Array(1)
    this.edges = saved?.edges ?? new Int32Array(0)
    this.edgeCount = this.edges.length
    if ('edges' in start) return
    rules.normaliseBoard(start)
    this.states.add(rules.stones, rules.flags)
  }

  isExpanded(state: number): boolean {
    return this.firstEdge[state] > 0
  }

  /** Finds the successors of a state, unless they are known. Moves to the same state make one edge. */
  expand(state: number): void {
    if (this.isExpanded(state)) return
    this.edges = ensureCapacity(this.edges, this.edgeCount + this.rules.points + 1)
    this.expanding = this.edgeCount
    this.rules.forEachMove(this.states.stones[state], this.states.flags[state], this.addEdge)
    this.firstEdge = ensureCapacity(this.firstEdge, this.states.size)
    this.degree = ensureCapacity(this.degree, this.states.size)
    this.firstEdge[state] = this.expanding + 1
    this.degree[state] = this.edgeCount - this.expanding
  }

  successorCount(state: number): number {
    return this.degree[state]
  }

  successor(state: number, index: number): number {
    return this.edges[this.firstEdge[state] - 1 + index]
  }

  arrays(): GraphArrays {
    const { size, stones, flags } = this.states
    return {
      stones: stones.subarray(0, size),
      flags: flags.subarray(0, size),
      firstEdge: this.firstEdge.subarray(0, size),
      degree: this.degree.subarray(0, size),
      edges: this.edges.subarray(0, this.edgeCount),
    }
  }

  private readonly addEdge = (_move: number, stones: number, flags: number): void => {
    const target = this.states.add(stones, flags)
    for (let edge = this.expanding; edge < this.edgeCount; edge++) if (this.edges[edge] === target) return
    this.edges[this.edgeCount++] = target
  }
}
