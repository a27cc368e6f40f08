import { onnx } from 'onnx-proto'

const TYPES = {
  float32: 1,
  uint8: 2,
  int8: 3,
  int16: 5,
  int32: 6,
  int64: 7,
  bool: 9,
  float16: 10,
  float64: 11,
  bfloat16: 16,
}

/** Builds an ONNX graph. Each method returns the name of the value that it adds. */
export class GraphBuilder {
  graph = { name: 'stand-in', node: [], initializer: [], input: [], output: [] }

  input(name, type, sizes) {
    const dim = sizes.map((size) => (typeof size === 'number' ? { dimValue: size } : { dimParam: size }))
    this.graph.input.push({ name, type: { tensorType: { elemType: TYPES[type], shape: { dim } } } })
    return name
  }

  floats(floatData, dims = [floatData.length]) {
    return this.constant({ dataType: TYPES.float32, dims, floatData })
  }

  integers(int64Data, dims = [int64Data.length]) {
    return this.constant({ dataType: TYPES.int64, dims, int64Data })
  }

  constant(tensor) {
    const name = `constant${this.graph.initializer.length}`
    this.graph.initializer.push({ name, ...tensor })
    return name
  }

  /** Adds an operator, whose attributes must be integers. */
  op(opType, input, attributes = {}, name = `value${this.graph.node.length}`) {
    const attribute = Object.entries(attributes).map(([name, i]) => ({ name, type: 2, i }))
    this.graph.node.push({ opType, input, output: [name], attribute })
    return name
  }

  toFloat(value, type = 'float32') {
    return this.op('Cast', [value], { to: TYPES[type] })
  }

  finish(outputs, type = 'float32') {
    for (const [name, value] of Object.entries(outputs)) {
      this.op('Identity', [value], {}, name)
      this.graph.output.push({ name, type: { tensorType: { elemType: TYPES[type] } } })
    }
    return onnx.ModelProto.encode({ irVersion: 7, opsetImport: [{ version: 14 }], graph: this.graph }).finish()
  }
}

/**
 * Builds a model that gives every position these logits and value. With `mixes`, the rows of a batch affect each other.
 */
export function constantModel(logits, { value = 0, shape = ['X', 'Y', 'Z'], batch = 'B', mixes = false } = {}) {
  const g = new GraphBuilder()
  const planes = g.toFloat(g.input('planes', 'uint8', [batch, 3, ...shape]))
  const stones = g.op('ReduceSum', [g.op('Flatten', [planes]), g.integers([1])])
  const zeros = g.op('Mul', [stones, g.floats([0])])
  const interference = g.op('Sin', [
    g.op('Mul', [g.op('ReduceSum', [stones]), g.floats(logits.map((_, i) => (mixes ? i : 0)))]),
  ])
  return g.finish({
    policy: g.op('Add', [g.op('Add', [zeros, g.floats(logits)]), interference]),
    value: g.op('Add', [zeros, g.floats([value])]),
  })
}
