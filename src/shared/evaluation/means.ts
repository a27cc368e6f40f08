// The positions of a game are no independent samples: they share a winner, and most of their stones.

export interface Mean {
  mean: number
  /** Half the width of the 95% interval. Null for a single game. */
  interval: number | null
  positions: number
  games: number
}

/** A mean over positions, whose interval is that of a ratio of two sums over games. */
export class ClusteredMean {
  private games = 0
  private total = 0
  private count = 0
  private totalSquares = 0
  private countSquares = 0
  private products = 0

  /** One game's sum over `count` of its positions. */
  add(total: number, count: number): void {
    if (count === 0) return
    this.games++
    this.total += total
    this.count += count
    this.totalSquares += total ** 2
    this.countSquares += count ** 2
    this.products += total * count
  }

  get value(): Mean | undefined {
    const { games, count } = this
    if (games === 0) return undefined
    const mean = this.total / count
    const spread = Math.max(0, this.totalSquares - 2 * mean * this.products + mean ** 2 * this.countSquares)
    const interval = games > 1 ? (1.96 * Math.sqrt((spread * games) / (games - 1))) / count : null
    return { mean, interval, positions: count, games }
  }
}
