import type { Library } from './library'
import { COLUMN, FLAG } from './rows'

/** Names a game apart from any one scan: by its file's path in the folder, and by a key within that file. */
export type GameId = [file: string, key: string]

/** A game is known by its moves, since others may have been put before it. One that is alone may have been edited. */
function keyOf(library: Library, row: number): string {
  return library.get(row, COLUMN.flags) & FLAG['many-games']
    ? `${library.get(row, COLUMN.exact)} ${library.get(row, COLUMN.exact + 1)}`
    : 'alone'
}

export function gameIdsOf(library: Library, rows: Iterable<number>): GameId[] {
  return Array.from(rows, (row) => [library.fileOf(row).name, keyOf(library, row)])
}

/** The rows of these games, in ascending order. A game that has gone has none. */
export function findGames(library: Library, ids: GameId[]): number[] {
  const wanted = new Map<string, Map<string, number>>()
  for (const [name, key] of ids) {
    const games = wanted.get(name) ?? new Map<string, number>()
    wanted.set(name, games.set(key, (games.get(key) ?? 0) + 1))
  }
  const found: number[] = []
  for (let row = 0; row < library.count; row++) {
    const games = wanted.get(library.fileOf(row).name)
    const left = games?.get(keyOf(library, row)) ?? 0
    if (left === 0) continue
    games?.set(keyOf(library, row), left - 1)
    found.push(row)
  }
  return found
}

/** The rows that some games of one scan have in a later scan of the same folder. */
export function remapRows(from: Library, rows: Iterable<number>, to: Library): number[] {
  return findGames(to, gameIdsOf(from, rows))
}
