// A thin wrapper around ONNX Runtime, in its WebAssembly build or its native one. It converts float16 at the boundary,
// so all other code sees float32.

import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { setFlagsFromString } from 'node:v8'
import { Float16Array } from '@petamoriken/float16'
import type * as Ort from 'onnxruntime-web'
import { messageOf, UsageError, UserError } from '../../shared/errors'
import { type Message, msg, optionName } from '../../shared/messages'
import type { Runtime } from '../../shared/players/names'
import { NO_ADDRESS_SPACE } from '../../shared/wasm'
import { bundlePath, unpackedPath } from '../bundle'
import { codeOf } from '../files/io-errors'
import { notRunnable } from './onnx-check'
import { readOnnx } from './onnx-file'

/** An input or an output of a graph. A dynamic dimension is given by its name. */
export interface TensorInfo {
  name: string
  type: string
  shape: readonly (number | string)[]
}

export type OnnxTensor = Pick<Ort.Tensor, 'type' | 'data' | 'dims'>

/** One ONNX file, ready to run. */
export interface OnnxGraph {
  path: string
  inputs: TensorInfo[]
  outputs: TensorInfo[]
  /** Runs the graph. It takes and returns float32 where the graph has float16. */
  run(feeds: Record<string, OnnxTensor>): Promise<Record<string, OnnxTensor>>
  release(): Promise<void>
}

const NATIVE = 'onnxruntime-node'
const BFLOAT16 = msg(
  'model.bfloat16',
  "it computes in bfloat16, which the runtime lacks. Export it as float32 or float16. In TrigoRL, set dtype to float32 in the run's config.yaml, and take the tree export, NAME_tree.onnx",
)

/**
 * The runtime has functions of up to 500 kB that do little work. V8 counts their size as work, and would spend seconds
 * and 70 MB on optimising them, which even the process's exit waits for. This larger budget prevents that, and the hot
 * loops still use it up at once.
 */
const TIERING = '--wasm-tiering-budget=200000000'

async function loadWasm(): Promise<typeof Ort> {
  setFlagsFromString(TIERING)
  const ort = await import('onnxruntime-web')
  const stem = unpackedPath('../runtime/ort-wasm-simd-threaded')
  ort.env.logLevel = 'fatal'
  ort.env.wasm.numThreads = 1
  ort.env.wasm.wasmPaths = { mjs: pathToFileURL(`${stem}.mjs`).href, wasm: pathToFileURL(`${stem}.wasm`).href }
  return ort
}

/** The library reads the process's own environment, which only the main thread can change. */
export function silenceTelemetry(): void {
  process.env.ORT_DISABLE_TELEMETRY = '1'
}

function loadNative(): typeof Ort {
  silenceTelemetry()
  for (const from of [bundlePath('index.js'), join(process.cwd(), 'index.js')]) {
    try {
      return createRequire(from)(NATIVE)
    } catch (error) {
      if (codeOf(error) !== 'MODULE_NOT_FOUND' || !messageOf(error).includes(`'${NATIVE}'`))
        throw new UserError(
          msg('model.nativeRuntimeBroken', '{native} is installed, but does not load: {cause}', {
            native: NATIVE,
            cause: messageOf(error).split('\n')[0],
          }),
        )
    }
  }
  throw new UsageError(
    msg(
      'model.nativeRuntimeMissing',
      '{option} needs {name}. Run "npm install {name}" in this folder or beside the workbench, with ONNXRUNTIME_NODE_INSTALL=skip set so that it downloads no CUDA files.',
      { option: optionName('runtime', 'native'), name: NATIVE },
    ),
  )
}

let wasm: Promise<typeof Ort> | undefined
let lastCall: Promise<unknown> = Promise.resolve()

/** The WebAssembly runtime has one stack, so its calls must not overlap. */
function enqueue<T>(call: () => Promise<T>): Promise<T> {
  const result = lastCall.then(call)
  lastCall = result.catch(() => {})
  return result
}

/** Returns the runtime's error message without its codes and source locations. */
function causeOf(error: unknown): string {
  return messageOf(error)
    .replace(/^.*ERROR_MESSAGE: |\S+\.(cc|h):\d+ /g, '')
    .replace(/\s+/g, ' ')
    .slice(0, 400)
    .replace(/[. ]+$/, '')
}

