// The container that all our binary formats share. It has three parts:
// 1. One line of JSON that names the format, its version and its arrays.
// 2. The bytes of the arrays.
// 3. The SHA-256 of the first two parts, as 64 hex digits.
// The line is padded with spaces, and each array with zeros, to a multiple of eight bytes. A reader can therefore use
// the arrays in place, without copying them.

import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { sha256 } from '../files/names'
import { headerOf, parseRecord, type RecordFormat, type RecordHeader, recordOrThrow } from './records'

const TYPES = { Int8Array, Uint8Array, Uint16Array, Int32Array, Float64Array }
type Arrays = Record<string, Int8Array | Uint8Array | Uint16Array | Int32Array | Float64Array>

interface Container<Meta, Contents> {
  meta: Meta
  arrays: Contents
}

interface Header<Meta> {
  meta: Meta
  arrays: [name: string, type: keyof typeof TYPES, bytes: number][]
}

function paddingAfter(bytes: number): number {
  return (8 - (bytes % 8)) % 8
}

export function packContainer(format: RecordHeader, meta: unknown, arrays: Arrays): Uint8Array[] {
  const entries = Object.entries(arrays)
  const layout = entries.map(([name, array]) => [name, array[Symbol.toStringTag], array.byteLength])
  const header = JSON.stringify({ ...headerOf(format), meta, arrays: layout })
  const parts = [
    Buffer.from(`${header}${' '.repeat(paddingAfter(Buffer.byteLength(header) + 1))}\n`),
    ...entries.flatMap(([, array]) => [
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
      new Uint8Array(paddingAfter(array.byteLength)),
    ]),
  ]
  return [...parts, Buffer.from(sha256(...parts))]
}

/**
 * Returns views of the arrays in `body`. They are copied only if `body` does not start at a multiple of eight bytes.
 */
function arraysIn(body: Buffer, layout: Header<unknown>['arrays']): Arrays {
  const aligned = body.byteOffset % 8 === 0 ? body : new Uint8Array(body)
  const arrays: Arrays = {}
  let at = aligned.byteOffset
  for (const [key, type, length] of layout) {
    arrays[key] = new TYPES[type](aligned.buffer as ArrayBuffer, at, length / TYPES[type].BYTES_PER_ELEMENT)
    at += length + paddingAfter(length)
  }
  return arrays
}

/** Throws unless `bytes` are a valid container of this format and version. Errors call the container `name`. */
export function unpackContainer<Meta, Contents extends Arrays>(
  header: RecordHeader,
  bytes: Buffer,
  name: string,
): Container<Meta, Contents> {
  const format: RecordFormat<Container<Meta, Contents>> = {
    ...header,
    hasBody: true,
    parse(json, body) {
      if (sha256(bytes.subarray(0, -64)) !== bytes.subarray(-64).toString())
        throw new UserError(msg('record.badChecksum', '{name} is damaged: its checksum is wrong.', { name }))
      const { meta, arrays } = json as unknown as Header<Meta>
      return { meta, arrays: arraysIn(body, arrays) as Contents }
    },
  }
  return recordOrThrow(parseRecord(bytes, format, name)) as Container<Meta, Contents>
}
