import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo } from 'react'
import { type Bound, boundOf } from '../../shared/arena/bounds'
import { type LadderRating, showPlacing } from '../../shared/evaluation/report'

const SERIES = 6

export const AXIS = { labelArrow: 'none', tickSize: 0 } as const

export function seriesColour(place: number): string {
  return `var(--series-${(place % SERIES) + 1})`
}

/** A rating on a chart, in the colour of the series at `place`. */
export interface RatingPoint {
  place: number
  x: number
  y: number
  low: number
  high: number
  /** Set if `y` is only a bound. */
  side?: Bound['side']
  label: string
}

export function ratingPointOf(ladder: LadderRating, x: number, place: number): RatingPoint {
  const bound = boundOf(ladder.rungs)
  const [y, interval] = bound ? [bound.elo, 0] : [ladder.elo, ladder.interval]
  const label = bound ? showPlacing(ladder) : String(y)
  return { place, x, y, low: y - interval, high: y + interval, side: bound?.side, label }
}

/** A rating is a dot with its interval. A bound is a triangle that points to the side where the rating lies. */
export function ratingMarks(points: RatingPoint[]): Plot.Markish[] {
  const colour = ({ place }: RatingPoint): string => seriesColour(place)
  const ratings = points.filter(({ side }) => !side)
  const bounds = points.filter(({ side }) => side)
  const rotate = ({ side }: RatingPoint): number => (side === 'upper' ? 180 : 0)
  return [
    Plot.ruleX(ratings, { x: 'x', y1: 'low', y2: 'high', stroke: colour, strokeOpacity: 0.5, strokeWidth: 2 }),
    Plot.lineY(ratings, { x: 'x', y: 'y', z: 'place', stroke: colour, strokeWidth: 1.8 }),
    Plot.dot(ratings, { x: 'x', y: 'y', fill: colour, r: 3.5 }),
    Plot.dot(bounds, { x: 'x', y: 'y', fill: colour, r: 4.5, symbol: 'triangle', rotate }),
  ]
}

/** The same object for as long as its content is the same, since a job's news brings new ones ten times a second. */
export function useSteady<Value>(value: Value): Value {
  const text = JSON.stringify(value)
  return useMemo(() => JSON.parse(text), [text])
}

export function Swatch({ place }: { place: number }): ReactNode {
  return <i className="series" style={{ background: seriesColour(place) }} />
}

export function Key({ names, wraps }: { names: string[]; wraps?: boolean }): ReactNode {
  return (
    <p className={wraps ? 'chart-key hint wraps' : 'chart-key hint'}>
      {names.map((name, place) => (
        <span key={name}>
          <Swatch place={place} /> {name}
        </span>
      ))}
    </p>
  )
}

export function Waiting({ text }: { text: string }): ReactNode {
  return <p className="chart-waiting hint">{text}</p>
}
