// Arrays as NumPy lays them out, for `npz` files and for the Python package.

export interface NumpyArray {
  /** The bytes are written as they lie in memory, which assumes a little-endian machine. */
  data: Uint8Array | Int8Array | Int16Array | Int32Array | BigInt64Array | Float32Array
  shape: number[]
}

export type NumpyArrays = Record<string, NumpyArray>

type ArrayType = new (buffer: ArrayBuffer, offset?: number, length?: number) => NumpyArray['data']

/** The typed array for each of NumPy's type codes. */
export const ARRAY_TYPES: Record<string, ArrayType> = {
  '|u1': Uint8Array,
  '|i1': Int8Array,
  '<i2': Int16Array,
  '<i4': Int32Array,
  '<i8': BigInt64Array,
  '<f4': Float32Array,
}

export function dtypeOf(data: NumpyArray['data']): string {
  return Object.keys(ARRAY_TYPES).find((dtype) => data instanceof ARRAY_TYPES[dtype]) as string
}

function mapArrays(arrays: NumpyArrays, change: (array: NumpyArray, name: string) => NumpyArray): NumpyArrays {
  return Object.fromEntries(Object.entries(arrays).map(([name, array]) => [name, change(array, name)]))
}

/** Joins batches along their first dimension. They must have the same arrays. */
export function concatenateRows(batches: NumpyArrays[]): NumpyArrays {
  if (batches.length === 1) return batches[0]
  return mapArrays(batches[0], ({ data, shape }, name) => {
    const parts = batches.map((batch) => batch[name])
    const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.data.byteLength, 0))
    let offset = 0
    for (const { buffer, byteOffset, byteLength } of parts.map((part) => part.data)) {
      bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset)
      offset += byteLength
    }
    const rows = parts.reduce((sum, part) => sum + part.shape[0], 0)
    return { data: new ARRAY_TYPES[dtypeOf(data)](bytes.buffer), shape: [rows, ...shape.slice(1)] }
  })
}

/** Copies the rows of a batch from `first` up to `end`. */
export function sliceRows(batch: NumpyArrays, first: number, end: number): NumpyArrays {
  return mapArrays(batch, ({ data, shape: [rows, ...row] }) => {
    const width = data.length / rows
    return { data: data.slice(first * width, end * width), shape: [end - first, ...row] }
  })
}
