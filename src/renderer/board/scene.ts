// A scene describes what a board shows, as plain data. Screens build scenes, and the 3D view and the slices draw
// them.

import { t } from '../../shared/messages'
import { groupAt } from '../../shared/rules/groups'
import { BLACK, EMPTY, WHITE } from '../../shared/rules/moves'
import type { Point, Shape } from '../../shared/rules/shape'
import { measureArea, NEUTRAL, type Position } from '../../shared/rules/territory'

export type Glyph = 'ring' | 'dot' | 'disc' | 'cross' | 'square' | 'triangle' | 'diamond' | 'block'

/** A glyph or a text that is drawn on a point. */
export interface Mark {
  point: Point
  glyph?: Glyph
  colour: string
  text?: string
  textColour?: string
  /** Whether stones in front of the mark hide it. By default, a mark is drawn on top of everything. */
  isDepthTested?: boolean
  /** The label of this kind of mark in the legend. */
  name?: string
}

export interface Scene {
  shape: Shape
  stones: Uint8Array
  /** The owner of each point: `BLACK`, `WHITE`, `NEUTRAL`, or 0 to show none. */
  owners?: Uint8Array
  /** The confidence in each point's owner, from 0 to 1. It is present only if the owners are an estimate. */
  certainty?: ArrayLike<number>
  /**
   * A heat map, with a CSS colour and a strength from 0 to 1 for each point. A point whose colour is '' is not drawn.
   */
  heat?: { colours: string[]; strengths: number[] }
  /** The point whose layer the slices show when they have no room for all layers. */
  centre?: Point
  marks: Mark[]
}

/**
 * The board's colours. Both themes share them, because the background is a mid-tone in each. The lists for stones,
 * areas, outlines and links are indexed by `BLACK`, `WHITE` and, where it applies, `NEUTRAL`.
 */
export const PALETTE = {
  stones: ['', '#1b1d22', '#f7f5f0'],
  /**
   * Blue and amber differ in lightness as the stones do, and remain distinct with all common kinds of colour
   * blindness.
   */
  areas: ['', '#2a6fe8', '#ffb92e', '#8b929e'],
  outlines: ['', '#071c4d', '#6b3d00', '#3d434d'],
  /** Links are thin, so they need a lighter blue to show on a dark background. */
  links: ['', '#5c9dff', '#ffb92e'],
  eye: '#ffffff',
  /** The background colour and the line colour of a layer, in each view. */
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
  uncertain: '#c9d0dc',
}

/**
 * Returns the owner of each point. Neutral points are marked only when they are under a quarter of the board. Before
 * that, they are mostly just points where nobody has played yet.
 */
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

/** Returns the marks for the hovered point. For a stone, they cover its whole group and the group's liberties. */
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
