// The wire format between the Python package and `trigo bridge`. docs/architecture.md describes the messages.
//
// A frame starts with "TRGO" and three little-endian uint32: the protocol's version, and the lengths of the header and
// the body. The header is JSON, and its `arrays` lists the name, NumPy type and shape of each array in the body. Each
// array is padded to a multiple of 8 bytes, so that either side can use it in place.

import { ARRAY_TYPES, dtypeOf, type NumpyArrays } from '../../shared/datasets/numpy'
import { UserError } from '../../shared/errors'

/** Raise this for a change that an earlier Python package could not follow, and go on speaking the earlier versions. */
export const PROTOCOL_VERSION = 1
const MAGIC = 'TRGO'
const PREFIX_BYTES = 16

export interface Frame {
  header: { type: string; [key: string]: unknown }
  arrays?: NumpyArrays
}

type ArrayEntry = [name: string, dtype: string, shape: number[]]

function padded(bytes: number): number {
  return 8 * Math.ceil(bytes / 8)
}

/** Returns the frame in pieces, so that large arrays are not copied. */
export function makeFrame({ header, arrays = {} }: Frame): Uint8Array[] {
  const entries = Object.entries(arrays)
  const list = entries.map(([name, { data, shape }]): ArrayEntry => [name, dtypeOf(data), shape])
  const json = Buffer.from(JSON.stringify({ ...header, arrays: list }))
  const body = entries.flatMap(([, { data }]) => [
    new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
    new Uint8Array(padded(data.byteLength) - data.byteLength),
  ])
  const prefix = Buffer.alloc(PREFIX_BYTES, MAGIC)
  prefix.writeUInt32LE(PROTOCOL_VERSION, 4)
  prefix.writeUInt32LE(json.length, 8)
  prefix.writeUInt32LE(
    body.reduce((sum, { length }) => sum + length, 0),
    12,
  )
  return [prefix, json, ...body].filter(({ length }) => length > 0)
}

function parseFrame(json: Buffer, body: ArrayBuffer): Frame {
  const { arrays: list, ...header } = JSON.parse(json.toString())
  const arrays: NumpyArrays = {}
  let offset = 0
  for (const [name, dtype, shape] of list as ArrayEntry[]) {
    const length = shape.reduce((count, size) => count * size, 1)
    arrays[name] = { data: new ARRAY_TYPES[dtype](body, offset, length), shape }
    offset += padded(arrays[name].data.byteLength)
  }
  return { header, arrays }
}

function checkPrefix(prefix: Buffer): void {
  if (prefix.toString('latin1', 0, 4) !== MAGIC)
    throw new UserError('The input is not from the Python package.')
  const version = prefix.readUInt32LE(4)
  if (version !== PROTOCOL_VERSION)
    throw new UserError(
      `The Python package speaks version ${version} of the protocol, and this workbench speaks version ${PROTOCOL_VERSION}. Upgrade the workbench, or install the package from its python folder.`,
    )
}

export async function* readFrames(input: AsyncIterable<Buffer>): AsyncGenerator<Frame> {
  let chunks: Buffer[] = []
  let size = 0
  let needed = PREFIX_BYTES
  for await (const chunk of input) {
    chunks.push(chunk)
    size += chunk.length
    while (size >= needed) {
      const bytes = Buffer.concat(chunks)
      checkPrefix(bytes)
      const bodyAt = PREFIX_BYTES + bytes.readUInt32LE(8)
      needed = bodyAt + bytes.readUInt32LE(12)
      chunks = [bytes]
      if (size < needed) break
      yield parseFrame(
        bytes.subarray(PREFIX_BYTES, bodyAt),
        new Uint8Array(bytes.subarray(bodyAt, needed)).buffer,
      )
      chunks = [bytes.subarray(needed)]
      size -= needed
      needed = PREFIX_BYTES
    }
  }
}
