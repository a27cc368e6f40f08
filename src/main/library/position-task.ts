import { join } from 'node:path'
import { type Sampling, sampleMask } from '../../shared/datasets/sample'
import { MAX_MOVE_BUCKETS } from '../../shared/library/position-report'
import { komiOf } from '../../shared/notation/outcome'
import { gameOf } from '../../shared/notation/record'
import type { GameSearches } from '../../shared/players/stored-search'
import { entropyOf } from '../../shared/players/stored-search'
import { Board } from '../../shared/rules/board'
import { positionKeysOf } from '../../shared/rules/position-keys'
import type { Game } from '../../shared/rules/setup'
import { measureArea, scoreOf } from '../../shared/rules/territory'
import { hasSearches, readSearchesOf } from '../games/search-file'
import type { TaskContext } from '../jobs/task'
import type { GamePointer } from './stored-games'
import { readSurvivingGames } from './stored-games'

export interface HashedGames {
  /**
   * The hash of every position, game after game, as two 32-bit words each. A position outside the sample has a high
   * word of 0, which no real hash has.
   */
  keys: Int32Array
  /** How many positions each game has. */
  lengths: Int32Array
  /**
   * For each move number: the number of recorded searches, the sum of their policies' entropy, and the same sum for
   * uniform policies.
   */
  searches: [count: number, entropy: number, uniform: number][]
}

function addSearches(sums: HashedGames['searches'], game: Game, searches: GameSearches): void {
  const board = Board.after(game.shape, [], game.setup)
  for (const [ply, search] of searches.entries()) {
    if (search) {
      const at = Math.min(ply, MAX_MOVE_BUCKETS)
      const [count, entropy, uniform] = sums[at] ?? [0, 0, 0]
      sums[at] = [count + 1, entropy + entropyOf(search), uniform + Math.log(board.legalPoints().length + 1)]
    }
    board.play(game.moves[ply])
  }
}

export function hashPositions(
  { pointers, withSearches, sampling }: { pointers: GamePointer[]; withSearches: boolean; sampling?: Sampling },
  { check }: TaskContext,
): HashedGames {
  const parts: Int32Array[] = []
  const searches: HashedGames['searches'] = []
  let file = { name: '', isSearched: false }
  for (const { pointer, record, board } of readSurvivingGames(pointers, check)) {
    const game = gameOf(record)
    const path = join(pointer.root, pointer.name)
    if (withSearches && path !== file.name) file = { name: path, isSearched: hasSearches(path) }
    const found = file.isSearched && readSearchesOf(path, game, scoreOf(measureArea(board)), komiOf(record))
    if (Array.isArray(found)) addSearches(searches, game, found)
    const keys = positionKeysOf(game)
    const sample = sampling && sampleMask(pointer.fingerprint, keys.length / 2, sampling)
    sample?.forEach((isTaken, ply) => {
      keys[2 * ply + 1] *= isTaken
    })
    parts.push(keys)
  }
  const lengths = Int32Array.from(parts, ({ length }) => length / 2)
  const keys = new Int32Array(2 * lengths.reduce((sum, length) => sum + length, 0))
  let at = 0
  for (const part of parts) {
    keys.set(part, at)
    at += part.length
  }
  return { keys, lengths, searches }
}
