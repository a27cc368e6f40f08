// Pure functions that apply an edit to a game record and to the undo history.

import type { GameRecord, Tag } from '../../shared/notation/record'
import { recordOf } from '../../shared/notation/write'
import type { Move } from '../../shared/rules/moves'
import { addMove, type Cursor, cursorAt, type Line, removeMove } from '../../shared/rules/tree'
import type { GameLocation } from './store'

/** One entry of the undo or redo history. */
export interface HistoryEntry {
  /** The state that this entry restores. */
  location: GameLocation
  /** Whether the edit changed only comments, tags or the stated score, and no move. */
  isAnnotation?: boolean
  /** The move that the user added in this edit, if any. */
  added?: Cursor
}

export function isSameCursor(a: Cursor, b: Cursor): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

export function withoutRuling(tags: readonly Tag[]): Tag[] {
  return tags.filter(([name]) => name !== 'Result' && name !== 'Termination')
}

/** Returns the result that a record states, in the record's own spelling, or '' if it states none. */
export function statedResultOf({ tags, result }: GameRecord): string {
  const kept = new Set(withoutRuling(tags))
  const words = [...tags.filter((tag) => !kept.has(tag)).map(([, value]) => value.trim()), result]
  return [...new Set(words)].filter((word) => word && word !== '*').join(', ')
}

/**
 * Replaces a record's game tree. If the main line changes, the stated score and result no longer apply and are
 * dropped.
 */
export function withLine(record: GameRecord, line: Line): GameRecord {
  if (line.moves === record.line.moves) return { ...record, line }
  return { ...recordOf(record.shape, line.moves, withoutRuling(record.tags), record.setup), line }
}

/**
 * Returns the undo history after a bot has played `reply` at a location. One Undo takes back both the reply and the
 * user's move, so annotations that were made while the bot was thinking are moved before that move in the history. If
 * the bot was not answering a move of the user's, undoing such an annotation leaves the reply on the board.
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
