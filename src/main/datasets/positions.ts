import { Board } from '../../shared/rules/board'
import { BLACK, NOWHERE, PASS, RESIGN, WHITE } from '../../shared/rules/moves'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { measureArea, signOfOwner } from '../../shared/rules/territory'
import { makeNpz, type NumpyArray } from './npz'
import type { ExportedGame, Writer, WriterSettings } from './writer'

/** The arrays of a shard, for the dataset card. N counts the positions. */
export const POSITION_ARRAYS: [name: string, type: string, meaning: string][] = [
  [
    'planes',
    'uint8 (N, 3, X, Y, Z)',
    'Before the move: black stones, white stones, and the point banned by ko',
  ],
  ['player', 'int8 (N,)', 'Who is to move: -1 for Black, 1 for White'],
  ['move', 'int16 (N,)', 'The move played: (x * Y + y) * Z + z, or X * Y * Z for a pass'],
  ['score', 'int16 (N,)', "The game's final score, White minus Black"],
  [
    'winner',
    'int8 (N,)',
    '-1 for Black, 1 for White, 0 for a draw. Komi, a resignation or a stated result can part it from the score',
  ],
  ['ownership', 'int8 (N, X, Y, Z)', 'The final owner of each point: -1 for Black, 1 for White, 0 for neutral'],
  [
    'ply',
    'int32 (N,)',
    'Moves made before this position. A 0 marks the start of a game, which may have setup stones',
  ],
]

const SHARD_BYTES = 24 * 2 ** 20
const WINNER_SIGNS = { black: -1, white: 1, draw: 0 }

function emptyShard(shape: Shape, size: number): Record<string, NumpyArray> {
  const points = pointCount(shape)
  return {
    planes: { data: new Uint8Array(size * 3 * points), shape: [3, ...shape] },
    player: { data: new Int8Array(size), shape: [] },
    move: { data: new Int16Array(size), shape: [] },
    score: { data: new Int16Array(size), shape: [] },
    winner: { data: new Int8Array(size), shape: [] },
    ownership: { data: new Int8Array(size * points), shape: [...shape] },
    ply: { data: new Int32Array(size), shape: [] },
  }
}

/** Writes the position before each move. All its games have one shape; a long one may span shards. */
export function npzWriter({ part, put }: WriterSettings): Writer {
  let shard: { shape: Shape; capacity: number; arrays: Record<string, NumpyArray> } | undefined
  let count = 0
  let shards = 0

  function finish(): void {
    if (!shard) return
    const { arrays, capacity, shape } = shard
    const filled = Object.entries(arrays).map(([name, array]) => [
      name,
      { data: array.data.subarray(0, (array.data.length / capacity) * count), shape: [count, ...array.shape] },
    ])
    put(`${shape.join('x')}-${part}-${shards++}.npz`, makeNpz(Object.fromEntries(filled)))
    shard = undefined
    count = 0
  }

  function add({ record: { shape, setup, line }, outcome }: ExportedGame): void {
    const points = pointCount(shape)
    const owners = new Uint8Array(points)
    measureArea(Board.after(shape, line.moves, setup), owners)
    const finalOwnership = Int8Array.from(owners, signOfOwner)
    const board = Board.after(shape, [], setup)
    for (const [ply, move] of line.moves.entries()) {
      if (move === RESIGN) break
      const capacity = Math.floor(SHARD_BYTES / (4 * points + 10))
      shard ??= { shape, capacity, arrays: emptyShard(shape, capacity) }
      const { arrays } = shard
      const planes = arrays.planes.data as Uint8Array
      const at = count * 3 * points
      for (let point = 0; point < points; point++) {
        planes[at + point] = board.stones[point] & BLACK
        planes[at + points + point] = (board.stones[point] & WHITE) >> 1
      }
      if (board.ko !== NOWHERE) planes[at + 2 * points + board.ko] = 1
      arrays.player.data[count] = signOfOwner(board.player)
      arrays.move.data[count] = move === PASS ? points : move
      arrays.score.data[count] = outcome.score
      arrays.winner.data[count] = WINNER_SIGNS[outcome.winner]
      arrays.ownership.data.set(finalOwnership, count * points)
      arrays.ply.data[count] = ply
      board.play(move)
      if (++count === capacity) finish()
    }
  }

  return { add, finish }
}
