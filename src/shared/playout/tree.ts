// The TypeScript side of Monte Carlo tree search. The search itself runs in assembly/search.ts, which gives its
// formula. This class allocates the tree's memory and reads the results out of its nodes.

import type { Random } from '../random'
import type { Board } from '../rules/board'
import { type Move, PASS } from '../rules/moves'
import type { Shape } from '../rules/shape'
import type { Block } from '../wasm'
import { threadHeap, WasmHeap } from '../wasm'
import { CHILDREN, NODE_VISITS, ROOT_SCORES, VISITS, WINS } from './assembly/layout'
import { engineFor, Kernel, type KernelExports } from './kernel'

export interface TreeExports extends KernelExports {
  OWNERSHIP: WebAssembly.Global
  initTree(address: number, bytes: number, komi: number, isAnalysis: boolean): void
  selectTree(address: number): void
  advanceRoot(move: Move): void
  prepare(): void
  rootNode(): number
  rowOf(node: number, row: number): number
  search(playouts: number): void
  ban(slot: number): void
  hasUnbeatableMove(playouts: number): number
  isDecided(playouts: number): number
}

/** A move that the search has visited. The win rate is that of the player who makes it. */
export interface TriedMove {
  move: Move
  visits: number
  winRate: number
  /** The move's prior probability, which only a guided search has. */
  policy?: number
}

const FIRST_BLOCK_BYTES = 2 ** 18
/**
 * The number of trees that may share the thread's heap. A game needs two. More than this suggests a program that never
 * closes its players, whose trees would fill the heap.
 */
const MAX_TREES_IN_THREAD = 4
/** The limit is higher for small trees, because games that share a model's batches all hold their trees at once. */
const MAX_SMALL_TREES_IN_THREAD = 32

/** Returns true if the search's tree will stay under about 20 MB. */
export function isSmallSearch(playouts: number, points: number): boolean {
  return playouts * points <= 1_500_000
}

/**
 * The number of unreleased trees in the thread's heap. A tree past the limits gets a heap of its own, which is
 * garbage-collected with it.
 */
let treesInThread = 0

/**
 * A search tree. Its nodes survive while other kernels use the instance, but nothing may use it between `prepare` and a
 * search.
 */
export class Tree<Exports extends TreeExports = TreeExports> extends Kernel<Exports> {
  private readonly blocks: Block[]
  /**
   * In an analysis, this counts for each point the playouts that gave it to White, minus those that gave it to Black.
   */
  private readonly ownershipSums: Float64Array | undefined
  /** For each move of the root, this holds the sum of its playouts' scores and then their number. */
  private readonly rootScores: Float64Array

  /** Creates an empty tree. A tree for analysis plays every playout to its end, and counts who owns each point. */
  constructor(
    private readonly shape: Shape,
    protected readonly komi: number,
    isAnalysis: boolean,
    isSmall = false,
  ) {
    super(
      engineFor(shape),
      treesInThread < (isSmall ? MAX_SMALL_TREES_IN_THREAD : MAX_TREES_IN_THREAD)
        ? threadHeap()
        : new WasmHeap(),
    )
    this.blocks = [this.heap.allocate(FIRST_BLOCK_BYTES)]
    if (this.heap === threadHeap()) treesInThread++
    this.setShape(shape)
    this.wasm.initTree(this.blocks[0].address, FIRST_BLOCK_BYTES, komi, isAnalysis)
    this.ownershipSums = isAnalysis ? new Float64Array(this.points) : undefined
    const scores = this.heap.allocate(2 * (this.points + 1) * Float64Array.BYTES_PER_ELEMENT)
    this.blocks.push(scores)
    this.rootScores = new Float64Array(this.heap.buffer, scores.address, 2 * (this.points + 1)).fill(0)
    new Uint32Array(this.heap.buffer, this.address + ROOT_SCORES, 1)[0] = scores.address
  }

  /** The number of playouts that have gone through the root, in this search and in earlier ones. */
  get visits(): number {
    return new Float32Array(this.heap.buffer, this.wasm.rootNode() + NODE_VISITS, 1)[0]
  }

  /** Frees the tree's memory. */
  release(): void {
    if (this.blocks.length > 0 && this.heap === threadHeap()) treesInThread--
    for (const block of this.blocks.splice(0)) this.heap.free(block)
  }

  /** Makes the position after this move the root, and frees the rest of the tree. */
  advanceRoot(move: Move): void {
    this.selectTree()
    this.wasm.advanceRoot(move)
    this.rootScores.fill(0)
  }

