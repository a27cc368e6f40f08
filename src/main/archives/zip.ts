// Reads a zip file that is in memory, with yauzl. Games are read synchronously, and yauzl calls back as soon as its
// reader does, so it is given a reader that answers at once. Its own streams are asynchronous and check no checksums,
// so each member is inflated and checked here.

import { isUtf8 } from 'node:buffer'
import { inflateRawSync } from 'node:zlib'
import CRC32 from 'crc-32'
import type * as Yauzl from 'yauzl'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { lazyRequire } from '../lazy-require'
import { damaged, MAX_UNPACKED_BYTES, type Member, tooLarge } from './member'

const END_SIGNATURE = 'PK\x05\x06'
const END_RECORD_BYTES = 22
const ENTRY_SIGNATURE = 'PK\x01\x02'
const UNICODE_PATH_FIELD = 0x7075
const STORED = 0
const DEFLATED = 8

const yauzl = lazyRequire<typeof Yauzl>('yauzl')

/** The value that `call` passes to its callback before it returns. An error, or no answer, means damage. */
function resultOf<T>(call: (callback: (error: Error | null, value: T) => void) => void): T {
  let result: T | undefined
  call((error, value) => {
    if (!error) result = value
  })
  if (result === undefined) throw damaged()
  return result
}

function openZip(bytes: Buffer): Yauzl.ZipFile {
  const { RandomAccessReader, fromRandomAccessReader } = yauzl()
  class BufferReader extends RandomAccessReader {
    override read(
      into: Buffer,
      offset: number,
      length: number,
      position: number,
      callback: (error: Error | null) => void,
    ): void {
      if (position + length > bytes.length) return void callback(damaged())
      bytes.copy(into, offset, position, position + length)
      callback(null)
    }
  }
  // Some tools pad a zip file, and yauzl refuses any byte after the end record and its comment.
  const end = bytes.lastIndexOf(END_SIGNATURE, -END_RECORD_BYTES, 'latin1')
  if (end < 0) throw damaged()
  const size = end + END_RECORD_BYTES + bytes.readUInt16LE(end + END_RECORD_BYTES - 2)
  // With these options, a bad name or size in one entry does not end the listing.
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false, validateEntrySizes: false }
  return resultOf((callback) => fromRandomAccessReader(new BufferReader(), size, options, callback))
}

/** Many tools write UTF-8 without saying so, and many others a local code page in place of the standard's CP437. */
function nameOf({ fileNameRaw, extraFields, generalPurposeBitFlag }: Yauzl.Entry): Member['name'] {
  if (extraFields.some(({ id }) => id === UNICODE_PATH_FIELD))
    return yauzl().getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true)
  return isUtf8(fileNameRaw) ? fileNameRaw.toString() : fileNameRaw
}

function inflate(packed: Buffer, size: number): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength: Math.max(1, size) })
  } catch {
    throw damaged()
  }
}

/** The member keeps a few numbers and not the entry, which would take several times the memory. */
function memberOf(bytes: Buffer, zip: Yauzl.ZipFile, entry: Yauzl.Entry): Member {
  const {
    uncompressedSize: size,
    compressedSize,
    compressionMethod,
    relativeOffsetOfLocalHeader,
    crc32,
  } = entry
  const isEncrypted = entry.isEncrypted()
  function read(): Buffer {
    if (isEncrypted)
      throw new UserError(msg('archive.encrypted', 'It has a password. Unpack it, and open what comes out.'))
    if (compressionMethod !== STORED && compressionMethod !== DEFLATED)
      throw new UserError(
        msg(
          'archive.unknownMethod',
          'It uses a compression method other than deflate. Unpack it, and open what comes out.',
        ),
      )
    if (size > MAX_UNPACKED_BYTES) throw tooLarge()
    const location = { relativeOffsetOfLocalHeader, compressedSize } as Yauzl.Entry
    const { fileDataStart } = resultOf<{ fileDataStart: number }>((callback) =>
      zip.readLocalFileHeader(location, { minimal: true }, callback),
    )
    const packed = bytes.subarray(fileDataStart, fileDataStart + compressedSize)
    const content = compressionMethod === STORED ? packed : inflate(packed, size)
    if (content.length !== size || CRC32.buf(content) >>> 0 !== crc32) throw damaged()
    return content
  }
  return { name: nameOf(entry), size, read }
}

export function* zipMembers(bytes: Buffer): Generator<Member> {
  const zip = openZip(bytes)
  let answer: (error: Error | null, entry: Yauzl.Entry) => void
  zip.on('entry', (entry) => answer(null, entry))
  // After an error there is no entry, which `resultOf` reports.
  zip.on('error', () => {})
  for (;;) {
    if (zip.entriesRead === zip.entryCount) {
      // Tools without zip64 let the 16-bit count of entries wrap around, so the directory may go on past it.
      const next = Number(zip.readEntryCursor)
      if (bytes.toString('latin1', next, next + 4) !== ENTRY_SIGNATURE) return
      zip.entryCount += 2 ** 16
    }
    const entry = resultOf<Yauzl.Entry>((callback) => {
      answer = callback
      zip.readEntry()
    })
    yield memberOf(bytes, zip, entry)
  }
}
