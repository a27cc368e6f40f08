// The test oracle: a slow, direct implementation of the rules, which shares no code with the engines under test.
// A point holds 0 if it is empty, 1 for Black and 2 for White.

export class NaiveGame {
  player = 1
  captures = { 1: 0, 2: 0 }
  /** The point of the one stone that the last move captured, if it captured exactly one. */
  lastSingleCapture = -1

  constructor([X, Y, Z]) {
    this.stones = Array(X * Y * Z).fill(0)
    this.adjacent = this.stones.map((_, p) => {
      const x = Math.floor(p / (Y * Z))
      const y = Math.floor(p / Z) % Y
      const z = p % Z
      const around = [-1, 1].flatMap((d) => [
        [x + d, y, z],
        [x, y + d, z],
        [x, y, z + d],
      ])
      return around
        .filter(([a, b, c]) => a >= 0 && a < X && b >= 0 && b < Y && c >= 0 && c < Z)
        .map(([a, b, c]) => (a * Y + b) * Z + c)
    })
  }

  /** Flood-fills from `start` over points of its colour. It returns those points, and the colours that border them. */
  region(stones, start) {
    const points = new Set([start])
    const border = new Set()
    for (const p of points) {
      for (const q of this.adjacent[p]) {
        if (stones[q] === stones[start]) points.add(q)
        else border.add(stones[q])
      }
    }
    return { points: [...points], border }
  }

  /** Returns the board and the captured stones after a move at this point, or undefined if that is illegal. */
  attempt(point) {
    if (this.stones[point] !== 0) return undefined
    const stones = [...this.stones]
    const taken = []
    stones[point] = this.player
    for (const q of this.adjacent[point]) {
      if (stones[q] !== 3 - this.player) continue
      const { points, border } = this.region(stones, q)
      if (border.has(0)) continue
      taken.push(...points)
      for (const p of points) stones[p] = 0
    }
    if (!this.region(stones, point).border.has(0)) return undefined
    if (point === this.lastSingleCapture && taken.length === 1) return undefined
    return { stones, taken }
  }

  legalPoints() {
    return [...this.stones.keys()].filter((point) => this.attempt(point))
  }

  isEye(point) {
    return this.adjacent[point].every((q) => this.stones[q] === this.player)
  }

  /** A negative move is a pass. */
  play(move) {
    const result = move < 0 ? { stones: this.stones, taken: [] } : this.attempt(move)
    if (!result) throw new Error(`${move} is illegal`)
    this.stones = result.stones
    this.captures[this.player] += result.taken.length
    this.lastSingleCapture = result.taken.length === 1 ? result.taken[0] : -1
    this.player = 3 - this.player
    return this
  }

  playAll(moves) {
    for (const move of Array.from(moves)) this.play(move)
    return this
  }

  /** Returns the colour that owns each point, or 0 if the point is neutral. */
  owners() {
    return this.stones.map((stone, point) => {
      if (stone !== 0) return stone
      const { border } = this.region(this.stones, point)
      return border.size === 1 ? [...border][0] : 0
    })
  }

  area() {
    const owners = this.owners()
    const count = (owner) => owners.filter((each) => each === owner).length
    return { black: count(1), white: count(2), neutral: count(0) }
  }
}
