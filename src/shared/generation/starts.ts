// Samples the start positions of a batch's games from the games that `--from` names.

import type { Range } from '../options'
import { Random } from '../random'
import type { Move } from '../rules/moves'
import { type Ending, SETTLED_COVER } from '../rules/result'
import { packShape, pointCount, type Shape, unpackShape } from '../rules/shape'

/** The moves that lead to a start position. They are kept in the generated game's record. */
export interface Start {
  shape: Shape
  moves: Move[]
}

/**
 * The source games, each truncated to its longest allowed start. Game i has the moves from `offsets[i]` up to
 * `offsets[i + 1]`.
 */
export interface GamePrefixes {
  /** Each game's shape, encoded by `packShape`. */
  shapes: Int32Array
  offsets: Uint32Array
  moves: Int16Array
}

/** Starts are drawn from random streams of their own, apart from those for the moves and the komi. */
const FIRST_STREAM = 2 ** 45

/** Whether `--from` holds a game's TGN instead of a path, which is how the window passes a game. */
export function isGameText(from: string): boolean {
  return /^\s*\[Board\s[^\]]*\](\s|$)/.test(from)
}

/** Returns the most moves of a game that a start may keep, or undefined if the game offers no start position. */
export function maxStartLength(
  shape: Shape,
  moves: number,
  ending: Ending,
  at: Range | undefined,
): number | undefined {
  // A board with a single stone also counts as settled, so such a game is over only if the board is nearly full.
  const isOver =
    ending === 'settled' ? moves >= Math.floor(SETTLED_COVER * pointCount(shape)) : ending !== 'unfinished'
  if (!at) return isOver ? undefined : moves
  const length = Math.min(at[1], isOver ? moves - 1 : moves)
  return length >= at[0] ? length : undefined
}

export class StartSampler {
  /** `least` is the fewest moves to keep, and defaults to all of them. `games` lists the indexes to draw from. */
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

  /** Draws a game uniformly, and then the number of its moves to keep. */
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
