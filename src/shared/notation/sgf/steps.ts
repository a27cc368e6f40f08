// Flattens one line of an SGF tree into a list of steps, which `read.ts` then replays under Trigo's rules.

import { excerpt } from '../../format'
import { msg, type Translatable } from '../../messages'
import { BLACK, type Colour, EMPTY, type Move, PASS, WHITE } from '../../rules/moves'
import type { Point, Shape } from '../../rules/shape'
import { toHalfWidth } from '../full-width'
import type { ReadErrorCode } from '../problem-codes'
import { commentCommandsOf } from './comment-commands'
import type { GameInfo } from './game-info'
import { FILE_KEYS, PLAY_KEYS, readSgfPoint, readSgfPoints } from './properties'
import { lineFrom, type SgfNode } from './tree'

/** One thing that happens along a line of an SGF game. */
export type SgfStep = { offset: number } & (
  | { kind: 'fork'; variation: SgfNode }
  | { kind: 'setup'; stone: Colour | typeof EMPTY; points: Point[] }
  | { kind: 'move'; colour: Colour; move: Move }
  | { kind: 'comment'; text: string }
  | { kind: 'error'; code: ReadErrorCode; message: Translatable }
)

const SETUPS = [
  ['AE', EMPTY],
  ['AB', BLACK],
  ['AW', WHITE],
] as const

function strayPoint(offset: number, text: string): SgfStep {
  return {
    offset,
    kind: 'error',
    code: 'off-board',
    message: msg('sgf.badPoint', '"{text}" is not a point of this board.', { text: excerpt(text) }),
  }
}

function moveStep(shape: Shape, offset: number, colour: Colour, value: string): SgfStep {
  // Nearly every move is two plain letters, which need no tidying.
  const point = readSgfPoint(shape, value)
  if (point !== undefined) return { offset, kind: 'move', colour, move: point }
  const text = toHalfWidth(value).trim()
  const isPass =
    text === '' || text.toLowerCase() === 'pass' || (text === 'tt' && shape[0] <= 19 && shape[1] <= 19)
  const move = isPass ? PASS : readSgfPoint(shape, text)
  return move === undefined ? strayPoint(offset, text) : { offset, kind: 'move', colour, move }
}

/** The steps from a node to the end of its line. */
export function stepsFrom(first: SgfNode, shape: Shape, info: GameInfo): SgfStep[] {
  const steps: SgfStep[] = []
  for (const { offset, properties, children, syntaxError } of lineFrom(first)) {
    for (const [key, stone] of SETUPS) {
      for (const value of properties.get(key) ?? []) {
        const points = value.trim() === '' ? [] : readSgfPoints(shape, toHalfWidth(value))
        steps.push(points ? { offset, kind: 'setup', stone, points } : strayPoint(offset, value))
      }
    }
    const commands: string[][] = []
    for (const [key, values] of properties) {
      if (key === 'B' || key === 'W')
        for (const value of values) steps.push(moveStep(shape, offset, key === 'B' ? BLACK : WHITE, value))
      else if (key && !PLAY_KEYS.has(key) && !FILE_KEYS.has(key))
        commands.push(commentCommandsOf(shape, key, info.untaken(values)))
    }
    for (const text of properties.get('C') ?? []) steps.push({ offset, kind: 'comment', text: text.trim() })
    if (commands.length > 0) steps.push({ offset, kind: 'comment', text: commands.flat().join('\n') })
    if (syntaxError) steps.push({ kind: 'error', code: 'bad-sgf', ...syntaxError })
    else
      for (const variation of children.slice(1))
        steps.push({ offset: variation.offset, kind: 'fork', variation })
  }
  return steps
}
