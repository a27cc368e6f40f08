import { gunzipSync } from 'node:zlib'
import { UserError } from '../../shared/errors'
import { t } from '../../shared/messages'
import { codeOf } from '../files/faults'
import { ranges } from '../jobs/flow'

// The layouts of zip, tar and gzip, as far as reading needs. Each member is unpacked and checked by itself.

export interface Member {
  /** As the archive has it, in an encoding that it may not name. */
  name: Buffer
  /** Unpacked, by the archive's word. */
  size: number
  /** Throws a `UserError` that says why it cannot. */
  read(): Buffer
}

/** The most that one archive or one member may take in memory. */
export const MAX_UNPACKED_BYTES = 256 * 2 ** 20

export function tooLarge(): UserError {
  return new UserError(
    t('It holds more than {maxUnpackedBytes} MB. Unpack it, and open what comes out.', {
      maxUnpackedBytes: MAX_UNPACKED_BYTES / 2 ** 20,
    }),
  )
}

export function damaged(): UserError {
  return new UserError(t('Its packed data is damaged, or cut short.'))
}

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b
}

export function gunzip(bytes: Uint8Array, most: number = MAX_UNPACKED_BYTES): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: Math.max(1, most) })
  } catch (error) {
    throw codeOf(error) === 'ERR_BUFFER_TOO_LARGE' && most === MAX_UNPACKED_BYTES ? tooLarge() : damaged()
  }
}

const ZIP = { end: 'PK\x05\x06', wideLocator: 0x07064b50, entry: 0x02014b50, stored: 0, deflated: 8 }
/** Stands for a number that the entry's zip64 field has. */
const ELSEWHERE = 0xffffffff
const GZIP_HEAD = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3])
const STORED_BLOCK = 0xffff

/** Bytes as deflate holds them unpacked. */
function storedBlocksOf(bytes: Buffer): Buffer[] {
  const blocks = [...ranges(0, bytes.length, STORED_BLOCK)].flatMap(([from, to]) => {
    const head = Buffer.alloc(5)
    head.writeUInt16LE(to - from, 1)
    head.writeUInt16LE(STORED_BLOCK - (to - from), 3)
    return [head, bytes.subarray(from, to)]
  })
  return [...blocks, Buffer.from([1, 0, 0, 0xff, 0xff])]
}

/** `entry` is its record in the directory. */
function zipMember(zip: Buffer, entry: Buffer): Member {
  const nameEnd = 46 + entry.readUInt16LE(28)
  let field = nameEnd
  const fieldsEnd = nameEnd + entry.readUInt16LE(30)
  while (field + 4 <= fieldsEnd && entry.readUInt16LE(field) !== 1) field += 4 + entry.readUInt16LE(field + 2)
  let wide = 0
  const [size, packedSize, offset] = [24, 20, 42].map((at) =>
    entry.readUInt32LE(at) === ELSEWHERE
      ? Number(entry.readBigUInt64LE(field + 4 + 8 * wide++))
      : entry.readUInt32LE(at),
  )
  function read(): Buffer {
    const method = entry.readUInt16LE(10)
    if (entry[8] & 1) throw new UserError(t('It has a password. Unpack it, and open what comes out.'))
    if (method !== ZIP.stored && method !== ZIP.deflated)
      throw new UserError(t('It is packed by another method than deflate. Unpack it, and open what comes out.'))
    if (size > MAX_UNPACKED_BYTES) throw tooLarge()
    if (offset + 30 > zip.length) throw damaged()
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28)
    const packed = zip.subarray(start, start + packedSize)
    // Dressed as gzip, the member has its checksum and its length checked by zlib.
    const tail = Buffer.alloc(8)
    entry.copy(tail, 0, 16, 20)
    tail.writeUInt32LE(size, 4)
    return gunzip(
      Buffer.concat([GZIP_HEAD, ...(method === ZIP.stored ? storedBlocksOf(packed) : [packed]), tail]),
      size,
    )
  }
  return { name: entry.subarray(46, nameEnd), size, read }
}

export function* zipMembers(zip: Buffer): Generator<Member> {
  const end = zip.lastIndexOf(ZIP.end, undefined, 'latin1')
  if (end < 0) throw damaged()
  const isWide = end >= 20 && zip.readUInt32LE(end - 20) === ZIP.wideLocator
  const wideEnd = isWide ? Number(zip.readBigUInt64LE(end - 12)) : 0
  let at = isWide ? Number(zip.readBigUInt64LE(wideEnd + 48)) : zip.readUInt32LE(end + 16)
  const last = at + (isWide ? Number(zip.readBigUInt64LE(wideEnd + 40)) : zip.readUInt32LE(end + 12))
  while (at < last) {
    if (zip.readUInt32LE(at) !== ZIP.entry) throw damaged()
    const length = 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32)
    yield zipMember(zip, zip.subarray(at, at + length))
    at += length
  }
}

const TAR_BLOCK = 512

function untilZero(bytes: Buffer): Buffer {
  return bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes
}

/** Links and devices are no members. A long name comes in an entry of its own, as GNU or POSIX writes it. */
export function* tarMembers(tar: Buffer): Generator<Member> {
  let longName: Buffer | undefined
  for (let at = 0; at < tar.length && tar[at] !== 0; ) {
    const head = tar.subarray(at, at + TAR_BLOCK)
    const size = Number.parseInt(head.toString('latin1', 124, 136), 8)
    const content = tar.subarray(at + TAR_BLOCK, at + TAR_BLOCK + size)
    if (!(size >= 0) || content.length < size) throw damaged()
    at += TAR_BLOCK * (1 + Math.ceil(size / TAR_BLOCK))
    const type = head.toString('latin1', 156, 157)
    const folder =
      head.toString('latin1', 257, 263) === 'ustar\0' ? untilZero(head.subarray(345, 500)) : Buffer.alloc(0)
    const name = longName ?? Buffer.concat([folder, Buffer.from('/'), untilZero(head.subarray(0, 100))])
    if (type === '0' || type === '\0') yield { name, size, read: () => content }
    const stated = type === 'x' ? /^\d+ path=(.*)$/m.exec(content.toString('latin1'))?.[1] : undefined
    longName =
      type === 'L' ? untilZero(content) : stated === undefined ? undefined : Buffer.from(stated, 'latin1')
  }
}
