import { Random, scramble } from '../random'
import { Board } from './board'
import { BLACK, RESIGN } from './moves'
import type { Game } from './setup'
import type { Point } from './shape'
import { packShape, perShape, pointCount } from './shape'
import { canonicalShape, mapsToCanonical } from './symmetry'

// Keys that tell positions apart, up to symmetry. A position is the stones and the player to move.

export interface PositionCounts {
  total: number
  /** Up to symmetry. */
  distinct: number
}

/** For each stone, its two random words in every image of the board on the canonical shape. */
const wordsOf = perShape((shape) => {
  const [maps, points] = [mapsToCanonical(shape), pointCount(shape)]
  const random = new Random(packShape(canonicalShape(shape)))
  const drawn = new Int32Array(4 * points + 4).map(() => random.bits())
  const width = 2 * maps.length
  const stones = new Int32Array(2 * points * width)
  for (let stone = 0; stone < 2 * points; stone++)
    for (const [image, map] of maps.entries()) {
      const from = 2 * (2 * map[stone >> 1] + (stone & 1))
      stones.set(drawn.subarray(from, from + 2), stone * width + 2 * image)
    }
  return { stones, width, turns: drawn.subarray(4 * points) }
}, 32)

/** There is one before each move but a Resign, as in the arrays of an export. */
export function positionCountOf({ moves }: Pick<Game, 'moves'>): number {
  return moves.length - Number(moves.at(-1) === RESIGN)
}

/**
 * Two numbers for each position of a game, for a `FingerprintSet`. They are the least of Zobrist's hashes of its images,
 * which leaves some 58 bits. Not for storing.
 */
export function positionKeysOf(game: Game): Int32Array {
  const { stones, width, turns } = wordsOf(game.shape)
  const keys = new Int32Array(2 * positionCountOf(game))
  const board = Board.after(game.shape, [], game.setup)
  const hashes = new Int32Array(width)
  const hashed = new Uint8Array(board.stones.length)

  function toggle(point: Point, colour: number): void {
    const from = (2 * point + colour - BLACK) * width
    for (let i = 0; i < width; i++) hashes[i] ^= stones[from + i]
    hashed[point] ^= colour
  }
  function catchUp(): void {
    for (let point = 0; point < hashed.length; point++)
      if (hashed[point] !== board.stones[point]) toggle(point, hashed[point] | board.stones[point])
  }

  catchUp()
  for (let ply = 0; 2 * ply < keys.length; ply++) {
    const [move, player] = [game.moves[ply], board.player]
    let least = 0
    for (let i = 2; i < width; i += 2)
      if (hashes[i] < hashes[least] || (hashes[i] === hashes[least] && hashes[i + 1] < hashes[least + 1]))
        least = i
    keys[2 * ply] = hashes[least + 1] ^ turns[player - BLACK]
    keys[2 * ply + 1] = scramble(hashes[least] ^ turns[2 + player - BLACK]) || 1
    const taken = board.captures[player]
    board.play(move)
    if (move >= 0) toggle(move, player)
    if (board.captures[player] !== taken) catchUp()
  }
  return keys
}
