// The arrays that describe a batch of positions to a model. They are written by the same code as an export's arrays.

import type { Board } from '../rules/board'
import { pointCount, type Shape } from '../rules/shape'
import { signOfOwner } from '../rules/territory'
import { writeGroups, writeGroupsAndMask, writePlanes } from './features'
import type { NumpyArrays } from './numpy'

/** The inputs of the contract in docs/models.md, each with its dimensions after the batch. */
export const INPUT_ROWS = {
  planes: (shape) => [3, ...shape],
  player: () => [],
  passed: () => [],
  liberties: (shape) => [...shape],
  groups: (shape) => [...shape],
  komi: () => [],
} satisfies Record<string, (shape: Shape) => number[]>

export type InputName = keyof typeof INPUT_ROWS

export interface Inputs extends Record<'planes' | 'passed' | 'liberties', Uint8Array> {
  player: Int8Array
  groups: Int16Array
  komi: Float32Array
}

export type InputValues = Inputs[InputName]

/** All the boards must have this shape. `groups` and `liberties` stay 0 without `needsGroups` or a `mask` to fill. */
export function inputsOf(
  shape: Shape,
  boards: readonly Board[],
  komis: readonly number[],
  needsGroups: boolean,
  mask?: Uint8Array,
): Inputs {
  const points = pointCount(shape)
  const planes = new Uint8Array(3 * points * boards.length)
  const liberties = new Uint8Array(points * boards.length)
  const groups = new Int16Array(points * boards.length)
  const player = new Int8Array(boards.length)
  const passed = new Uint8Array(boards.length)
  const komi = new Float32Array(boards.length)
  for (const [row, board] of boards.entries()) {
    writePlanes(board, planes, 3 * points * row)
    if (mask) writeGroupsAndMask(board, groups, liberties, mask, row)
    else if (needsGroups) writeGroups(board, groups, liberties, points * row)
    player[row] = signOfOwner(board.player)
    passed[row] = Number(board.passes > 0)
    komi[row] = komis[row] ?? 0
  }
  return { planes, player, passed, liberties, groups, komi }
}

/** Returns the inputs as Python gets them, with an `action_mask` that is 1 for each legal point and for the pass. */
export function observationsOf(shape: Shape, boards: readonly Board[], komis: readonly number[]): NumpyArrays {
  const points = pointCount(shape)
  const mask = new Uint8Array((points + 1) * boards.length)
  const inputs = Object.entries(inputsOf(shape, boards, komis, true, mask)).map(([name, data]) => [
    name,
    { data, shape: [boards.length, ...INPUT_ROWS[name as InputName](shape)] },
  ])
  return { ...Object.fromEntries(inputs), action_mask: { data: mask, shape: [boards.length, points + 1] } }
}
