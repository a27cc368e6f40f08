// Keys that identify positions up to symmetry, for counting and removing duplicates. A position is its stones and the
// player to move. A Zobrist hash (Zobrist, 1970) is kept for each rotation and reflection, and the key combines them in
// a way that ignores their order.
import { Random } from '../random'
import type { Block } from '../wasm'
import { threadHeap } from '../wasm'
import { Board } from './board'
import { BLACK, RESIGN } from './moves'
import type { Game } from './setup'
import { packShape, perShape, pointCount, type Shape } from './shape'
import { canonicalShape, mapsToCanonical } from './symmetry'

export interface PositionCounts {
  total: number
  /** The number of positions that are distinct up to symmetry. */
  distinct: number
}

interface Exports {
  hashEvents(table: number, bytes: number, events: number, count: number, keys: number): void
}

/** A board with fewer symmetries than this keeps two hashes for each, so that its keys have enough random bits. */
const MIN_SYMMETRIES = 16

interface ZobristTable {
  /**
   * A row for each point and colour, with its random word under each symmetry that maps the board to its canonical
   * shape.
   */
  block: Block
  rowBytes: number
  salts: Int32Array
}

function createTable(shape: Shape): ZobristTable {
  const maps = mapsToCanonical(shape)
  const points = pointCount(shape)
  const random = new Random(packShape(canonicalShape(shape)))
  const draw = (count: number): Int32Array => new Int32Array(count).map(() => random.bits())
  const draws = Array.from({ length: maps.length < MIN_SYMMETRIES ? 2 : 1 }, () => draw(2 * points))
  const lanes = draws.flatMap((words) => maps.map((map) => ({ words, map })))
  const rowBytes = 4 * lanes.length
  const block = threadHeap().allocate(2 * points * rowBytes)
  const rows = new Int32Array(threadHeap().buffer, block.address)
  for (let stone = 0, at = 0; stone < 2 * points; stone++)
    for (const { words, map } of lanes) rows[at++] = words[2 * map[stone >> 1] + (stone & 1)]
  return { block, rowBytes, salts: draw(2).map((word) => word | (1 << 31)) }
}

const tableOf = perShape(createTable, 32, ({ block }) => threadHeap().free(block))

/** WebAssembly memory for a game's events and keys. It is released only when a larger block replaces it. */
let scratch: { block: Block; words: Int32Array } | undefined

function scratchOf(length: number): Int32Array {
  const heap = threadHeap()
  if (scratch && scratch.words.length >= length) return scratch.words
  if (scratch) heap.free(scratch.block)
  const block = heap.allocate(8 * length)
  scratch = { block, words: new Int32Array(heap.buffer, block.address, block.bytes / 4) }
  return scratch.words
}

/** Adds an event for each stone that only one of `hashed` and `stones` has, and returns the new count. */
function addChangedStones(events: Int32Array, known: number, hashed: Uint8Array, stones: Uint8Array): number {
  let count = known
  for (let point = 0; point < hashed.length; point++) {
    const changed = hashed[point] ^ stones[point]
    if (changed === 0) continue
    events[count++] = 2 * point + changed - BLACK
    hashed[point] = stones[point]
  }
  return count
}

/** Counts a game's positions as an export does: one before each move except a resignation. */
export function positionCountOf({ moves }: Pick<Game, 'moves'>): number {
  return moves.length - Number(moves.at(-1) === RESIGN)
}

/**
 * Returns two integers for each position of a game, for use in a `FingerprintSet`. Do not store them, as the hash may
 * change.
 */
export function positionKeysOf(game: Game): Int32Array {
  const { block, rowBytes, salts } = tableOf(game.shape)
  const board = Board.after(game.shape, [], game.setup)
  const hashed = new Uint8Array(board.stones.length)
  const positions = positionCountOf(game)
  // Each move asks for one key, and each stone is added once and removed at most once.
  const maxEvents = 3 * positions + 2 * hashed.length
  const events = scratchOf(maxEvents + 2 * positions)
  let count = addChangedStones(events, 0, hashed, board.stones)
  for (let ply = 0; ply < positions; ply++) {
    const move = game.moves[ply]
    const { player } = board
    const taken = board.captures[player]
    events[count++] = salts[player - BLACK]
    board.play(move)
    if (board.captures[player] !== taken) count = addChangedStones(events, count, hashed, board.stones)
    else if (move >= 0) {
      events[count++] = 2 * move + player - BLACK
      hashed[move] = player
    }
  }
  const { wasm } = threadHeap().instanceOf<Exports>('keys')
  wasm.hashEvents(block.address, rowBytes, events.byteOffset, count, events.byteOffset + 4 * maxEvents)
  return events.slice(maxEvents, maxEvents + 2 * positions)
}
