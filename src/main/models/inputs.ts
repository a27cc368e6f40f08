// Builds the input tensors of the contract in docs/models.md, with the same code that writes an export's arrays.

import { writeGroups, writePlanes } from '../../shared/datasets/features'
import { UsageError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import type { Board } from '../../shared/rules/board'
import { type Shape, showShape } from '../../shared/rules/shape'
import { signOfOwner } from '../../shared/rules/territory'
import type { OnnxGraph, OnnxTensor } from './runtime'

const WIDE = ['int16', 'int32', 'int64', 'float32', 'float64']
/** Each input's dimensions after the batch, and the types that can hold its values. */
const INPUTS: Record<string, { row: (shape: Shape) => number[]; types: string[] }> = {
  planes: { row: (shape) => [3, ...shape], types: ['uint8', 'int8', 'bool', 'float16', ...WIDE] },
  player: { row: () => [], types: ['int8', 'float16', ...WIDE] },
  passed: { row: () => [], types: ['uint8', 'int8', 'bool', 'float16', ...WIDE] },
  liberties: { row: (shape) => [...shape], types: ['uint8', 'float16', ...WIDE] },
  // Float16 cannot count all the points of a large board.
  groups: { row: (shape) => [...shape], types: WIDE },
  komi: { row: () => [], types: ['float16', 'float32', 'float64'] },
}

type Values = Uint8Array | Int8Array | Int16Array | Float32Array
const CONVERSIONS: Record<string, (values: Values) => OnnxTensor['data']> = {
  bool: (values) => new Uint8Array(values),
  uint8: (values) => new Uint8Array(values),
  int8: (values) => new Int8Array(values),
  int16: (values) => new Int16Array(values),
  int32: (values) => new Int32Array(values),
  int64: (values) => BigInt64Array.from(values, BigInt),
  float32: (values) => new Float32Array(values),
  float64: (values) => new Float64Array(values),
}

export function checkInputs({ path, inputs }: OnnxGraph): void {
  for (const { name, type } of inputs) {
    if (!Object.hasOwn(INPUTS, name))
      throw new UsageError(
        msg('model.unknownInput', '{path} has the unknown input "{name}". A model may take: {choices}.', {
          path,
          name,
          choices: Object.keys(INPUTS).join(', '),
        }),
      )
    if (!INPUTS[name].types.includes(type))
      throw new UsageError(
        msg('model.badInputType', '{path} takes {name} as {type}. It must be one of: {types}.', {
          path,
          name,
          type,
          types: INPUTS[name].types.join(', '),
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
    const row = INPUTS[name].row(shape)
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
  const [{ shape, stones }] = boards
  const points = stones.length
  const planes = new Uint8Array(3 * points * boards.length)
  const liberties = new Uint8Array(points * boards.length)
  const groups = new Int16Array(points * boards.length)
  const needsGroups = inputs.some(({ name }) => name === 'groups' || name === 'liberties')
  for (const [row, board] of boards.entries()) {
    writePlanes(board, planes, 3 * points * row)
    if (needsGroups) writeGroups(board, groups, liberties, points * row)
  }
  const player = Int8Array.from(boards, (board) => signOfOwner(board.player))
  const passed = Uint8Array.from(boards, (board) => Number(board.passes > 0))
  const komi = Float32Array.from(boards, (_, row) => komis[row] ?? 0)
  const arrays: Record<string, Values> = { planes, player, passed, liberties, groups, komi }
  return Object.fromEntries(
    inputs.map(({ name, type: declared }) => {
      const type = (declared === 'float16' ? 'float32' : declared) as OnnxTensor['type']
      const dims = [boards.length, ...INPUTS[name].row(shape)]
      return [name, { type, data: CONVERSIONS[type](arrays[name]), dims }]
    }),
  )
}
