/** A 32-bit integer hash (xorshift and multiply), in which each input bit affects every output bit. */
export function mix32(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad)
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97)
  return bits ^ (bits >>> 15)
}

/**
 * A seeded pseudorandom generator: Chris Doty-Humphrey's SFC32. A seed has many independent streams, so that each game
 * of a batch can have its own. The sequences must never change, because they decide the games that a seed gives.
 */
export class Random {
  private readonly state = new Int32Array(4)

  constructor(seed: number, stream = 0) {
    this.reset(seed, stream)
  }

  /** The seed and the stream are whole numbers from 0 to 2^53 − 1. */
  reset(seed: number, stream: number): void {
    let a = mix32(seed | 0)
    let b = mix32(stream | 0)
    let c = mix32((seed / 2 ** 32) | 0)
    let count = (1 + stream / 2 ** 32) | 0
    // The generator is warmed up by twelve rounds of `bits`. They run on local variables, since every game pays for
    // them.
    for (let round = 0; round < 12; round++) {
      const result = (a + b + count++) | 0
      a = b ^ (b >>> 9)
      b = (c + (c << 3)) | 0
      c = (((c << 21) | (c >>> 11)) + result) | 0
    }
    const { state } = this
    state[0] = a
    state[1] = b
    state[2] = c
    state[3] = count
  }

  /** Returns an unsigned 32-bit integer. */
  bits(): number {
    const { state } = this
    const result = (state[0] + state[1] + state[3]++) | 0
    state[0] = state[1] ^ (state[1] >>> 9)
    state[1] = state[2] + (state[2] << 3)
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result
    return result >>> 0
  }

  /** Returns a number in the interval [0, 1). */
  fraction(): number {
    return this.bits() / 2 ** 32
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit)
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]
  }

  shuffle<T>(items: T[]): T[] {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1)
      ;[items[i], items[j]] = [items[j], items[i]]
    }
    return items
  }
}

/** Returns a random seed, for a user who gave none. */
export function freshSeed(): number {
  return Math.floor(Math.random() * 2 ** 32)
}
