// Checks a graph's inputs against the contract in docs/models.md, and builds their tensors.

import { INPUT_ROWS, type InputName, type InputValues, inputsOf } from '../../shared/datasets/observations'
import { UsageError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import type { Board } from '../../shared/rules/board'
import { type Shape, showShape } from '../../shared/rules/shape'
import type { OnnxGraph, OnnxTensor } from './runtime'

const WIDE = ['int16', 'int32', 'int64', 'float32', 'float64']
/** The types that can hold each input's values. */
const INPUT_TYPES: Record<InputName, string[]> = {
  planes: ['uint8', 'int8', 'bool', 'float16', ...WIDE],
  player: ['int8', 'float16', ...WIDE],
  passed: ['uint8', 'int8', 'bool', 'float16', ...WIDE],
  liberties: ['uint8', 'float16', ...WIDE],
  // Float16 cannot count all the points of a large board.
  groups: WIDE,
  komi: ['float16', 'float32', 'float64'],
}

const CONVERSIONS: Record<string, (values: InputValues) => OnnxTensor['data']> = {
  bool: (values) => new Uint8Array(values),
  uint8: (values) => new Uint8Array(values),
  int8: (values) => new Int8Array(values),
  int16: (values) => new Int16Array(values),
  int32: (values) => new Int32Array(values),
  int64: (values) => BigInt64Array.from(values, BigInt),
  float32: (values) => new Float32Array(values),
  float64: (values) => new Float64Array(values),
}

/** Converts values to the type that a graph declares for them. The graph itself takes float32 in place of float16. */
export function tensorOf(values: InputValues, declared: string, dims: number[]): OnnxTensor {
  const type = (declared === 'float16' ? 'float32' : declared) as OnnxTensor['type']
  return { type, data: CONVERSIONS[type](values), dims }
}

export function checkInputs({ path, inputs }: OnnxGraph): void {
  for (const { name, type } of inputs) {
    if (!Object.hasOwn(INPUT_TYPES, name))
      throw new UsageError(
        msg('model.unknownInput', '{path} has the unknown input "{name}". A model may take: {choices}.', {
          path,
          name,
          choices: Object.keys(INPUT_TYPES).join(', '),
        }),
      )
    const types = INPUT_TYPES[name as InputName]
    if (!types.includes(type))
      throw new UsageError(
        msg('model.badInputType', '{path} takes {name} as {type}. It must be one of: {types}.', {
          path,
          name,
          type,
          types: types.join(', '),
        }),
      )
  }
}

export function declaredBoardOf({ inputs }: OnnxGraph): Shape | undefined {
  const boards = inputs.map(({ shape }) => (shape.length > 3 ? shape.slice(-3) : ['open']))
  return boards.find((sizes) => sizes.every((size) => typeof size === 'number')) as Shape | undefined
}

export function checkInputSizes({ path, inputs }: OnnxGraph, shape: Shape): void {
  for (const { name, shape: declared } of inputs) {
    const row = INPUT_ROWS[name as InputName](shape)
    const sizes = declared.slice(1)
    const isRightRank = sizes.length === row.length
    const fits = isRightRank && sizes.every((size, i) => typeof size === 'string' || size === row[i])
    if (fits || declared.length === 0) continue
    const board = sizes.slice(-3) as unknown as Shape
    throw new UsageError(
      isRightRank && board.join() !== shape.join()
        ? msg('model.wrongBoard', '{path} is for the board {board}, not {shape}.', {
            path,
            board: showShape(board),
            shape: showShape(shape),
          })
        : msg('model.badInputShape', '{path} takes {name} as [{declared}]. It must be [{value}].', {
            path,
            name,
            declared: declared.join(', '),
            value: ['B', ...row].join(', '),
          }),
    )
  }
}

/** Builds the input tensors for a batch. All of its boards must have the same shape. */
export function feedsOf({ inputs }: OnnxGraph, boards: Board[], komis: number[]): Record<string, OnnxTensor> {
  const [{ shape }] = boards
  const needsGroups = inputs.some(({ name }) => name === 'groups' || name === 'liberties')
  const arrays = inputsOf(shape, boards, komis, needsGroups)
  return Object.fromEntries(
    inputs.map(({ name, type }) => {
      const dims = [boards.length, ...INPUT_ROWS[name as InputName](shape)]
      return [name, tensorOf(arrays[name as InputName], type, dims)]
    }),
  )
}
