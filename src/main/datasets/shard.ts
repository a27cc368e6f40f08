import { pointCount, type Shape } from '../../shared/rules/shape'
import { type ArrayLayout, type ArrayName, arraysOf } from './arrays'
import { makeNpz, type NpzArray } from './npz'

const SHARD_BYTES = 24 * 2 ** 20
const TYPES = {
  uint8: Uint8Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  float32: Float32Array,
}

/** A thread reuses this buffer for all its shards, because allocating fresh memory costs as much as filling it. */
let memory: ArrayBuffer | undefined

/**
 * Collects rows in typed arrays, and writes an `.npz` shard whenever they are full. The buffer is reused without being
 * cleared, so every element of a row must be written.
 */
export class Shard {
  private readonly capacity: number
  readonly data = {} as Record<Exclude<ArrayName, 'game'>, Exclude<NpzArray['data'], BigInt64Array>> & {
    game: BigInt64Array
  }
  /** The number of buffered rows, which is also the index of the next row. */
  count = 0
  /** The number of rows that have been written to files. */
  written = 0
  private files = 0
  private readonly rows: [name: ArrayName, shape: number[], size: number][]

  constructor(
    readonly shape: Shape,
    private readonly layout: ArrayLayout,
    private readonly part: string,
    private readonly put: (name: string, bytes: Uint8Array) => void,
  ) {
    const shapes = {
      '': [],
      'X, Y, Z': [...shape],
      '3, X, Y, Z': [3, ...shape],
      'P + 1': [pointCount(shape) + 1],
    }
    const specs = arraysOf(layout)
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

  endRow(): void {
    if (++this.count === this.capacity) this.flush()
  }

  flush(): void {
    const { count, layout } = this
    if (count === 0) return
    const arrays = this.rows.map(([name, shape, size]): [string, NpzArray] => [
      name,
      {
        data: this.data[name].subarray(0, count * size),
        shape: [count, ...shape],
        isSteady:
          name === 'planes' || name === 'ownership' || (name === 'policy' && !layout.extras.includes('search')),
      },
    ])
    this.count = 0
    this.written += count
    this.put(`${this.shape.join('x')}-${this.part}-${this.files++}.npz`, makeNpz(Object.fromEntries(arrays)))
  }
}
