// Recognizes scores and prose among the moves of a TGN game.

import type { Shape } from '../rules/shape'
import { coordinateLength, readMove } from './coordinates'
import { RESULT } from './tokens'

/** Matches the start of a line that is a comment in other formats. */
export const REMARK = /#|%|\/\//y

/** The number in a `;` comment that holds nothing else. */
export function readScore(comment: string): number | undefined {
  const trimmed = comment.trim()
  const match = trimmed.length < 30 ? /^([+\-−–]?) ?(\d+(?:[.,]\d+)?)[\s`\p{Cc}]*$/u.exec(trimmed) : null
  if (!match) return undefined
  const size = Number(match[2].replace(',', '.'))
  return match[1] === '' || match[1] === '+' || size === 0 ? size : -size
}

/**
 * Whether a line is a title or a remark, and not moves. Inside a game an unclear line counts as moves, so that a
 * mistyped move is an error. After the score or the result, it counts as prose.
 */
export function isProse(shape: Shape, line: string, isConcluded: boolean): boolean {
  const movetext = line.slice(0, 200).split(/[;{(]/)[0]
  if (/^[1-9]\d*\s?[.…)]/.test(movetext)) return false
  const words = movetext.split(/[\s,)`!?]+/).filter((word) => word !== '' && !/^([1-9]\d*|\$\d+$)/.test(word))
  const isMove = (word: string): boolean => readMove(shape, word).move !== undefined
  RESULT.lastIndex = 0
  if (RESULT.test(movetext)) return false
  if (isConcluded) return !words.every(isMove)
  return (
    2 * words.filter((word) => word.length === coordinateLength(shape) || isMove(word)).length < words.length
  )
}
