// The positions that `--from` starts a batch's games in.

import type { Range } from '../options'
import { Random } from '../random'
import type { Move } from '../rules/moves'
import type { Ending } from '../rules/result'
import { packShape, pointCount, type Shape, unpackShape } from '../rules/shape'

/** The first moves of a game, which stay in its record. */
export interface Start {
  shape: Shape
  moves: Move[]
}

/** Games, each cut after the last move that a start may have. Game i runs from `offsets[i]` to `offsets[i + 1]`. */
export interface GamePrefixes {
  /** Packed. */
  shapes: Int32Array
  offsets: Uint32Array
  moves: Int16Array
}

/** Apart from the streams that play, and from komi's. */
const FIRST_STREAM = 2 ** 45

/** `--from` takes a game's text in place of a path, as the window gives it. */
export function isGameText(from: string): boolean {
  return /^\s*\[Board\s[^\]]*\](\s|$)/.test(from)
}

/** How many of a game's moves a start may have. Undefined if the game offers none. */
export function maxStartLength(
  shape: Shape,
  moves: number,
  ending: Ending,
  at: Range | undefined,
): number | undefined {
  // A lone stone settles the board too, but play goes on until it is nearly full.
  const isOver = ending === 'settled' ? moves >= Math.floor(0.9 * pointCount(shape)) : ending !== 'unfinished'
  if (!at) return isOver ? undefined : moves
  const length = Math.min(at[1], isOver ? moves - 1 : moves)
  return length >= at[0] ? length : undefined
}

export class StartSampler {
  /** Without `least`, a start is all the moves of its game. `games` are the ones that are drawn from. */
  constructor(
    private readonly prefixes: GamePrefixes,
    private readonly least: number | undefined,
    private readonly games: Int32Array = prefixes.shapes.map((_, game) => game),
  ) {}

  get shapes(): Shape[] {
    return [...new Set(this.prefixes.shapes)].sort((a, b) => a - b).map(unpackShape)
  }

  on(shape: Shape): StartSampler {
    const code = packShape(shape)
    return new StartSampler(
      this.prefixes,
      this.least,
      this.games.filter((game) => this.prefixes.shapes[game] === code),
    )
  }

  /** Draws a game evenly, and then one of its starts. */
  draw(seed: number, index: number): Start {
    const { shapes, offsets, moves } = this.prefixes
    const random = new Random(seed, FIRST_STREAM + index)
    const game = this.games[random.below(this.games.length)]
    const most = offsets[game + 1] - offsets[game]
    const least = this.least ?? most
    const end = offsets[game] + least + random.below(most - least + 1)
    return { shape: unpackShape(shapes[game]), moves: Array.from(moves.subarray(offsets[game], end)) }
  }

  drawAll(seed: number, first: number, end: number): Start[] {
    return Array.from({ length: end - first }, (_, game) => this.draw(seed, first + game))
  }
}
