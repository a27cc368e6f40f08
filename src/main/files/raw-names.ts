// On Linux a file name can be any bytes, and archives from other systems unpack to names that are not UTF-8. Node
// decodes each invalid byte as U+FFFD, and then cannot find the file. Our paths escape each such byte as U+FFFD
// followed by two hex digits, so that the name survives JSON, the index and the page.

import { isUtf8 } from 'node:buffer'
import { readFileSync, realpathSync, type Stats, statSync } from 'node:fs'

const ESCAPE = '\ufffd'
const ESCAPED_BYTE = /\ufffd([89A-F][0-9A-F])/

export function hasRawBytes(path: string): boolean {
  return path.includes(ESCAPE)
}

export function pathOfBytes(path: Buffer): string {
  const escapeByte = (byte: string): string => ESCAPE + byte.charCodeAt(0).toString(16).toUpperCase()
  return path.toString('latin1').replace(/[^/]+/g, (name) => {
    const bytes = Buffer.from(name, 'latin1')
    const isPlain = isUtf8(bytes) && !ESCAPED_BYTE.test(bytes.toString())
    return isPlain ? bytes.toString() : name.replace(/[\x80-\xff]/g, escapeByte)
  })
}

/** Converts one of our escaped paths to the argument that `node:fs` needs. */
export function onDisk(path: string): string | Buffer {
  if (!hasRawBytes(path)) return path
  return Buffer.concat(path.split(ESCAPED_BYTE).map((part, i) => Buffer.from(part, i % 2 ? 'hex' : 'utf8')))
}

export function realPathOf(path: string): string {
  const real = hasRawBytes(path) ? path : realpathSync(path)
  return hasRawBytes(real) ? pathOfBytes(realpathSync.native(onDisk(real), 'buffer')) : real
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(onDisk(path), { throwIfNoEntry: false })
  } catch (error) {
    // Inside the packaged app's asar archive, Electron 25 throws despite `throwIfNoEntry`.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
    throw error
  }
}

/**
 * Recovers the original bytes of this process's last arguments, which Node has decoded as UTF-8, and returns them as
 * escaped paths.
 */
export function rawArguments(decoded: string[]): string[] {
  if (process.platform !== 'linux' || !decoded.some(hasRawBytes)) return decoded
  const words = readFileSync('/proc/self/cmdline', 'latin1').split('\0').slice(0, -1).slice(-decoded.length)
  return decoded.map((word, i) => {
    const bytes = Buffer.from(words[i] ?? '', 'latin1')
    return bytes.toString() === word ? pathOfBytes(bytes) : word
  })
}
