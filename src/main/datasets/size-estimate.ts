// Chooses the sample from which the size of an export is estimated. Encoding it must be quick even for one game on the
// largest board.

import type { ExportFormat } from '../../shared/datasets/options'
import type { ExportPartition } from '../../shared/datasets/plan'
import type { Library } from '../../shared/library/library'
import { COLUMN } from '../../shared/library/rows'
import { pointCount, unpackShape } from '../../shared/rules/shape'
import { symmetriesOf } from '../../shared/rules/symmetry'

export interface SizeSample {
  rows: number[]
  /** Only one block of positions in this many is written. */
  stride: number
  /** The number of positions in the sampled games, divided by the number that are written. */
  scale: number
}

const SAMPLE_GAMES = 60
/** The budget for an `npz` sample, in positions times points. */
const SAMPLE_POINTS = 30_000_000
/** Consecutive rows compress well because they are alike, so positions are sampled in blocks of this many. */
const BLOCK_PLIES = 50

export function isSampled(ply: number, stride: number): boolean {
  return Math.floor(ply / BLOCK_PLIES) % stride === stride >> 1
}

/** Returns an evenly spaced sample of some games. Its size is in proportion to their share of all the `kept` games. */
export function sizeSampleOf(
  library: Library,
  { rows: all, isAugmented }: ExportPartition,
  kept: number,
  format: ExportFormat,
): SizeSample {
  const evenly = (size: number): number[] =>
    Array.from({ length: size }, (_, i) => all[Math.floor((i * all.length) / size)])
  const lengthsOf = (rows: number[]): number[] => rows.map((row) => library.get(row, COLUMN.moves))
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)
  const usual = evenly(Math.min(all.length, Math.ceil((SAMPLE_GAMES * all.length) / kept)))
  // In an `npz` export, all these games have the same board.
  const shape = unpackShape(library.get(all[0], COLUMN.shape))
  const excessOf = (rows: number[]): number =>
    (sum(lengthsOf(rows)) * pointCount(shape) * (isAugmented ? symmetriesOf(shape).length : 1)) / SAMPLE_POINTS
  if (format !== 'npz' || excessOf(usual) <= 1) return { rows: usual, stride: 1, scale: 1 }
  const rows = evenly(Math.ceil(usual.length / excessOf(usual)))
  const lengths = lengthsOf(rows)
  const stride = Math.max(1, Math.floor(Math.min(excessOf(rows), Math.max(...lengths) / BLOCK_PLIES)))
  const written = sum(
    lengths.map((length) => Array.from({ length }).filter((_, ply) => isSampled(ply, stride)).length),
  )
  return { rows, stride, scale: sum(lengths) / written || 1 }
}
