import { memo, type ReactNode, useLayoutEffect, useRef } from 'react'
import type { Look } from '../../shared/api/preferences'
import { t } from '../../shared/messages'
import { BLACK, showColour, WHITE } from '../../shared/rules/moves'
import { NEUTRAL } from '../../shared/rules/territory'
import { drawGlyph } from './glyphs'
import { type Glyph, type Mark, PAINT, type Scene } from './scene'

export interface Key {
  glyph: Glyph | 'link'
  colour: string
  outline?: string
}

const SIZE = 16

export const Swatch = memo(function Swatch({ glyph, colour, outline = '#0000' }: Key): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d') as CanvasRenderingContext2D
    pen.setTransform(2, 0, 0, 2, SIZE, SIZE)
    pen.clearRect(-SIZE, -SIZE, 2 * SIZE, 2 * SIZE)
    Object.assign(pen, { fillStyle: colour, strokeStyle: colour })
    if (glyph === 'link') pen.fillRect(-7, -2, 14, 4)
    else drawGlyph(pen, glyph, 0, 0, ['ring', 'disc', 'diamond'].includes(glyph) ? 14 : 26)
    Object.assign(pen, { strokeStyle: outline, lineWidth: 1 })
    if (glyph !== 'link') pen.stroke()
  }, [glyph, colour, outline])
  return <canvas ref={canvas} className="swatch" width={2 * SIZE} height={2 * SIZE} />
})

/** All that a scene shows besides its stones, by name. */
export function keysOf({ stones, owners, certainty }: Scene, look: Look, marks: Mark[]): Map<string, Key> {
  const keys = new Map<string, Key>()
  const paintOf = (owner: number): Omit<Key, 'glyph'> => ({
    colour: PAINT.areas[owner],
    outline: PAINT.outlines[owner],
  })
  const isTerritory = [false, false, false, false]
  for (let point = 0; owners && point < stones.length; point++) isTerritory[owners[point]] ||= !stones[point]
  for (const colour of [BLACK, WHITE] as const) {
    const values = { player: showColour(colour) }
    const area = certainty ? t("{player}'s likely area", values) : t("{player}'s area", values)
    const territory = certainty ? t("{player}'s likely territory", values) : t("{player}'s territory", values)
    if (look === 'areas') keys.set(area, { glyph: 'block', ...paintOf(colour) })
    else if (look === 'groups')
      keys.set(t("{player}'s links", values), { glyph: 'link', colour: PAINT.links[colour] })
    if (look !== 'areas' && isTerritory[colour]) keys.set(territory, { glyph: 'block', ...paintOf(colour) })
  }
  if (look === 'areas' && !certainty && (isTerritory[BLACK] || isTerritory[WHITE]))
    keys.set(t('Eye or territory'), { glyph: 'diamond', colour: PAINT.eye, outline: PAINT.outlines[NEUTRAL] })
  if (isTerritory[NEUTRAL]) keys.set(t('Neutral'), { glyph: 'block', ...paintOf(NEUTRAL) })
  for (const { name, glyph, colour } of marks)
    if (name && glyph && !keys.has(name)) keys.set(name, { glyph, colour })
  return keys
}

export function Legend({ keys }: { keys: Map<string, Key> }): ReactNode {
  return (
    keys.size > 0 && (
      <ul className="legend" aria-label={t('Legend')}>
        {[...keys].map(([name, key]) => (
          <li key={name}>
            <Swatch {...key} /> {name}
          </li>
        ))}
      </ul>
    )
  )
}
