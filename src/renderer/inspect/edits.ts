// What an edit does to a record and to the undo history.

import type { GameRecord, Tag } from '../../shared/notation/record'
import { recordOf } from '../../shared/notation/write'
import type { Move } from '../../shared/rules/moves'
import { addMove, type Cursor, cursorAt, type Line, removeMove } from '../../shared/rules/tree'
import type { GameLocation } from './store'

/** One entry of the undo or redo history. */
export interface HistoryEntry {
  /** Where it leads. */
  location: GameLocation
  /** The edit changed comments or tags, and no move. */
  isAnnotation?: boolean
  /** The move that a person added by the edit. */
  added?: Cursor
}

export function isSameCursor(a: Cursor, b: Cursor): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

export function withoutRuling(tags: readonly Tag[]): Tag[] {
  return tags.filter(([name]) => name !== 'Result' && name !== 'Termination')
}

/** What a record says about its result, as it spells it. */
export function statedResultOf({ tags, result }: GameRecord): string {
  const kept = new Set(withoutRuling(tags))
  const words = [...tags.filter((tag) => !kept.has(tag)).map(([, value]) => value.trim()), result]
  return [...new Set(words)].filter((word) => word && word !== '*').join(', ')
}

/** When the main line changes, the score and the result that the file stated for it no longer hold. */
export function withLine(record: GameRecord, line: Line): GameRecord {
  if (line.moves === record.line.moves) return { ...record, line }
  return { ...recordOf(record.shape, line.moves, withoutRuling(record.tags), record.setup), line }
}

/**
 * The undo history once a bot has replied at `place`. One Undo takes back the reply with the person's move, so notes
 * written while the bot was thinking go before that move in the history. Where the bot answers no person's move,
 * undoing such a note leaves the reply on the board.
 */
export function undosAfterBotMove(
  undos: HistoryEntry[],
  { record, path, ply }: GameLocation,
  reply: Move,
): HistoryEntry[] {
  const cursor = cursorAt(path, ply)
  const firstNote = undos.findLastIndex(({ isAnnotation }) => !isAnnotation) + 1
  if (firstNote === undos.length) return undos
  const last = undos[firstNote - 1]
  if (!last?.added || !isSameCursor(last.added, cursor))
    return undos.map((step, index) => {
      if (index < firstNote) return step
      const { record: older } = step.location
      const location = { ...step.location, record: withLine(older, addMove(older.line, cursor, reply).root) }
      return { ...step, location }
    })
  const noted = withLine(record, removeMove(record.line, cursor))
  const before = JSON.stringify([last.location.record.tags, last.location.record.line])
  const after = JSON.stringify([noted.tags, noted.line])
  if (before === after) return undos.slice(0, firstNote)
  return [
    ...undos.slice(0, firstNote - 1),
    { location: last.location, isAnnotation: true },
    { ...last, location: { ...last.location, record: noted } },
  ]
}
