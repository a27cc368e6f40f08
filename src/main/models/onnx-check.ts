// Tells whether a file can be an ONNX model from a few of its bytes, so that a huge file of another kind is never
// loaded.

import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { PbfReader } from 'pbf'
import { UsageError } from '../../shared/errors'
import { type Message, msg, type Translatable } from '../../shared/messages'

/** Protocol buffers cannot be larger. */
const MAX_BYTES = 2 ** 31 - 1
/** A model has a dozen top-level fields, and one more for each function and each entry of its metadata. */
const MAX_FIELDS = 100_000
const GRAPH_FIELD = 7
const WIRE_TYPE = { varint: 0, bytes: 2 }

function bytesAt(file: number, position: number): Buffer {
  const bytes = Buffer.alloc(40)
  return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, position))
}

/** Skips through the top-level fields. They must include a graph, and end exactly where the file does. */
function hasModelLayout(file: number, size: number): boolean {
  let position = 0
  let hasGraph = false
  for (let fields = 0; position < size && fields < MAX_FIELDS; fields++) {
    const reader = new PbfReader(bytesAt(file, position))
    try {
      const key = reader.readVarint()
      const value = reader.readVarint()
      const field = key >>> 3
      const type = key & 7
      if (field === 0 || (type !== WIRE_TYPE.varint && type !== WIRE_TYPE.bytes)) return false
      hasGraph ||= field === GRAPH_FIELD && type === WIRE_TYPE.bytes
      position += reader.pos + (type === WIRE_TYPE.bytes ? value : 0)
    } catch {
      return false
    }
  }
  return hasGraph && position === size
}

function findError(path: string): Message | undefined {
  const file = openSync(path, 'r')
  try {
    const { size } = fstatSync(file)
    const head = bytesAt(file, 0).toString('latin1')
    // The runtime also loads its own format, whatever the file is named.
    if (head.startsWith('ORTM', 4) || (size <= MAX_BYTES && hasModelLayout(file, size))) return undefined
    if (size === 0) return msg('model.emptyFile', 'it is empty')
    if (head.startsWith('version https://git-lfs'))
      return msg('model.lfsPointer', 'it is a Git LFS pointer. Fetch the file with "git lfs pull"')
    if (head.startsWith('PK'))
      return msg(
        'model.zipFile',
        'it is a zip file, as PyTorch checkpoints are. Export it with torch.onnx.export',
      )
    return msg('model.notOnnx', 'it is another kind of file, or truncated')
  } finally {
    closeSync(file)
  }
}

export function notRunnable(path: string, reason: Translatable): UsageError {
  return new UsageError(
    msg('model.cannotRun', '{path} cannot be run as an ONNX model: {reason}.', { path, reason }),
  )
}

/** Throws an error that says what the file is instead. A file that passes may still be refused by the runtime. */
export function checkOnnxFile(path: string): void {
  const reason = findError(path)
  if (reason) throw notRunnable(path, reason)
}

/** Also returns false for a file that is missing or cannot be read. */
export function isOnnxFile(path: string): boolean {
  try {
    return findError(path) === undefined
  } catch {
    return false
  }
}
