import { z } from 'zod'

/** A set of rows of one scan, as a bitmap in base64. The first bit is for row `8 * skipped`. */
export const rowSetSchema = z.object({ count: z.int().min(0), skipped: z.int().min(0), bits: z.base64() })
export type RowSet = z.infer<typeof rowSetSchema>

export const NO_ROWS: RowSet = { count: 0, skipped: 0, bits: '' }

const decoded = new WeakMap<RowSet, string>()

function bytesOf(set: RowSet): string {
  if (!decoded.has(set)) decoded.set(set, atob(set.bits))
  return decoded.get(set) as string
}

/** Builds a set. Equal rows always give an equal encoding, whatever their order. */
export function rowSetOf(rows: ArrayLike<number>): RowSet {
  const sorted = Int32Array.from(rows).sort()
  if (sorted.length === 0) return NO_ROWS
  const skipped = sorted[0] >> 3
  const bytes = new Uint8Array((sorted[sorted.length - 1] >> 3) - skipped + 1)
  for (const row of sorted) bytes[(row >> 3) - skipped] |= 1 << (row & 7)
  const count = sorted.reduce((sum, row, i) => sum + Number(row !== sorted[i - 1]), 0)
  return { count, skipped, bits: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) }
}

export function hasRow(set: RowSet, row: number): boolean {
  return ((bytesOf(set).charCodeAt((row >> 3) - set.skipped) >> (row & 7)) & 1) === 1
}

/** Lists the rows of a set in ascending order. */
export function rowsIn(set: RowSet): number[] {
  const rows: number[] = []
  const bytes = bytesOf(set)
  for (let bit = 0; bit < 8 * bytes.length; bit++)
    if ((bytes.charCodeAt(bit >> 3) >> (bit & 7)) & 1) rows.push(8 * set.skipped + bit)
  return rows
}

export function withRowToggled(set: RowSet, row: number): RowSet {
  const rows = rowsIn(set)
  return rowSetOf(hasRow(set, row) ? rows.filter((other) => other !== row) : [...rows, row])
}
