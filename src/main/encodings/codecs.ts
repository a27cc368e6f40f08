// Decodes and encodes text in a known encoding. Legacy encodings go through iconv-lite, because Node's own decoders
// differ between releases: some lack most of Korean, and read Windows-1252 as Latin-1. `TextDecoder` handles Unicode,
// and the few encodings that iconv-lite lacks, such as ISO-2022-JP.

import type Iconv from 'iconv-lite'
import { lazyRequire } from '../lazy-require'

const iconv = lazyRequire<typeof Iconv>('iconv-lite')

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** GB18030 is a superset of GBK, and files that claim to be GBK often use its extra characters. */
function codecOf(encoding: string): string {
  return encoding === 'gbk' ? 'gb18030' : encoding
}

/**
 * Returns a streaming decoder, which takes a text's bytes in any number of parts. Invalid bytes become U+FFFD, and a
 * byte-order mark is kept.
 */
export function openDecoder(encoding: string): (bytes: Uint8Array, isLast?: boolean) => string {
  if (encoding.startsWith('utf-') || !iconv().encodingExists(encoding)) {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true })
    return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast })
  }
  const decoder = iconv().getDecoder(codecOf(encoding))
  return (bytes, isLast) => decoder.write(bufferOf(bytes)) + ((isLast && decoder.end()) || '')
}

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  return openDecoder(encoding)(bytes, true)
}

/** Encodes text, or returns undefined if the encoding lacks one of its characters. */
export function encodeAs(encoding: string, text: string): Uint8Array | undefined {
  if (encoding === 'utf-8') return Buffer.from(text)
  if (!iconv().encodingExists(codecOf(encoding) as string)) return undefined
  const bytes = iconv().encode(text, codecOf(encoding))
  return encoding.startsWith('utf-') || decodeAs(encoding, bytes) === text ? bytes : undefined
}
