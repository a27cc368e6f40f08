import { excerpt } from '../../format'
import { t } from '../../messages'
import { BLACK, type Colour, EMPTY, type Move, PASS, WHITE } from '../../rules/moves'
import type { Point, Shape } from '../../rules/shape'
import { narrowed } from '../full-width'
import type { ReadErrorCode } from '../problem-codes'
import { readSgfPoint, readSgfPoints } from './terms'
import type { SgfNode } from './tree'

/** One thing that happens along a line of an SGF game. */
export type Step = { offset: number } & (
  | { kind: 'fork'; variation: SgfNode }
  | { kind: 'setup'; stone: Colour | typeof EMPTY; points: Point[] }
  | { kind: 'move'; colour: Colour; move: Move }
  | { kind: 'comment'; text: string }
  | { kind: 'marks' }
  | { kind: 'fault'; code: ReadErrorCode; message: string }
)

const SETUPS = [
  ['AE', EMPTY],
  ['AB', BLACK],
  ['AW', WHITE],
] as const
const MARKUP = new Set(['LB', 'TR', 'SQ', 'CR', 'MA', 'AR', 'LN'])

/** A node, and its first children all the way down. */
export function lineFrom(first: SgfNode): SgfNode[] {
  const nodes: SgfNode[] = []
  for (let node: SgfNode | undefined = first; node; node = node.fault ? undefined : node.children[0])
    nodes.push(node)
  return nodes
}

function strayPoint(offset: number, text: string): Step {
  return {
    offset,
    kind: 'fault',
    code: 'off-board',
    message: t('"{text}" is not a point of this board.', { text: excerpt(text) }),
  }
}

function moveStep(shape: Shape, offset: number, colour: Colour, value: string): Step {
  const text = narrowed(value).trim()
  const isPass =
    text === '' || text.toLowerCase() === 'pass' || (text === 'tt' && shape[0] <= 19 && shape[1] <= 19)
  const move = isPass ? PASS : readSgfPoint(shape, text)
  return move === undefined ? strayPoint(offset, text) : { offset, kind: 'move', colour, move }
}

/** What happens from a node to the end of its line. */
export function stepsFrom(first: SgfNode, shape: Shape): Step[] {
  const steps: Step[] = []
  for (const { offset, properties, children, fault } of lineFrom(first)) {
    for (const [key, stone] of SETUPS) {
      for (const value of properties.get(key) ?? []) {
        const points = value.trim() === '' ? [] : readSgfPoints(shape, narrowed(value))
        steps.push(points ? { offset, kind: 'setup', stone, points } : strayPoint(offset, value))
      }
    }
    for (const [key, values] of properties) {
      if (MARKUP.has(key) && values.some(Boolean)) steps.push({ offset, kind: 'marks' })
      if (key === 'B' || key === 'W')
        for (const value of values) steps.push(moveStep(shape, offset, key === 'B' ? BLACK : WHITE, value))
    }
    for (const text of properties.get('C') ?? []) steps.push({ offset, kind: 'comment', text: text.trim() })
    if (fault) steps.push({ kind: 'fault', code: 'bad-sgf', ...fault })
    else
      for (const variation of children.slice(1))
        steps.push({ offset: variation.offset, kind: 'fork', variation })
  }
  return steps
}
