// A game with an error is read only in part. If it were written out unmarked, it would look like a complete game.

import { firstError, type GameRecord, type Problem, tagValue } from './record'
import { UNREAD_TAG } from './tags'

export function isMarkedUnread(record: GameRecord): boolean {
  return tagValue(record, UNREAD_TAG) !== undefined
}

/** Adds the first error as an `Unread` tag, so that every copy of the record still reads as an error. */
export function markUnread(record: GameRecord, problems: readonly Problem[]): GameRecord {
  const error = firstError(problems)
  if (!error || isMarkedUnread(record)) return record
  return { ...record, tags: [...record.tags, [UNREAD_TAG, error.message]] }
}

/**
 * The first error that kept part of the text from being read. An `Unread` tag does not count, since the text around it
 * is read in full.
 */
export function firstReadingError(problems: readonly Problem[]): Problem | undefined {
  return firstError(problems.filter(({ code }) => code !== 'marked-unread'))
}
