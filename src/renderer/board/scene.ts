import { t } from '../../shared/messages'
import { groupAt } from '../../shared/rules/groups'
import { BLACK, EMPTY, WHITE } from '../../shared/rules/moves'
import type { Point, Shape } from '../../shared/rules/shape'
import { measureArea, NEUTRAL, type Position } from '../../shared/rules/territory'

export type Glyph = 'ring' | 'dot' | 'disc' | 'cross' | 'square' | 'triangle' | 'diamond' | 'block'

/** Something drawn on a point. A mark is seen through the stones in front of it, unless it is `isBuried`. */
export interface Mark {
  point: Point
  glyph?: Glyph
  colour: string
  text?: string
  textColour?: string
  isDepthTested?: boolean
  /** What the legend calls marks of its kind. */
  name?: string
}

/** What the 3D view and the slices both draw. */
export interface Scene {
  shape: Shape
  stones: Uint8Array
  /** `BLACK`, `WHITE`, `NEUTRAL`, or 0 where nothing is to be said. */
  owners?: Uint8Array
  /** From 0 to 1 at each point, if the owners are an estimate. */
  certainty?: ArrayLike<number>
  /** A figure at each point, as a colour and a strength from 0 to 1. A point with no colour is left bare. */
  heat?: { colours: string[]; strengths: number[] }
  /** The point whose layer matters most, where only a few can be shown. */
  centre?: Point
  marks: Mark[]
}

/** The same in both themes: the stage behind them is a middle tone in each. */
export const PALETTE = {
  stones: ['', '#1b1d22', '#f7f5f0'],
  /** Blue and amber differ in lightness as the stones do, and stay apart under every common colour blindness. */
  areas: ['', '#2a6fe8', '#ffb92e', '#8b929e'],
  outlines: ['', '#071c4d', '#6b3d00', '#3d434d'],
  /** Thin rods need a lighter blue to show on the dark stage. */
  links: ['', '#5c9dff', '#ffb92e'],
  eye: '#ffffff',
  /** A layer's fill and its lines. */
  planes: { stones: ['#dcbd87', '#7d6236'], areas: ['#e9ecf1', '#aab2bf'], groups: ['#aeb8c7', '#8893a5'] },
  hover: '#2f9bff',
  liberty: '#12b886',
  last: '#f0435a',
  warning: '#ff8a1f',
  ko: '#a855f7',
  win: '#17803d',
  draw: '#6b7280',
  lose: '#cf2f3f',
  candidate: '#0b8457',
  quiet: '#55657f',
}

/** Neutral points are marked only once they are few: until then, they are just the empty board. */
export function ownersOf(position: Position): Uint8Array {
  const owners = new Uint8Array(position.stones.length)
  if (measureArea(position, owners).neutral >= owners.length / 4)
    for (let point = 0; point < owners.length; point++) if (owners[point] === NEUTRAL) owners[point] = 0
  return owners
}

export function lastMoveMark(point: Point, glyph: Glyph = 'dot'): Mark {
  return { point, glyph, colour: PALETTE.last, name: t('Last move') }
}

export function plainScene(position: Position, lastMove = -1): Scene {
  const { shape, stones } = position
  const isBegun = stones.indexOf(BLACK) !== stones.lastIndexOf(BLACK) || stones.includes(WHITE)
  const owners = isBegun ? ownersOf(position) : undefined
  if (lastMove < 0) return { shape, stones, owners, marks: [] }
  return { shape, stones, owners, centre: lastMove, marks: [lastMoveMark(lastMove)] }
}

export function libertyMarks(liberties: Point[]): Mark[] {
  return liberties.map((point) => ({ point, glyph: 'dot', colour: PALETTE.liberty, name: t('Liberty') }))
}

/** The point under the pointer, and for a stone its whole group and the group's liberties. */
export function hoverMarks(scene: Scene, point: Point | null): Mark[] {
  if (point === null) return []
  if (scene.stones[point] === EMPTY) return [{ point, glyph: 'ring', colour: PALETTE.hover }]
  const { stones, liberties } = groupAt(scene, point)
  return [
    ...stones.map(
      (stone): Mark => ({ point: stone, glyph: 'ring', colour: PALETTE.hover, isDepthTested: stone !== point }),
    ),
    ...libertyMarks(liberties),
  ]
}
