import { instantiate, PAGE_BYTES } from '../wasm'

interface Exports {
  memory: WebAssembly.Memory
  INPUT: WebAssembly.Global
  deflate(length: number, row: number): number
}

/** Deflate cannot look further back. */
export const LONGEST_ROW = 32_768

let wasm: Exports | undefined

/** A raw deflate stream of the parts. Where rows barely change, it is smaller than zlib's quickest, and far quicker. */
export function deflateRows(parts: Uint8Array[], rowBytes: number): Uint8Array {
  wasm ??= instantiate<Exports>('rows')
  const { memory, INPUT } = wasm
  const length = parts.reduce((sum, part) => sum + part.length, 0)
  const missing = INPUT.value + 2.25 * length + 64 - memory.buffer.byteLength
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES))
  const bytes = new Uint8Array(memory.buffer, INPUT.value)
  let at = 0
  for (const part of parts) {
    bytes.set(part, at)
    at += part.length
  }
  return bytes.slice(length, length + wasm.deflate(length, rowBytes))
}
