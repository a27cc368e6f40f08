import { writeGroups, writePlanes } from '../../shared/datasets/features'
import type { Extra } from '../../shared/datasets/options'
import { type StoredSearch, totalVisits } from '../../shared/players/stored-search'
import { Board } from '../../shared/rules/board'
import { BLACK, type Move, NOWHERE, PASS, RESIGN } from '../../shared/rules/moves'
import { isInProgress } from '../../shared/rules/result'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { signOfOwner } from '../../shared/rules/territory'
import { type ArrayName, arraysWith } from './arrays'
import { makeNpz, type NumpyArray } from './npz'
import { isSampled } from './sampling'
import type { ExportedGame, Writer, WriterSettings } from './writer'
import { gameNumberOf } from './writer'

const SHARD_BYTES = 24 * 2 ** 20
const WINNER_SIGNS = { black: -1, white: 1, draw: 0 }
const TYPES = {
  uint8: Uint8Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  float32: Float32Array,
}

/** One thread's shards take turns in this, since fresh memory costs as much as filling it. */
let memory: ArrayBuffer | undefined

/** The arrays of one file, as they fill. Every element of a row must be written. */
class Shard {
  readonly capacity: number
  readonly data = {} as Record<Exclude<ArrayName, 'game'>, Exclude<NumpyArray['data'], BigInt64Array>> & {
    game: BigInt64Array
  }
  count = 0
  private readonly rows: [name: ArrayName, shape: number[], size: number][]

  constructor(
    readonly shape: Shape,
    extras: readonly Extra[],
  ) {
    const shapes = {
      '': [],
      'X, Y, Z': [...shape],
      '3, X, Y, Z': [3, ...shape],
      'P + 1': [pointCount(shape) + 1],
    }
    const specs = arraysWith(extras)
    this.rows = specs.map(([name, { row }]) => [
      name,
      shapes[row],
      shapes[row].reduce((size: number, side) => size * side, 1),
    ])
    const rowBytes = specs.reduce(
      (sum, [, { type }], i) => sum + TYPES[type].BYTES_PER_ELEMENT * this.rows[i][2],
      0,
    )
    this.capacity = Math.floor(SHARD_BYTES / rowBytes)
    memory ??= new ArrayBuffer(SHARD_BYTES + 1024)
    let offset = 0
    for (const [i, [name, { type }]] of specs.entries()) {
      Object.assign(this.data, { [name]: new TYPES[type](memory, offset, this.capacity * this.rows[i][2]) })
      offset += 8 * Math.ceil(this.data[name].byteLength / 8)
    }
  }

  pack(): Buffer {
    const { count } = this
    const arrays = this.rows.map(([name, shape, size]): [string, NumpyArray] => [
      name,
      {
        data: this.data[name].subarray(0, count * size),
        shape: [count, ...shape],
        isSteady: name === 'planes' || name === 'ownership',
      },
    ])
    this.count = 0
    return makeNpz(Object.fromEntries(arrays))
  }
}

/** `move` is the one that was played. */
function writeSearch(
  { data, shape }: Shard,
  row: number,
  move: Move,
  search: StoredSearch | null | undefined,
): void {
  const width = pointCount(shape) + 1
  const policy = data.policy.subarray(row * width, (row + 1) * width).fill(0)
  const indexOf = (each: Move): number => (each === PASS ? width - 1 : each)
  if (search) {
    const total = totalVisits(search)
    for (const [i, each] of search.moves.entries()) policy[indexOf(each)] = search.visits[i] / total
  } else policy[indexOf(move)] = 1
  data.search_value[row] = search?.value ?? 0
  data.has_search[row] = Number(Boolean(search))
}

function writeFeatures({ data }: Shard, row: number, board: Board): void {
  data.passed[row] = Number(board.passes > 0)
  writeGroups(board, data.groups as Int16Array, data.liberties as Uint8Array, row * board.stones.length)
}

/** For a position that is the row before it with one stone more, or a pass. Most are. */
function copyPlanes(planes: Uint8Array, at: number, { stones }: Board, lastMove: Move): void {
  planes.copyWithin(at, at - 3 * stones.length, at)
  if (lastMove !== PASS) planes[at + (stones[lastMove] - BLACK) * stones.length + lastMove] = 1
}

/** Plays a move, and returns whether it changed nothing but its own point: it took no stone, and lifted no ko. */
function playsQuietly(board: Board, move: Move): boolean {
  const { player, ko } = board
  const taken = board.captures[player]
  board.play(move)
  return ko === NOWHERE && board.captures[player] === taken
}

/** Writes the position before each move. All its games have one shape; a long one may span shards. */
export function npzWriter({ part, put, extras, thinning = 1 }: WriterSettings): Writer {
  let shard: Shard | undefined
  let shards = 0

  function finish(): void {
    if (shard?.count) put(`${shard.shape.join('x')}-${part}-${shards++}.npz`, shard.pack())
  }

  function add(game: ExportedGame): void {
    const {
      record: { shape, setup, line },
      outcome,
      owners,
      searches,
    } = game
    const [number, finished] = [BigInt(gameNumberOf(game)), Number(!isInProgress(outcome))]
    shard ??= new Shard(shape, extras)
    const { data } = shard
    const [planes, points] = [data.planes as Uint8Array, pointCount(shape)]
    const ownership = new Int8Array(points).map((_, point) => signOfOwner(owners[point]))
    const board = Board.after(shape, [], setup)
    const { moves } = line
    let followsLastRow = false
    for (let ply = 0; ply < moves.length && moves[ply] !== RESIGN; ply++) {
      const move = moves[ply]
      if (thinning > 1 && !isSampled(ply, thinning)) {
        board.play(move)
        followsLastRow = false
        continue
      }
      const row = shard.count
      if (followsLastRow && row > 0) copyPlanes(planes, 3 * points * row, board, moves[ply - 1])
      else writePlanes(board, planes, 3 * points * row)
      data.player[row] = signOfOwner(board.player)
      data.move[row] = move === PASS ? points : move
      data.score[row] = outcome.score
      data.winner[row] = WINNER_SIGNS[outcome.winner]
      data.ownership.set(ownership, row * points)
      data.ply[row] = ply
      data.game[row] = number
      data.komi[row] = outcome.komi
      data.finished[row] = finished
      if (data.policy) writeSearch(shard, row, move, searches?.[ply])
      if (data.groups) writeFeatures(shard, row, board)
      followsLastRow = playsQuietly(board, move)
      if (++shard.count === shard.capacity) finish()
    }
  }

  return { add, finish }
}
