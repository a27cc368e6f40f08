/** Canadian byo-yomi, as GTP's `time_settings` gives it. Times are in milliseconds. */
export interface TimeControl {
  main: number
  period: number
  /** The number of moves to be made in each period. */
  stones: number
}

/** A search may use this share of a move's time, minus the margin. The rest is left for its last step and the reply. */
const SEARCH_SHARE = 0.9
const MARGIN_MS = 100
/** Captures make room for more moves than there are empty points, so it always plans for at least this many. */
const MIN_MOVES_LEFT = 20

/** One colour's clock. It runs by itself, since a controller need not send `time_left`. */
export class GtpClock {
  private left = Infinity
  /** The number of moves still to be made in this period, or 0 in main time. */
  private stones = 0
  private readonly overtime: TimeControl | undefined

  /** There is no time limit if the period has no stones, or if both the main time and the period are 0. */
  constructor(control?: TimeControl) {
    if (!control || (control.period > 0 ? control.stones === 0 : control.main === 0)) return
    this.left = control.main
    if (control.period > 0) this.overtime = control
  }

  set(left: number, stones: number): void {
    this.left = left
    this.stones = stones
  }

  /** Returns how many milliseconds the next search may take, or undefined if there is no limit. */
  timeBudget(emptyPoints: number): number | undefined {
    const { left, stones, overtime } = this
    if (left === Infinity) return undefined
    const perStone = overtime ? overtime.period / overtime.stones : 0
    const share = stones > 0 ? left / stones : left / Math.max(MIN_MOVES_LEFT, emptyPoints / 2) + perStone
    return Math.max(0, SEARCH_SHARE * share - MARGIN_MS)
  }

  /** Takes the time of one move off the clock. */
  charge(elapsed: number): void {
    const { overtime } = this
    this.left -= elapsed
    if (this.stones === 0) {
      if (this.left > 0 || !overtime) return
      this.set(this.left + overtime.period, overtime.stones)
    }
    if (--this.stones === 0 && overtime) this.set(overtime.period, overtime.stones)
  }
}
