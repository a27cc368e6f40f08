import { translatable } from '../messages'
import type { Refusal } from '../rules/board'

// Programs and filters depend on these codes, so they must never change.

/** Each error's display name, and whether it is an illegal move or unreadable text. */
export const ERRORS = {
  occupied: { kind: 'illegal', name: translatable('On an occupied point') },
  ko: { kind: 'illegal', name: translatable('Retakes a ko') },
  suicide: { kind: 'illegal', name: translatable('Suicide') },
  'after-end': { kind: 'illegal', name: translatable('After the end') },
  'illegal-setup': { kind: 'illegal', name: translatable('Impossible setup') },
  'off-board': { kind: 'unreadable', name: translatable('Off the board') },
  'not-a-move': { kind: 'unreadable', name: translatable('Not a move') },
  'cut-off': { kind: 'unreadable', name: translatable('Truncated') },
  'bad-board': { kind: 'unreadable', name: translatable('No such board') },
  'bad-setup': { kind: 'unreadable', name: translatable('Unreadable setup') },
  'bad-sgf': { kind: 'unreadable', name: translatable('Broken SGF') },
  'marked-unread': { kind: 'unreadable', name: translatable('Marked as unread') },
  'too-large': { kind: 'unreadable', name: translatable('Too large') },
  'no-game': { kind: 'unreadable', name: translatable('No game') },
} as const
export type ReadErrorCode = keyof typeof ERRORS
export const ERROR_CODES = Object.keys(ERRORS) as ReadErrorCode[]

/** The code of each kind of warning. */
export const WARNING_CODES = { score: 'wrong-score', spelling: 'spelling', encoding: 'encoding' } as const
export type ProblemCode = ReadErrorCode | (typeof WARNING_CODES)[keyof typeof WARNING_CODES]

export function codeOfRefusal(refusal: Refusal): ReadErrorCode {
  return refusal === 'over' ? 'after-end' : refusal === 'outside' ? 'off-board' : refusal
}

/**
 * The error code for a word that is not a move. `width` is the length of a coordinate, and `isLast` says whether the
 * text ends with the word.
 */
export function codeOfWord(word: string, width: number, isLast: boolean): ReadErrorCode {
  const plain = word.toLowerCase()
  const isCoordinate = /^[a-z0-9]+$/.test(plain)
  if (isLast && ((isCoordinate && plain.length < width) || /^(P|Pa|Pas|Re?s?i?g?)$/.test(word)))
    return 'cut-off'
  return isCoordinate && plain.length >= width && plain.length <= 3 ? 'off-board' : 'not-a-move'
}
