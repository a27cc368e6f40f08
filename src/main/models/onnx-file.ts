// Reads the parts of an ONNX file that we need, without the runtime. The field numbers are those of onnx.proto.

import { PbfReader } from 'pbf'
import type { Tensor } from '../../shared/network/weights'

export interface OnnxFile {
  metadata: Map<string, string>
  /** The float32 weights that are stored in this file, by name. */
  tensors: Map<string, Tensor>
  /** The other files that hold weights, as this one names them. */
  locations: Set<string>
  hasBfloat16: boolean
}

/**
 * For each protobuf message, this lists the fields that can lead to a tensor or to metadata, with the message that each
 * holds.
 */
const FIELDS_TO_FOLLOW: Record<string, Record<number, string>> = {
  model: { 7: 'graph', 14: 'metadata', 25: 'function' },
  graph: { 1: 'node', 5: 'tensor' },
  function: { 7: 'node' },
  node: { 5: 'attribute' },
  attribute: { 5: 'tensor', 6: 'graph', 10: 'tensor', 11: 'graph' },
}
const ENTRY = { key: 1, value: 2 }
const TENSOR = { dims: 1, type: 2, name: 8, rawData: 9, externalData: 13 }
const TYPE = { float32: 1, bfloat16: 16 }

function readEntry(reader: PbfReader): [key: string, value: string] {
  let key = ''
  let value = ''
  reader.readMessage((field) => {
    if (field === ENTRY.key) key = reader.readString()
    else if (field === ENTRY.value) value = reader.readString()
  }, null)
  return [key, value]
}

function readTensor(reader: PbfReader, file: OnnxFile): void {
  const sizes: number[] = []
  let name = ''
  let type = 0
  let bytes: Uint8Array = new Uint8Array()
  reader.readMessage((field) => {
    if (field === TENSOR.dims) reader.readPackedVarint(sizes)
    else if (field === TENSOR.type) type = reader.readVarint()
    else if (field === TENSOR.name) name = reader.readString()
    else if (field === TENSOR.rawData) bytes = reader.readBytes()
    else if (field === TENSOR.externalData) {
      const [key, value] = readEntry(reader)
      if (key === 'location') file.locations.add(value)
    }
  }, null)
  file.hasBfloat16 ||= type === TYPE.bfloat16
  if (type === TYPE.float32 && bytes.length === sizes.reduce((product, size) => product * size, 4))
    file.tensors.set(name, { sizes, numbers: new Float32Array(new Uint8Array(bytes).buffer) })
}

/** Returns undefined if the bytes are not a protocol buffer. */
export function readOnnx(bytes: Uint8Array): OnnxFile | undefined {
  const file: OnnxFile = { metadata: new Map(), tensors: new Map(), locations: new Set(), hasBfloat16: false }
  const reader = new PbfReader(bytes)
  const fieldsOf = (message: string) => (field: number) => {
    const inner = FIELDS_TO_FOLLOW[message][field]
    if (inner === 'tensor') readTensor(reader, file)
    else if (inner === 'metadata') file.metadata.set(...readEntry(reader))
    else if (inner) reader.readMessage(fieldsOf(inner), null)
  }
  try {
    reader.readFields(fieldsOf('model'), null)
    return file
  } catch {
    return undefined
  }
}
