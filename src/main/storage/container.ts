// The layout of every binary format of ours: a line of JSON that names the format, its version and its arrays,
// then the arrays' bytes, then the SHA-256 of all that as 64 hex digits. The line is padded with spaces, and
// each array with zeros, to a multiple of eight bytes, so that the arrays can be used where they lie.

import { UserError } from '../../shared/errors'
import { t } from '../../shared/messages'
import { sha256 } from '../files/names'

const TYPES = { Int8Array, Uint8Array, Uint16Array, Int32Array, Float64Array }
type Arrays = Record<string, Int8Array | Uint8Array | Uint16Array | Int32Array | Float64Array>

export interface Format {
  format: string
  version: number
}

interface Header<Meta> extends Format {
  meta: Meta
  arrays: [name: string, type: keyof typeof TYPES, bytes: number][]
}

function paddingAfter(bytes: number): number {
  return (8 - (bytes % 8)) % 8
}

export function packContainer(format: Format, meta: unknown, arrays: Arrays): Uint8Array[] {
  const entries = Object.entries(arrays)
  const layout = entries.map(([name, array]) => [name, array[Symbol.toStringTag], array.byteLength])
  const header = JSON.stringify({ ...format, meta, arrays: layout })
  const parts = [
    Buffer.from(`${header}${' '.repeat(paddingAfter(Buffer.byteLength(header) + 1))}\n`),
    ...entries.flatMap(([, array]) => [
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
      new Uint8Array(paddingAfter(array.byteLength)),
    ]),
  ]
  return [...parts, Buffer.from(sha256(...parts))]
}

/** `name` says in an error what was being read. */
export function unpackContainer<Meta, Contents extends Arrays>(
  { format, version }: Format,
  bytes: Buffer,
  name: string,
): { meta: Meta; arrays: Contents } {
  if (!bytes.toString('latin1', 0, 100).startsWith(`{"format":"${format}"`))
    throw new UserError(t('{name} is not a {format} file.', { name, format }))
  if (sha256(bytes.subarray(0, -64)) !== bytes.subarray(-64).toString())
    throw new UserError(t('{name} is damaged: its checksum is wrong.', { name }))
  let at = bytes.indexOf(10) + 1
  const header: Header<Meta> = JSON.parse(bytes.toString('utf8', 0, at))
  if (header.version !== version)
    throw new UserError(
      t('{name} is version {version} of its format, and this release reads version {readable}.', {
        name,
        version: header.version,
        readable: version,
      }),
    )
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes)
  const arrays: Arrays = {}
  for (const [key, type, length] of header.arrays) {
    arrays[key] = new TYPES[type](
      aligned.buffer as ArrayBuffer,
      aligned.byteOffset + at,
      length / TYPES[type].BYTES_PER_ELEMENT,
    )
    at += length + paddingAfter(length)
  }
  return { meta: header.meta, arrays: arrays as Contents }
}
