// Random access to files that have one long record on each line, of which only a few are needed at a time.

import { closeSync, openSync, readSync } from 'node:fs'
import { onDisk } from './raw-names'

export interface LineSpan {
  offset: number
  length: number
}

const BLOCK_BYTES = 1 << 18
const HEAD_BYTES = 100
const LINE_BREAK = 10

/** Yields the offset and length of each line, with its first `HEAD_BYTES` bytes decoded as Latin-1. */
export function* linesOf(path: string): Generator<LineSpan & { head: string }> {
  const file = openSync(onDisk(path), 'r')
  const buffer = Buffer.allocUnsafe(BLOCK_BYTES)
  let offset = 0
  let head = ''
  let position = 0
  try {
    for (let size = readSync(file, buffer); size > 0; position += size, size = readSync(file, buffer)) {
      const block = buffer.subarray(0, size)
      for (let from = 0; from < size; ) {
        const end = block.indexOf(LINE_BREAK, from)
        head += block.toString('latin1', from, Math.min(end < 0 ? size : end, from + HEAD_BYTES - head.length))
        if (end < 0) break
        yield { offset, length: position + end - offset, head }
        from = end + 1
        offset = position + from
        head = ''
      }
    }
    if (position > offset) yield { offset, length: position - offset, head }
  } finally {
    closeSync(file)
  }
}

export function readLine(path: string, { offset, length }: LineSpan): string {
  const file = openSync(onDisk(path), 'r')
  try {
    const bytes = Buffer.allocUnsafe(length)
    return bytes.toString('utf8', 0, readSync(file, bytes, 0, length, offset))
  } finally {
    closeSync(file)
  }
}
