// The small pieces of TGN movetext, as people spell them.

import type { Shape } from '../rules/shape'
import { coordinateLength, readMove } from './coordinates'
import { RESULT } from './tokens'

/** Lines that other formats use for remarks. */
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
 * Whether a line is a title or a remark, rather than moves. Inside a game the benefit of the doubt goes to
 * moves, so that a mistyped one is an error. Once the score or result has been given, it goes to prose.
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
