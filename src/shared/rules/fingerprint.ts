import { mix32 } from '../random'
import { RESIGN } from './moves'
import { flattenSetup, type Game } from './setup'
import { packShape } from './shape'

/**
 * Writes a 64-bit hash of a game to `target[at]` and `target[at + 1]`. It decides which split of a dataset a game goes
 * to, so it must never change.
 */
export function writeFingerprint({ shape, setup, moves: played }: Game, target: Int32Array, at: number): void {
  // A setup is hashed as moves followed by a resignation. No real game has moves after one, so the two cannot be
  // confused.
  const moves = setup ? [...flattenSetup(setup), RESIGN, ...played, RESIGN] : played
  let low = packShape(shape)
  let high = moves.length
  for (let i = 0; i < moves.length; i += 2) {
    const pair = (moves[i] + 3) | (i + 1 < moves.length ? (moves[i + 1] + 3) << 16 : 0)
    const mixed = Math.imul(low ^ pair, 0x9e3779b1)
    low = high ^ (mixed >>> 15)
    high = (Math.imul(high, 0x2c1b3c6d) + mixed) | 0
  }
  target[at] = mix32(low + mix32(high))
  target[at + 1] = mix32(high ^ target[at]) || 1
}

/** The most fingerprints per integer of the array. A fingerprint takes two integers, so the load factor is 0.75. */
const MAX_LOAD = 0.375

/**
 * A hash set of fingerprints with linear probing, at 11 to 21 bytes each. A high word of zero marks a free slot, since
 * no fingerprint has one.
 */
export class FingerprintSet {
  private slots: Int32Array
  private size = 0
  /** `prefetch` stores its result here, so that the compiler cannot optimize its reads away. */
  protected touched = 0

  /** Preallocates room for `expected` fingerprints. */
  constructor(expected = 0) {
    this.slots = new Int32Array(2 ** Math.max(11, Math.ceil(Math.log2(expected / MAX_LOAD))))
  }

  /** Adds a fingerprint, and returns false if it was already in the set. */
  add(low: number, high: number): boolean {
    const { slots } = this
    const mask = slots.length - 1
    let at = (low << 1) & mask
    for (; slots[at + 1] !== 0; at = (at + 2) & mask)
      if (slots[at] === low && slots[at + 1] === high) return false
    slots[at] = low
    slots[at + 1] = high
    if (++this.size > slots.length * MAX_LOAD) this.grow()
    return true
  }

  /** Reads the slots of some keys ahead of time, so that their cache misses overlap. */
  prefetch(keys: Int32Array, from: number, to: number): void {
    const { slots } = this
    const mask = slots.length - 1
    let touched = 0
    for (let at = from; at < to; at += 2) touched |= slots[(keys[at] << 1) & mask]
    this.touched = touched
  }

  has(low: number, high: number): boolean {
    const { slots } = this
    const mask = slots.length - 1
    for (let at = (low << 1) & mask; slots[at + 1] !== 0; at = (at + 2) & mask)
      if (slots[at] === low && slots[at + 1] === high) return true
    return false
  }

  private grow(): void {
    const old = this.slots
    this.slots = new Int32Array(old.length * 2)
    this.size = 0
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.add(old[at], old[at + 1])
  }
}
