// The size of an export is judged from a sample, which must be quick even for one game on the largest board.

import type { ExportFormat } from '../../shared/datasets/options'
import type { ExportPartition } from '../../shared/datasets/plan'
import type { Library } from '../../shared/library/library'
import { COLUMN } from '../../shared/library/rows'
import { pointCount, unpackShape } from '../../shared/rules/shape'
import { symmetriesOf } from '../../shared/rules/symmetry'

export interface SizeSample {
  rows: number[]
  /** One stretch of positions in this many is written. */
  stride: number
  /** The positions of those games, over those that are written. */
  scale: number
}

const SAMPLE_GAMES = 60
/** For arrays: positions times points. */
const SAMPLE_POINTS = 30_000_000
/** Rows pack by their likeness to the row before, so they are taken in stretches. */
const BLOCK_PLIES = 50

export function isSampled(ply: number, stride: number): boolean {
  return Math.floor(ply / BLOCK_PLIES) % stride === stride >> 1
}

/** An even sample of a portion, which has its share of the games that are `kept`. */
export function sampleOf(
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
  // The games of an npz portion share their board.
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
