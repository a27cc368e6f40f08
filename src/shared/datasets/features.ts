// Computes a network's input features, in the layout of an npz export.

import type { Board } from '../rules/board'
import { BLACK, NOWHERE, WHITE } from '../rules/moves'
import { perShape, pointCount } from '../rules/shape'
import type { Position } from '../rules/territory'
import { threadHeap } from '../wasm'

interface Exports extends Record<'STONES' | 'GROUPS' | 'LIBERTIES' | 'LEGAL', WebAssembly.Global> {
  setShape(x: number, y: number, z: number): void
  findGroups(): void
  findLegal(player: number): void
}

/** The WebAssembly module, set to one shape, with views of its arrays. */
interface GroupFinder extends Record<'stones' | 'liberties' | 'legal', Uint8Array> {
  wasm: Exports
  groups: Int16Array
}

/** The module holds one shape at a time, so the cache does too. */
const finderFor = perShape((shape): GroupFinder => {
  const heap = threadHeap()
  const { wasm } = heap.instanceOf<Exports>('groups')
  const points = pointCount(shape)
  const [stones, liberties, legal] = [wasm.STONES, wasm.LIBERTIES, wasm.LEGAL].map(
    ({ value }) => new Uint8Array(heap.buffer, value, points),
  )
  wasm.setShape(...shape)
  return { wasm, stones, liberties, legal, groups: new Int16Array(heap.buffer, wasm.GROUPS.value, points) }
}, 1)

/** Writes three planes starting at `at`: Black's stones, White's stones, and the ko point. */
export function writePlanes(
  { stones, ko }: Pick<Board, 'stones' | 'ko'>,
  planes: Uint8Array,
  at: number,
): void {
  const points = stones.length
  for (let point = 0; point < points; point++) {
    planes[at + point] = stones[point] & BLACK
    planes[at + points + point] = (stones[point] & WHITE) >> 1
    planes[at + 2 * points + point] = 0
  }
  if (ko !== NOWHERE) planes[at + 2 * points + ko] = 1
}

/**
 * Writes two values for each point, starting at `at`: the id of its group or empty region, which is the lowest point in
 * it, and that group's number of liberties, capped at 255.
 */
export function writeGroups(
  { shape, stones }: Position,
  groups: Int16Array,
  liberties: Uint8Array,
  at: number,
): void {
  const found = finderFor(shape)
  found.stones.set(stones)
  found.wasm.findGroups()
  groups.set(found.groups, at)
  liberties.set(found.liberties, at)
}

/**
 * Writes one row of groups and liberties, and of the action mask, which is 1 for each legal point and for the pass. The
 * module finds the legal points from the groups that it has just found.
 */
export function writeGroupsAndMask(
  board: Board,
  groups: Int16Array,
  liberties: Uint8Array,
  mask: Uint8Array,
  row: number,
): void {
  const points = board.stones.length
  const at = (points + 1) * row
  const { wasm, legal } = finderFor(board.shape)
  writeGroups(board, groups, liberties, points * row)
  wasm.findLegal(board.player)
  mask.set(legal, at)
  if (board.ko !== NOWHERE) mask[at + board.ko] = 0
  mask[at + points] = 1
}
