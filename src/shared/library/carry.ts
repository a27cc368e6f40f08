import type { Library } from './library'
import { COLUMN, FLAG } from './rows'

/** The rows that some games of one scan have in a later scan of the same folder. A game that has gone has none. */
export function carryRows(from: Library, rows: Iterable<number>, to: Library): number[] {
  // A game is known by its moves, since others may have been put before it. One that is alone may have been edited.
  const keyOf = (library: Library, row: number): string =>
    library.get(row, COLUMN.flags) & FLAG['many-games']
      ? `${library.get(row, COLUMN.exact)} ${library.get(row, COLUMN.exact + 1)}`
      : 'alone'
  const wanted = new Map<string, Map<string, number>>()
  for (const row of rows) {
    const { name } = from.fileOf(row)
    const games = wanted.get(name) ?? new Map<string, number>()
    wanted.set(name, games.set(keyOf(from, row), (games.get(keyOf(from, row)) ?? 0) + 1))
  }
  const found: number[] = []
  for (let row = 0; row < to.count; row++) {
    const games = wanted.get(to.fileOf(row).name)
    const left = games?.get(keyOf(to, row)) ?? 0
    if (left === 0) continue
    games?.set(keyOf(to, row), left - 1)
    found.push(row)
  }
  return found
}
