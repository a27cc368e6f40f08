// Reads what our own kernel needs of an ONNX file, without the runtime. The numbers of the fields are those of onnx.proto.

import { PbfReader } from 'pbf'
import type { Tensor } from '../../shared/network/weights'

export interface OnnxFile {
  metadata: Map<string, string>
  /** The weights that are float32, by name. */
  tensors: Map<string, Tensor>
}

const MODEL = { graph: 7, metadata: 14 }
const ENTRY = { key: 1, value: 2 }
const GRAPH = { initializer: 5 }
const TENSOR = { dims: 1, type: 2, name: 8, rawData: 9 }
const FLOAT32 = 1

function readTensor(reader: PbfReader, tensors: OnnxFile['tensors']): void {
  const sizes: number[] = []
  let [name, type] = ['', 0]
  let bytes: Uint8Array = new Uint8Array()
  reader.readMessage((field) => {
    if (field === TENSOR.dims) reader.readPackedVarint(sizes)
    else if (field === TENSOR.type) type = reader.readVarint()
    else if (field === TENSOR.name) name = reader.readString()
    else if (field === TENSOR.rawData) bytes = reader.readBytes()
  }, null)
  if (type === FLOAT32 && bytes.length === sizes.reduce((product, size) => product * size, 4))
    tensors.set(name, { sizes, numbers: new Float32Array(new Uint8Array(bytes).buffer) })
}

function readEntry(reader: PbfReader, metadata: OnnxFile['metadata']): void {
  let [key, value] = ['', '']
  reader.readMessage((field) => {
    if (field === ENTRY.key) key = reader.readString()
    else if (field === ENTRY.value) value = reader.readString()
  }, null)
  metadata.set(key, value)
}

/** Throws for bytes that are no protocol buffer. */
export function readOnnx(bytes: Uint8Array): OnnxFile {
  const file: OnnxFile = { metadata: new Map(), tensors: new Map() }
  const reader = new PbfReader(bytes)
  reader.readFields((field) => {
    if (field === MODEL.metadata) readEntry(reader, file.metadata)
    else if (field === MODEL.graph)
      reader.readMessage((part) => {
        if (part === GRAPH.initializer) readTensor(reader, file.tensors)
      }, null)
  }, null)
  return file
}
