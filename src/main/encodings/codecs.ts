// Node's own decoders differ from release to release: some lack most of Korean, and read Windows-1252 as Latin-1.

import { createRequire } from 'node:module'
import type Iconv from 'iconv-lite'

let library: typeof Iconv | undefined

/** Loaded on first use, since nearly every file is UTF-8. */
function iconv(): typeof Iconv {
  library ??= createRequire(import.meta.url)('iconv-lite') as typeof Iconv
  return library
}

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** GB18030 holds all of GBK, and files that say GBK use it. */
function codecOf(encoding: string): string {
  return encoding === 'gbk' ? 'gb18030' : encoding
}

/** Takes a text's bytes in any number of parts. What is no character becomes U+FFFD, and a byte-order mark stays. */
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

/** Undefined if the encoding lacks one of the characters. */
export function encodeAs(encoding: string, text: string): Uint8Array | undefined {
  if (encoding === 'utf-8') return Buffer.from(text)
  if (!iconv().encodingExists(codecOf(encoding) as string)) return undefined
  const bytes = iconv().encode(text, codecOf(encoding))
  return encoding.startsWith('utf-') || decodeAs(encoding, bytes) === text ? bytes : undefined
}
