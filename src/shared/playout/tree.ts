import type { Random } from '../random'
import type { Board } from '../rules/board'
import { type Move, PASS } from '../rules/moves'
import type { Shape } from '../rules/shape'
import type { Block } from '../wasm'
import { threadHeap, WasmHeap } from '../wasm'
import { CHILDREN, NODE_VISITS, VISITS, WINS } from './assembly/layout'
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

/** A move that has been tried. Its rate is for its player. */
export interface TriedMove {
  move: Move
  visits: number
  winRate: number
  /** Its prior, in a guided search. */
  policy?: number
}

const FIRST_BLOCK_BYTES = 2 ** 18
/** A game needs two. More are those of a program that never closes its players, and could fill the thread's memory. */
const MAX_TREES_IN_THREAD = 4
/** Games that share a model's batches have their trees all at once, and those are small. */
const MAX_SMALL_TREES_IN_THREAD = 32

/** Its tree stays under some 20 MB. */
export function isSmallSearch(playouts: number, points: number): boolean {
  return playouts * points <= 1_500_000
}

/** The unreleased trees in the thread's memory. A tree past the limits gets its own memory, which is collected with it. */
let treesInThread = 0

/** A search tree. Its nodes outlast other kernels' turns, but a search must follow its `prepare` at once. */
export class Tree<Exports extends TreeExports = TreeExports> extends Kernel<Exports> {
  private readonly blocks: Block[]
  /** Of an analysis: for each point, the playouts that gave it to White, less those that gave it to Black. */
  private readonly ownershipSums: Float64Array | undefined

  /** An empty tree. One for analysis plays every playout to its end, and counts who owns each point. */
  constructor(
    private readonly shape: Shape,
    komi: number,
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
  }

  /** The playouts that have gone through the root, in this search and in earlier ones. */
  get visits(): number {
    return new Float32Array(this.heap.buffer, this.wasm.rootNode() + NODE_VISITS, 1)[0]
  }

  /** Lets a later tree have its memory. */
  release(): void {
    if (this.blocks.length > 0 && this.heap === threadHeap()) treesInThread--
    for (const block of this.blocks.splice(0)) this.heap.free(block)
  }

  /** Keeps only what follows this move. */
  advanceRoot(move: Move): void {
    this.selectTree()
    this.wasm.advanceRoot(move)
  }

  /** Comes before a search. `board` is the position that the steps have led to. */
  prepare(board: Board, random: Random): void {
    this.selectTree()
    this.seed(random)
    this.setRoot(board)
    this.withAllocator(() => this.wasm.prepare())
  }

  search(playouts: number): void {
    this.withAllocator(() => this.wasm.search(playouts))
  }

  /** Takes a move from the root, with its playouts. */
  ban(move: Move): void {
    this.wasm.ban(move === PASS ? this.points : move)
  }

  /** Whether going on to this many playouts cannot change the best move, or the game's result. */
  isDecided(playouts: number): boolean {
    return this.wasm.isDecided(playouts) !== 0
  }

  /** One move's rate is noise while the search is undecided, so the moves are weighted by their squared visits. */
  winRate(): number {
    const tried = this.ranked()
    const weightedSum = (value: (each: TriedMove) => number): number =>
      tried.reduce((sum, each) => sum + each.visits ** 2 * value(each), 0)
    return weightedSum((each) => each.winRate) / weightedSum(() => 1)
  }

  /** Most visited first. */
  ranked(node: number = this.wasm.rootNode()): TriedMove[] {
    const visits = this.row(node, VISITS)
    const wins = this.row(node, WINS)
    const tried: TriedMove[] = []
    for (let at = 0; at <= this.points; at++)
      if (visits[at] > 0)
        tried.push({ move: at === this.points ? PASS : at, visits: visits[at], winRate: wins[at] / visits[at] })
    return tried.sort((a, b) => b.visits - a.visits || b.winRate - a.winRate)
  }

  expectedLine(move: Move, length: number, node: number = this.wasm.rootNode()): Move[] {
    const children = new Uint32Array(this.heap.buffer, this.wasm.rowOf(node, CHILDREN), this.points + 1)
    const child = children[move === PASS ? this.points : move]
    const [next] = child && length > 1 ? this.ranked(child) : []
    return next ? [move, ...this.expectedLine(next.move, length - 1, child)] : [move]
  }

  /** From −1 for Black to 1 for White. */
  ownership(): number[] {
    const { visits } = this
    return Array.from(this.ownershipSums ?? [], (sum) => sum / visits)
  }

  private selectTree(): void {
    this.setShape(this.shape)
    this.wasm.selectTree(this.address)
  }

  protected get address(): number {
    return this.blocks[0].address
  }

  /** Whether going on to this many playouts cannot change the most visited move. */
  protected hasUnbeatableMove(playouts: number): boolean {
    return this.wasm.hasUnbeatableMove(playouts) !== 0
  }

  /** Does work that may add nodes, or playouts. */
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

  /** The kernel's count is shared by all its trees. */
  private collectOwners(ownershipSums: Float64Array): void {
    const counts = new Int32Array(this.heap.buffer, this.wasm.OWNERSHIP.value, this.points)
    for (let point = 0; point < counts.length; point++) ownershipSums[point] += counts[point]
    counts.fill(0)
  }
}
