import { showSigned } from '../format'
import { Board } from '../rules/board'
import type { Move } from '../rules/moves'
import type { Setup } from '../rules/setup'
import { makeShape, type Shape } from '../rules/shape'
import { measureArea, scoreOf } from '../rules/territory'
import { type Line, lineOf } from '../rules/tree'
import { makeMove } from './coordinates'
import type { GameRecord, Tag } from './record'
import { firstPlyOf, setupTagsOf } from './setup-tags'
import { LEADING_TAGS, makeTag } from './tags'
import { makeComment } from './tokens'

export const STYLES = ['full', 'compact'] as const
export type Style = (typeof STYLES)[number]

/** The tags and the blank line under them. A game with no tag but Board and its setup gets the compact style. */
export function makeHeader(shape: Shape, tags: readonly Tag[], setup?: Setup): string {
  const board = tags.length === 0 ? `[Board ${makeShape(shape)}]` : makeTag(['Board', shape.join('x')])
  const firstOther = tags.findIndex(([name]) => !LEADING_TAGS.includes(name))
  const lines = tags.map(makeTag)
  lines.splice(firstOther < 0 ? tags.length : firstOther, 0, board, ...setupTagsOf(shape, setup).map(makeTag))
  return `${lines.join('\n')}\n\n`
}

/** `separator` goes before each move of Black's: the main line has a pair a line, a variation runs on. */
function makeLine(shape: Shape, line: Line, firstPly: number, separator: string): string {
  let text = 0 in line.comments ? makeComment(line.comments[0]) : ''
  let needsNumber = true
  line.moves.forEach((move, index) => {
    const ply = firstPly + index
    const isBlack = ply % 2 === 0
    if (text !== '') text += isBlack ? separator : ' '
    if (isBlack || needsNumber) text += `${(ply >> 1) + 1}${isBlack ? '.' : '...'} `
    text += makeMove(shape, move)
    if (index + 1 in line.comments) text += ` ${makeComment(line.comments[index + 1])}`
    for (const variation of line.variations[index] ?? []) text += ` (${makeLine(shape, variation, ply, ' ')})`
    needsNumber = index in line.variations
  })
  return text
}

export function makeTgn({ shape, setup, tags, line, result, statedScore }: GameRecord): string {
  const score = statedScore === null ? '' : `; ${showSigned(statedScore)}`
  const body = [makeLine(shape, line, firstPlyOf(setup), '\n'), result ?? '', score].filter(
    (part) => part !== '',
  )
  return makeHeader(shape, tags, setup) + body.map((part) => `${part}\n`).join('')
}

/** A record of legal moves, with the score that they lead to. */
export function recordOf(
  shape: Shape,
  moves: readonly Move[],
  tags: readonly Tag[] = [],
  setup?: Setup,
): GameRecord {
  const statedScore = scoreOf(measureArea(Board.after(shape, moves, setup)))
  return { shape, tags, line: lineOf(moves), statedScore, result: null, ...(setup && { setup }) }
}

/** The local day, as the Date tag writes it. */
export function makeDate(date: Date): string {
  const parts = [date.getFullYear(), date.getMonth() + 1, date.getDate()]
  return parts.map((part) => String(part).padStart(2, '0')).join('.')
}
