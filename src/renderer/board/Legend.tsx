import { memo, type ReactNode, useLayoutEffect, useRef } from 'react'
import type { Look } from '../../shared/api/preferences'
import { t } from '../../shared/messages'
import { BLACK, showColour, WHITE } from '../../shared/rules/moves'
import { NEUTRAL } from '../../shared/rules/territory'
import { drawGlyph } from './glyphs'
import { type Glyph, type Mark, PALETTE, type Scene } from './scene'

export interface LegendEntry {
  glyph: Glyph | 'link'
  colour: string
  outline?: string
}

const SIZE = 16

export const Swatch = memo(function Swatch({ glyph, colour, outline = '#0000' }: LegendEntry): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d') as CanvasRenderingContext2D
    context.setTransform(2, 0, 0, 2, SIZE, SIZE)
    context.clearRect(-SIZE, -SIZE, 2 * SIZE, 2 * SIZE)
    Object.assign(context, { fillStyle: colour, strokeStyle: colour })
    if (glyph === 'link') context.fillRect(-7, -2, 14, 4)
    else drawGlyph(context, glyph, 0, 0, ['ring', 'disc', 'diamond'].includes(glyph) ? 14 : 26)
    Object.assign(context, { strokeStyle: outline, lineWidth: 1 })
    if (glyph !== 'link') context.stroke()
  }, [glyph, colour, outline])
  return <canvas ref={canvas} className="swatch" width={2 * SIZE} height={2 * SIZE} />
})

/** Returns a legend entry for everything that a scene shows besides its stones, keyed by its label. */
export function legendEntriesOf(
  { stones, owners, certainty }: Scene,
  look: Look,
  marks: Mark[],
): Map<string, LegendEntry> {
  const entries = new Map<string, LegendEntry>()
  const styleOf = (owner: number): Omit<LegendEntry, 'glyph'> => ({
    colour: PALETTE.areas[owner],
    outline: PALETTE.outlines[owner],
  })
  const isTerritory = [false, false, false, false]
  for (let point = 0; owners && point < stones.length; point++) isTerritory[owners[point]] ||= !stones[point]
  for (const colour of [BLACK, WHITE] as const) {
    const values = { player: showColour(colour) }
    const area = certainty ? t("{player}'s likely area", values) : t("{player}'s area", values)
    const territory = certainty ? t("{player}'s likely territory", values) : t("{player}'s territory", values)
    if (look === 'areas') entries.set(area, { glyph: 'block', ...styleOf(colour) })
    else if (look === 'groups')
      entries.set(t("{player}'s links", values), { glyph: 'link', colour: PALETTE.links[colour] })
    if (look !== 'areas' && isTerritory[colour]) entries.set(territory, { glyph: 'block', ...styleOf(colour) })
  }
  if (look === 'areas' && !certainty && (isTerritory[BLACK] || isTerritory[WHITE]))
    entries.set(t('Eye or territory'), {
      glyph: 'diamond',
      colour: PALETTE.eye,
      outline: PALETTE.outlines[NEUTRAL],
    })
  if (isTerritory[NEUTRAL]) entries.set(t('Neutral'), { glyph: 'block', ...styleOf(NEUTRAL) })
  for (const { name, glyph, colour } of marks)
    if (name && glyph && !entries.has(name)) entries.set(name, { glyph, colour })
  return entries
}

export function Legend({ entries }: { entries: Map<string, LegendEntry> }): ReactNode {
  return (
    entries.size > 0 && (
      <ul className="legend" aria-label={t('Legend')}>
        {[...entries].map(([name, entry]) => (
          <li key={name}>
            <Swatch {...entry} /> {name}
          </li>
        ))}
      </ul>
    )
  )
}
