import { type MergedPosition, mergeOccurrences } from '../../shared/datasets/deduplication'
import { writeGroups, writePlanes } from '../../shared/datasets/features'
import { PASS } from '../../shared/rules/moves'
import { signOfOwner } from '../../shared/rules/territory'
import type { TaskContext } from '../jobs/context'
import type { ArrayLayout } from './arrays'
import { PartFiles, type PartResult } from './part-files'
import { readDuplicates } from './repeats'
import { Shard } from './shard'

export interface MergeRequest {
  /** Of one bucket. */
  files: string[]
  layout: ArrayLayout
  part: string
  folder: string
}

function writeRow(shard: Shard, merged: MergedPosition): void {
  const { data, shape, count: row } = shard
  const { stones, player, move, ply, game } = merged.first
  const targets = merged.targets()
  const points = stones.length
  writePlanes({ stones, ko: merged.ko }, data.planes as Uint8Array, 3 * points * row)
  data.player[row] = signOfOwner(player)
  data.move[row] = move === PASS ? points : move
  data.ply[row] = ply
  data.game[row] = BigInt(game.number)
  data.count[row] = merged.count
  data.score[row] = targets.score
  data.winner[row] = targets.winner
  data.komi[row] = targets.komi
  data.finished[row] = Number(targets.isFinished)
  data.scored[row] = Number(targets.isScored)
  data.ownership.set(targets.ownership, row * points)
  data.policy.set(targets.policy, row * (points + 1))
  if (data.has_search) {
    data.search_value[row] = targets.searchValue
    data.has_search[row] = Number(targets.hasSearch)
  }
  if (!data.groups) return
  data.passed[row] = Number(merged.hasPassed)
  writeGroups({ shape, stones }, data.groups as Int16Array, data.liberties as Uint8Array, row * points)
}

/** Writes each position of a bucket once, into shards of its split and its board. */
export function mergeRepeats(
  { files, layout, part, folder }: MergeRequest,
  { check }: TaskContext,
): PartResult {
  const groups = new Map<string, MergedPosition[]>()
  for (const merged of mergeOccurrences(readDuplicates(files, check))) {
    const { split, shape } = merged.first.game
    const group = groups.get(`${split} ${shape}`) ?? []
    groups.set(`${split} ${shape}`, group)
    group.push(merged)
  }
  const output = new PartFiles({ format: 'npz', folder })
  let positions = 0
  for (const group of groups.values()) {
    const { split, shape } = group[0].first.game
    const shard = new Shard(shape, layout, part, (name, bytes) => output.put(split, name, bytes))
    for (const merged of group) {
      check()
      writeRow(shard, merged)
      shard.endRow()
    }
    shard.flush()
    positions += shard.written
  }
  return { ...output.result, positions }
}
