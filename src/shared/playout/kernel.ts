// The TypeScript side of the playout kernel, which plays random games in WebAssembly. The kernel is built once for each
// engine: bitboards of 64 or 128 bits for small boards and chains for larger ones, each also in a version for flat
// boards.

import type { Random } from '../random'
import type { Board } from '../rules/board'
import { BLACK, type Colour, MAX_MOVES, type Move, WHITE } from '../rules/moves'
import { type Point, packShape, perShape, pointCount, type Shape } from '../rules/shape'
import type { Area } from '../rules/territory'
import type { SharedInstance } from '../wasm'
import { threadHeap, type WasmHeap } from '../wasm'
import {
  AT_LIMIT,
  FINISHED,
  MOVE_SLOTS,
  PLAYING,
  UNTIL_PASSES,
  UNTIL_QUIET,
  UNTIL_SETTLED,
} from './assembly/layout'

export const UNTILS = ['settled', 'quiet', 'passes'] as const
export type Until = (typeof UNTILS)[number]
const UNTIL_CODES: Record<Until, number> = { settled: UNTIL_SETTLED, quiet: UNTIL_QUIET, passes: UNTIL_PASSES }

export { AT_LIMIT, FINISHED, PLAYING }
export type Status = typeof PLAYING | typeof FINISHED | typeof AT_LIMIT

export interface PlayoutRules {
  until: Until
  /** The maximum number of moves in a game, counted from `clear` or `returnToRoot`. */
  limit: number
  passChance: number
  /** The players who never fill their own eyes, as a bit mask of `BLACK` and `WHITE`. */
  tidy: number
}

export interface KernelExports {
  POINTS: WebAssembly.Global
  LEGAL: WebAssembly.Global
  MOVES: WebAssembly.Global
  seed(high: number, low: number): void
  setShape(x: number, y: number, z: number): void
  setRules(until: number, limit: number, passChance: number, tidy: number): void
  clear(): void
  setRoot(player: Colour, ko: Point, passes: number): void
  returnToRoot(): void
  play(move: Move): Status
  playRandom(): Status
  playOut(): Status
  moveCount(): number
  measure(): void
  areaOf(colour: Colour): number
  listLegal(): number
  listOwners(): void
}

export type Engine = `${'' | 'flat '}${'bits64' | 'bits128' | 'chains'}`

export const engineFor: (shape: Shape) => Engine = perShape((shape) => {
  const points = pointCount(shape)
  return `${shape.includes(1) ? 'flat ' : ''}${points <= 64 ? 'bits64' : points <= 128 ? 'bits128' : 'chains'}` as const
})

/**
 * Plays games at full speed. It checks nothing, so every move that it is given must be legal.
 *
 * All kernels of a thread that use the same engine share one WebAssembly instance. A kernel takes the instance over by
 * calling `setShape`, and owns it until another kernel does the same.
 */
export class Kernel<Exports extends KernelExports = KernelExports> {
  protected readonly wasm: Exports
  /** The address of the list of moves in the heap. */
  readonly movesAt: number
  protected points = 0
  protected readonly moveBuffer: Int16Array
  /** Views of the list of moves are cached by length, because creating one takes as long as playing two moves. */
  private readonly moveViews: (Int16Array | undefined)[] = Array(512).fill(undefined)
  private readonly instance: SharedInstance<Exports> & { shapeCode?: number }
  private lastShape: Shape | undefined
  private rules: PlayoutRules = { until: 'passes', limit: MAX_MOVES, passChance: 0, tidy: 0 }

  constructor(
    readonly engine: Engine,
    protected readonly heap: WasmHeap = threadHeap(),
  ) {
    this.instance = heap.instanceOf<Exports>(engine)
    this.wasm = this.instance.wasm
    this.movesAt = this.wasm.MOVES.value
    this.moveBuffer = new Int16Array(heap.buffer, this.movesAt, MOVE_SLOTS)
  }

  /** If this is false, another kernel has overwritten the position and the seed. `setShape` restores the rules. */
  get ownsInstance(): boolean {
    return this.instance.owner === this
  }

  /** Takes over the instance. The caller must then call `clear` or `setRoot`. */
  setShape(shape: Shape): this {
    const { instance } = this
    if (!this.ownsInstance) this.setRules(this.rules)
    else if (shape === this.lastShape) return this
    this.lastShape = shape
    instance.owner = this
    this.points = pointCount(shape)
    if (instance.shapeCode === packShape(shape)) return this
    instance.shapeCode = packShape(shape)
    // Moving the axes of size 1 to the end changes no point's number.
    const [x, y = 1, z = 1] = shape.filter((size) => size > 1)
    this.wasm.setShape(x, y, z)
    return this
  }

  setRules(rules: PlayoutRules): void {
    const { until, limit, passChance, tidy } = rules
    this.rules = rules
    this.wasm.setRules(UNTIL_CODES[until], Math.min(limit, MAX_MOVES), passChance, tidy)
  }

  seed(random: Pick<Random, 'bits'>): void {
    this.wasm.seed(random.bits(), random.bits())
  }

  clear(): void {
    this.wasm.clear()
  }

  /** Sets the position that `returnToRoot` goes back to, and goes there. */
  setRoot(board: Board): void {
    this.pointBuffer().set(board.stones)
    this.wasm.setRoot(board.player, board.ko, board.passes)
    this.wasm.returnToRoot()
  }

  returnToRoot(): void {
    this.wasm.returnToRoot()
  }

  play(move: Move): Status {
    return this.wasm.play(move)
  }

  /** Plays one uniformly random legal point, or passes if there is none. */
  playRandom(): Status {
    return this.wasm.playRandom()
  }

  /** Plays random moves to the end of the game. */
  playOut(): Status {
    return this.wasm.playOut()
  }

  /** Returns the moves so far, as a view that the next game overwrites. */
  moves(): Int16Array {
    const count = this.wasm.moveCount()
    const view = this.moveViews[count] ?? this.moveBuffer.subarray(0, count)
    if (count < this.moveViews.length) this.moveViews[count] = view
    return view
  }

  /** Returns the legal points, with `~point` for the mover's own eyes. The next call overwrites the view. */
  legalPoints(): Int16Array {
    return new Int16Array(this.heap.buffer, this.wasm.LEGAL.value, this.wasm.listLegal())
  }

  area(): Area {
    this.wasm.measure()
    const black = this.wasm.areaOf(BLACK)
    const white = this.wasm.areaOf(WHITE)
    return { black, white, neutral: this.points - black - white }
  }

  /** Returns a temporary view of who owned each point at the last call of `area`, with 0 for a neutral point. */
  owners(): Uint8Array {
    this.wasm.listOwners()
    return this.pointBuffer()
  }

  protected pointBuffer(): Uint8Array {
    return new Uint8Array(this.heap.buffer, this.wasm.POINTS.value, this.points)
  }
}

/** Returns a function that gives the right kernel for a shape. It keeps one kernel for each engine. */
export function kernelSource(): (shape: Shape) => Kernel {
  const kernels: Partial<Record<Engine, Kernel>> = {}
  const kernelFor = perShape((shape) => {
    const engine = engineFor(shape)
    kernels[engine] ??= new Kernel(engine)
    return kernels[engine]
  })
  return (shape) => kernelFor(shape).setShape(shape)
}
