import { basename, join } from 'node:path'
import { writeGroups } from '../../shared/datasets/features'
import type { NumpyArray } from '../../shared/datasets/numpy'
import { mix32 } from '../../shared/random'
import { pointCount } from '../../shared/rules/shape'
import { makeNpz } from '../datasets/npz'
import { StoredShard } from '../datasets/stored-shard'
import { writeAtomically } from '../files/atomic'
import type { TaskContext } from '../jobs/task'

const HELD_OUT_ONE_IN = 10

function featuresOf(shard: StoredShard, { check }: TaskContext): Record<string, NumpyArray> {
  const { shape, count } = shard
  const points = pointCount(shape)
  const groups = new Int16Array(count * points)
  const liberties = new Uint8Array(count * points)
  const passed = new Uint8Array(count)
  for (let row = 0; row < count; row++) {
    check()
    writeGroups({ shape, stones: shard.stonesAt(row) }, groups, liberties, row * points)
    passed[row] = Number(shard.hasPassed(row))
  }
  return {
    passed: { data: passed, shape: [count] },
    liberties: { data: liberties, shape: [count, ...shape] },
    groups: { data: groups, shape: [count, ...shape] },
  }
}

function rowsOf({ data, shape: [count, ...sizes] }: NumpyArray, rows: number[]): NumpyArray {
  const width = data.length / count
  const chosen = data.slice(0, rows.length * width)
  for (const [place, row] of rows.entries())
    chosen.set(data.subarray(row * width, (row + 1) * width) as never, place * width)
  return { data: chosen, shape: [rows.length, ...sizes] }
}

/**
 * Copies a shard into a split of the export `to`, and adds the features that it lacks. Without a `split`, one game in
 * ten goes to the validation split. Returns the number of games in each split.
 */
export function completeShard(
  { path, to, split }: { path: string; to: string; split?: string },
  context: TaskContext,
): Record<string, number> {
  const shard = new StoredShard(path)
  const arrays = Object.entries({
    ...shard.arrays,
    ...('groups' in shard.arrays ? {} : featuresOf(shard, context)),
  })
  const gameAt = (row: number): number => shard.number('game', row) as number
  const splitOf = (row: number): string =>
    split ?? ((mix32(gameAt(row)) >>> 0) % HELD_OUT_ONE_IN === 0 ? 'validation' : 'train')
  const games: Record<string, number> = {}
  for (const name of ['train', 'validation']) {
    const rows = [...Array(shard.count).keys()].filter((row) => splitOf(row) === name)
    games[name] = new Set(rows.map(gameAt)).size
    const chosen = Object.fromEntries(arrays.map(([key, array]) => [key, rowsOf(array, rows)]))
    if (rows.length > 0) writeAtomically(join(to, name, basename(path)), makeNpz(chosen))
  }
  return games
}