  /** Must be called before a search. `board` is the position that the calls of `advanceRoot` have led to. */
  prepare(board: Board, random: Random): void {
    this.selectTree()
    this.seed(random)
    this.setRoot(board)
    this.withAllocator(() => this.wasm.prepare())
  }

  search(playouts: number): void {
    this.withAllocator(() => this.wasm.search(playouts))
  }

  /** Excludes a move at the root, and discards its playouts. */
  ban(move: Move): void {
    this.wasm.ban(this.slotOf(move))
  }

  /** Returns true if continuing to this many playouts cannot change the best move, or the game's result is clear. */
  isDecided(playouts: number): boolean {
    return this.wasm.isDecided(playouts) !== 0
  }

  /**
   * Returns the root's win rate. A single move's rate is noisy while the search is undecided, so this is the mean over
   * all moves, weighted by their squared visits.
   */
  winRate(): number {
    const tried = this.ranked()
    const weightedSum = (value: (each: TriedMove) => number): number =>
      tried.reduce((sum, each) => sum + each.visits ** 2 * value(each), 0)
    return weightedSum((each) => each.winRate) / weightedSum(() => 1)
  }

  /**
   * Returns the root's expected score, as White's area minus Black's. It is the mean over the playouts since the root
   * last moved, with the moves weighted as for the win rate, and is NaN if there were none.
   */
  expectedScore(): number {
    let sum = 0
    let weight = 0
    for (let at = 0; at < this.rootScores.length; at += 2) {
      sum += this.rootScores[at + 1] * this.rootScores[at]
      weight += this.rootScores[at + 1] ** 2
    }
    return sum / weight
  }

  /** Returns the expected score after one of the root's visited moves. */
  scoreAfter(move: Move): number {
    const at = 2 * this.slotOf(move)
    return this.rootScores[at] / this.rootScores[at + 1]
  }

  /** Returns the visited moves of a node, with the most visited first. */
  ranked(node: number = this.wasm.rootNode()): TriedMove[] {
    const visits = this.row(node, VISITS)
    const wins = this.row(node, WINS)
    const tried: TriedMove[] = []
    for (let at = 0; at <= this.points; at++)
      if (visits[at] > 0)
        tried.push({ move: at === this.points ? PASS : at, visits: visits[at], winRate: wins[at] / visits[at] })
    return tried.sort((a, b) => b.visits - a.visits || b.winRate - a.winRate)
  }

  /** Returns the principal variation that starts with `move`, of up to `length` moves. */
  expectedLine(move: Move, length: number, node: number = this.wasm.rootNode()): Move[] {
    const children = new Uint32Array(this.heap.buffer, this.wasm.rowOf(node, CHILDREN), this.points + 1)
    const child = children[this.slotOf(move)]
    const [next] = child && length > 1 ? this.ranked(child) : []
    return next ? [move, ...this.expectedLine(next.move, length - 1, child)] : [move]
  }

  /** Returns the mean final owner of each point, from −1 for Black to 1 for White. */
  ownership(): number[] {
    const { visits } = this
    return Array.from(this.ownershipSums ?? [], (sum) => sum / visits)
  }

  private selectTree(): void {
    this.setShape(this.shape)
    this.wasm.selectTree(this.address)
  }

  protected slotOf(move: Move): number {
    return move === PASS ? this.points : move
  }

  protected get address(): number {
    return this.blocks[0].address
  }

  /** Returns true if continuing to this many playouts cannot change the most visited move. */
  protected hasUnbeatableMove(playouts: number): boolean {
    return this.wasm.hasUnbeatableMove(playouts) !== 0
  }

  /** Runs a kernel call that may allocate nodes or make playouts, and collects the ownership that it has counted. */
  protected withAllocator<T>(work: () => T): T {
    this.heap.claimSlab = (bytes) => {
      const block = this.heap.tryAllocate(bytes)
      if (block) this.blocks.push(block)
      return block?.address ?? 0
    }
    const result = work()
    this.heap.claimSlab = undefined
    if (this.ownershipSums) this.collectOwners(this.ownershipSums)
    return result
  }

  protected row(node: number, row: number): Float32Array {
    return new Float32Array(this.heap.buffer, this.wasm.rowOf(node, row), this.points + 1)
  }

  /** Moves the ownership counts out of the kernel, because all of its trees share that array. */
  private collectOwners(ownershipSums: Float64Array): void {
    const counts = new Int32Array(this.heap.buffer, this.wasm.OWNERSHIP.value, this.points)
    for (let point = 0; point < counts.length; point++) ownershipSums[point] += counts[point]
    counts.fill(0)
  }
}
