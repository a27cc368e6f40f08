import { scramble } from '../random'

/** Then about one position in 16 is suspected wrongly, at most. */
const SLOTS_A_POSITION = 16
/** Two bits each, which makes 256 MB. */
const MOST_SLOTS = 2 ** 30

/**
 * Tells the positions that come up once from those that may repeat, by their keys. It never misses a repeat. Past
 * some 70 million positions it grows no more, and only suspects more of them. Threads share its memory.
 */
export class RepeatFilter {
  /** How many different positions it suspects, at least. */
  candidateCount = 0
  private readonly mask: number

  constructor(readonly words: Int32Array) {
    this.mask = 16 * words.length - 1
  }

  static create(positions: number): RepeatFilter {
    const slots = Math.min(MOST_SLOTS, 2 ** Math.ceil(Math.log2(SLOTS_A_POSITION * (positions + 1))))
    return new RepeatFilter(new Int32Array(new SharedArrayBuffer(slots / 4)))
  }

  add(low: number, high: number): void {
    const slot = this.slotOf(low, high)
    const count = this.countAt(slot)
    if (count < 2) this.words[slot >> 4] += 1 << (2 * (slot & 15))
    if (count === 1) this.candidateCount++
  }

  mayRepeat(low: number, high: number): boolean {
    return this.countAt(this.slotOf(low, high)) === 2
  }

  private slotOf(low: number, high: number): number {
    return scramble(low ^ scramble(high)) & this.mask
  }

  private countAt(slot: number): number {
    return (this.words[slot >> 4] >>> (2 * (slot & 15))) & 3
  }
}
