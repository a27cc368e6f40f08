import { threadHeap } from '../wasm'

interface Exports {
  deflate(input: number, length: number, row: number): number
}

/** Deflate cannot look further back. */
export const LONGEST_ROW = 32_768

/** A raw deflate stream of the parts. Where rows barely change, it is smaller than zlib's quickest, and far quicker. */
export function deflateRows(parts: Uint8Array[], rowBytes: number): Uint8Array {
  const space = threadHeap()
  const length = parts.reduce((sum, part) => sum + part.length, 0)
  const block = space.allocate(2.25 * length + 64)
  const bytes = new Uint8Array(space.buffer, block.address)
  let at = 0
  for (const part of parts) {
    bytes.set(part, at)
    at += part.length
  }
  const packed = bytes.slice(
    length,
    length + space.instanceOf<Exports>('rows').wasm.deflate(block.address, length, rowBytes),
  )
  space.free(block)
  return packed
}
