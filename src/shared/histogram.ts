import { ensureCapacity } from './arrays'
import { MAX_AXIS } from './rules/shape'

/** The number of games whose value lies between `from` and `to`, inclusive. */
export interface Bin {
  from: number
  to: number
  count: number
}

const MAX_BINS = 40

/** Values are shifted up by this much, so that the lowest score (Black owns all of the largest board) has index 0. */
const OFFSET = MAX_AXIS ** 3

/** Counts each game length or score exactly, and groups the counts into bins on request. */
export class Histogram {
  private counts: Int32Array = new Int32Array(0)
  private least = Infinity
  private most = -Infinity
  private total = 0
  private sum = 0

  add(value: number): void {
    this.counts = ensureCapacity(this.counts, value + OFFSET + 1)
    this.least = Math.min(this.least, value)
    this.most = Math.max(this.most, value)
    this.counts[value + OFFSET]++
    this.total++
    this.sum += value
  }

  get mean(): number {
    return this.total === 0 ? 0 : this.sum / this.total
  }

  get range(): [least: number, most: number] {
    return this.total === 0 ? [0, 0] : [this.least, this.most]
  }

  /** Groups the values into bins whose width is a round number. Empty bins are left out. */
  bins(): Bin[] {
    return this.group((value, width) => {
      const from = Math.floor(value / width) * width
      return [from, from + width - 1]
    })
  }

  /**
   * Groups scores into bins that extend from 0 in both directions, so that a bin holds one colour's leads or only ties.
   */
  scoreBins(): Bin[] {
    return this.group((score, width) => {
      if (score === 0) return [0, 0]
      const most = Math.ceil(Math.abs(score) / width) * width
      return score > 0 ? [most - width + 1, most] : [-most, width - most - 1]
    })
  }

  private group(edgesOf: (value: number, width: number) => [from: number, to: number]): Bin[] {
    const [least, most] = this.range
    const rough = (most - least + 1) / MAX_BINS
    const power = 10 ** Math.max(0, Math.floor(Math.log10(rough)))
    const width = power * ([1, 2, 4, 5, 10].find((step) => step * power >= rough) ?? 10)
    const bins: Bin[] = []
    for (let value = this.least; value <= this.most; value++) {
      if (this.counts[value + OFFSET] === 0) continue
      const [from, to] = edgesOf(value, width)
      if (bins.at(-1)?.from !== from) bins.push({ from, to, count: 0 })
      bins[bins.length - 1].count += this.counts[value + OFFSET]
    }
    return bins
  }
}
