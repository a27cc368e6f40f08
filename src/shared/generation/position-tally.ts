import { FingerprintSet } from '../rules/fingerprint'
import type { PositionCounts } from '../rules/position-keys'

/** Enough to tell whether a batch's games repeat each other. */
const MOST_POSITIONS = 1_000_000

export class PositionCounter {
  readonly counts: PositionCounts = { total: 0, distinct: 0 }
  private readonly seen = new FingerprintSet()

  add(keys: readonly number[] = []): void {
    const { counts, seen } = this
    if (counts.total >= MOST_POSITIONS) return
    counts.total += keys.length / 2
    for (let at = 0; at < keys.length; at += 2) counts.distinct += Number(seen.add(keys[at], keys[at + 1]))
  }
}
