// The overlays that the user can switch on, such as territory, atari and move numbers, and the scene that shows them.

import { useMemo } from 'react'
import { t } from '../../shared/messages'
import type { Board } from '../../shared/rules/board'
import { stonesInAtari } from '../../shared/rules/groups'
import { EMPTY, NOWHERE, opponentOf } from '../../shared/rules/moves'
import { persistInSettings } from '../client/persisted'
import { lastMoveMark, type Mark, ownersOf, PALETTE, type Scene } from './scene'
import type { Timeline } from './timeline'

const DEFAULT_OVERLAYS = {
  territory: true,
  lastMove: true,
  captures: true,
  ko: true,
  atari: false,
  numbers: false,
}
export type Overlays = typeof DEFAULT_OVERLAYS
export type Overlay = keyof Overlays

/** The maximum number of stones that show a move number. More would be unreadable, so the latest ones are chosen. */
const MAX_NUMBERS = 500

const storedOverlays = persistInSettings('overlays')

export function currentOverlays(): Overlays {
  return { ...DEFAULT_OVERLAYS, ...storedOverlays.get() }
}

export function useOverlays(): Overlays {
  const stored = storedOverlays.use()
  return useMemo(() => ({ ...DEFAULT_OVERLAYS, ...stored }), [stored])
}

export function toggleOverlay(name: Overlay): void {
  storedOverlays.update({ [name]: !currentOverlays()[name] })
}

function numberMarks({ moves }: Timeline, ply: number, { stones }: Board): Mark[] {
  const marks = new Map<number, Mark>()
  for (let number = ply; number > 0 && marks.size < MAX_NUMBERS; number--) {
    const point = moves[number - 1]
    if (point < 0 || stones[point] === EMPTY || marks.has(point)) continue
    marks.set(point, {
      point,
      text: String(number),
      colour: PALETTE.stones[opponentOf(stones[point] as 1 | 2)],
      isDepthTested: true,
    })
  }
  return [...marks.values()]
}

/**
 * Builds the scene of the position after `ply` moves, with the overlays that are switched on. Territory is left out
 * after the first move, when a single stone would own the whole board.
 */
export function sceneAt(timeline: Timeline, ply: number, board: Board, overlays: Overlays): Scene {
  const { shape, stones } = board
  const lastMove = timeline.moves[ply - 1] ?? NOWHERE
  const marks = overlays.numbers ? numberMarks(timeline, ply, board) : []
  const owners = overlays.territory && (ply > 1 || timeline.setup) ? ownersOf(board) : undefined
  if (overlays.atari)
    for (const point of stonesInAtari(board))
      marks.push({
        point,
        glyph: overlays.numbers ? 'ring' : 'triangle',
        colour: PALETTE.warning,
        name: t('In atari'),
      })
  if (overlays.captures && lastMove >= 0) {
    timeline.boardAt(ply - 1).stones.forEach((before, point) => {
      const isKo = overlays.ko && point === board.ko
      if (before !== EMPTY && stones[point] === EMPTY && !isKo)
        marks.push({ point, glyph: 'cross', colour: PALETTE.last, isDepthTested: true, name: t('Captured') })
    })
  }
  if (overlays.ko && board.ko !== NOWHERE)
    marks.push({ point: board.ko, glyph: 'square', colour: PALETTE.ko, name: t('Ko') })
  if (overlays.lastMove && lastMove >= 0) marks.push(lastMoveMark(lastMove, overlays.numbers ? 'ring' : 'dot'))
  return { shape, stones, owners, marks, centre: lastMove >= 0 ? lastMove : undefined }
}
