// Identifies games across scans of a folder, in which their row numbers change.
import type { Library } from './library'
import { COLUMN, FLAG } from './rows'

/** A game's file, as a path inside the folder, and a key within that file. */
export type GameId = [file: string, key: string]

/**
 * In a file of many games, the key is the game's hash, since games may be inserted before it. A file's only game gets a
 * constant key, so that it is still found after an edit.
 */
function keyOf(library: Library, row: number): string {
  return library.get(row, COLUMN.flags) & FLAG['many-games']
    ? `${library.get(row, COLUMN.exact)} ${library.get(row, COLUMN.exact + 1)}`
    : 'alone'
}

export function gameIdsOf(library: Library, rows: Iterable<number>): GameId[] {
  return Array.from(rows, (row) => [library.fileOf(row).name, keyOf(library, row)])
}

/** Returns the rows of these games in ascending order. Games that no longer exist are left out. */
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

/** Maps rows of one scan to the rows of the same games in a later scan of the folder. */
export function remapRows(from: Library, rows: Iterable<number>, to: Library): number[] {
  return findGames(to, gameIdsOf(from, rows))
}
