/** A timer that can be stopped and started again, and keeps what it had left. */
export class Countdown {
  private remaining: number
  private running: { since: number; timer: NodeJS.Timeout } | undefined

  constructor(
    private readonly milliseconds: number,
    private readonly onZero: () => void,
  ) {
    this.remaining = milliseconds
  }

  /** At least 1 until it has fired. */
  get left(): number {
    return Math.max(1, Math.round(this.remaining - (this.running ? performance.now() - this.running.since : 0)))
  }

  start(): void {
    this.running ??= { since: performance.now(), timer: setTimeout(this.onZero, this.remaining) }
  }

  stop(): void {
    this.remaining = this.left
    clearTimeout(this.running?.timer)
    this.running = undefined
  }

  reset(): void {
    this.stop()
    this.remaining = this.milliseconds
  }
}