function explainRefusal(path: string, bytes: Buffer, error: unknown): UsageError {
  const cause = causeOf(error)
  const reasons: [boolean, Message][] = [
    [/bfloat16/i.test(cause) || readOnnx(bytes)?.hasBfloat16 === true, BFLOAT16],
    [
      /external (data|initializer)/i.test(cause),
      msg('model.weightsMismatch', 'its weights file is truncated, or belongs to another model'),
    ],
    [/protobuf parsing failed/i.test(cause), msg('model.notOnnx', 'it is another kind of file, or truncated')],
  ]
  return notRunnable(path, reasons.find(([is]) => is)?.[1] ?? cause)
}

/** Opens an ONNX graph. `externalData` has the files of its weights, under the names that the graph gives them. */
export async function openGraph(
  path: string,
  bytes: Buffer,
  runtime: Runtime,
  externalData: { path: string; data: Buffer }[] = [],
): Promise<OnnxGraph> {
  if (runtime === 'wasm') wasm ??= loadWasm()
  const ort = runtime === 'native' ? loadNative() : await (wasm as Promise<typeof Ort>)
  const options = { intraOpNumThreads: 1, interOpNumThreads: 1, logSeverityLevel: 4, externalData } as const
  const session = await enqueue(() => ort.InferenceSession.create(bytes, options)).catch((error) => {
    if (/no available backend.*(allocate|out of memory)/is.test(messageOf(error)))
      throw new UserError(NO_ADDRESS_SPACE)
    throw explainRefusal(path, bytes, error)
  })
  const infoOf = (metadata: Ort.InferenceSession.ValueMetadata): TensorInfo =>
    metadata.isTensor ? metadata : { name: metadata.name, type: 'no tensor', shape: [] }
  const inputs = session.inputMetadata.map(infoOf)
  const float16Inputs = new Set(inputs.filter(({ type }) => type === 'float16').map(({ name }) => name))
  return {
    path,
    inputs,
    outputs: session.outputMetadata.map(infoOf),
    async run(feeds) {
      const tensors = Object.entries(feeds).map(([name, tensor]) => {
        const { type, data, dims } = float16Inputs.has(name) ? toFloat16(tensor) : tensor
        return [name, new ort.Tensor(type, data, dims)]
      })
      const outputs = await enqueue(() =>
        session.run(Object.fromEntries(tensors), { logSeverityLevel: 4 }),
      ).catch((error) => {
        const cause = causeOf(error)
        throw new UserError(
          msg('model.runFailed', '{path} failed to run: {cause}.', {
            path,
            cause: /bfloat16/i.test(cause) ? BFLOAT16 : cause,
          }),
        )
      })
      return Object.fromEntries(Object.entries(outputs).map(([name, tensor]) => [name, toFloat32(tensor)]))
    },
    release: () => enqueue(() => session.release()),
  }
}

/**
 * Returns an output's numbers, after checking that there are `count` and that all are finite. A logit may be infinite,
 * to rule out a move.
 */
export function numbersOf(
  { path }: OnnxGraph,
  outputs: Record<string, OnnxTensor>,
  name: string,
  count: number,
): Float32Array | Float64Array {
  const { type, data, dims } = outputs[name]
  if (type !== 'float32' && type !== 'float64')
    throw new UserError(
      msg('model.badOutputType', '{path} returns {name} as {type}. It must be float16, float32 or float64.', {
        path,
        name,
        type,
      }),
    )
  const numbers = data as Float32Array | Float64Array
  if (numbers.length !== count)
    throw new UserError(
      msg(
        'model.badOutputShape',
        '{path} returns {name} as [{dims}], but {count} numbers are expected. Is it for another board?',
        {
          path,
          name,
          dims: dims.join(', '),
          count,
        },
      ),
    )
  const mayBeInfinite = name === 'policy' || name === 'logits'
  for (const value of numbers)
    if (Number.isNaN(value) || !(mayBeInfinite || Number.isFinite(value)))
      throw new UserError(
        msg('model.nonFiniteOutput', '{path} returns {value} in its {name}. Its training may have diverged.', {
          path,
          value,
          name,
        }),
      )
  return numbers
}

function toFloat16({ data, dims }: OnnxTensor): OnnxTensor {
  return { type: 'float16', data: new Uint16Array(new Float16Array(data as Float32Array).buffer), dims }
}

/** Converts a float16 tensor, and returns any other unchanged. */
function toFloat32(tensor: OnnxTensor): OnnxTensor {
  if (tensor.type !== 'float16') return tensor
  const { buffer, byteOffset, length } = tensor.data as Uint16Array
  const data = Float32Array.from(new Float16Array(buffer, byteOffset, length))
  return { type: 'float32', data, dims: tensor.dims }
}
