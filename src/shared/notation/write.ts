import { showSigned } from '../format'
import { Board } from '../rules/board'
import type { Move } from '../rules/moves'
import type { Setup } from '../rules/setup'
import { makeShape, type Shape } from '../rules/shape'
import { measureArea, scoreOf } from '../rules/territory'
import { type Cursor, type Line, lineOf, type PathStep } from '../rules/tree'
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

/** A callback that receives the position of each move in the text. */
export type MoveLocator = (cursor: Cursor, start: number, end: number) => void

export function makeTgn(record: GameRecord): string {
  return makeLocatedTgn(record)
}

export function makeLocatedTgn(
  { shape, setup, tags, line: main, result, statedScore }: GameRecord,
  locate?: MoveLocator,
): string {
  let text = makeHeader(shape, tags, setup)

  /** The main line is written with one pair of moves on each line of text, and a variation without line breaks. */
  function addLine(line: Line, path: readonly PathStep[], firstPly: number): void {
    if (0 in line.comments) text += makeComment(line.comments[0])
    line.moves.forEach((move, index) => {
      const ply = firstPly + index
      const isBlack = ply % 2 === 0
      if (index > 0 || 0 in line.comments) text += isBlack && path.length === 0 ? '\n' : ' '
      if (isBlack || index === 0 || index - 1 in line.variations)
        text += `${(ply >> 1) + 1}${isBlack ? '.' : '...'} `
      const start = text.length
      text += makeMove(shape, move)
      locate?.({ path, played: index + 1 }, start, text.length)
      if (index + 1 in line.comments) text += ` ${makeComment(line.comments[index + 1])}`
      line.variations[index]?.forEach((branch, variation) => {
        text += ' ('
        addLine(branch, [...path, { at: index, variation }], ply)
        text += ')'
      })
    })
  }

  addLine(main, [], firstPlyOf(setup))
  if (main.moves.length > 0 || 0 in main.comments) text += '\n'
  if (result) text += `${result}\n`
  return statedScore === null ? text : `${text}; ${showSigned(statedScore)}\n`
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

/** The date in the local time zone, as the Date tag writes it. */
export function makeDate(date: Date): string {
  const parts = [date.getFullYear(), date.getMonth() + 1, date.getDate()]
  return parts.map((part) => String(part).padStart(2, '0')).join('.')
}
