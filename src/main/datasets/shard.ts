import type { Extra } from '../../shared/datasets/options'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { type ArrayName, arraysWith } from './arrays'
import { makeNpz, type NumpyArray } from './npz'

const SHARD_BYTES = 24 * 2 ** 20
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
export class Shard {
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
