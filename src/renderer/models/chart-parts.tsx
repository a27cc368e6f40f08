import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo } from 'react'
import { type Bound, boundOf } from '../../shared/arena/bounds'
import { type LadderRating, showLadderRating } from '../../shared/evaluation/report'

const SERIES_COLOURS = 6

export const AXIS = { labelArrow: 'none', tickSize: 0 } as const

export function seriesColour(index: number): string {
  return `var(--series-${(index % SERIES_COLOURS) + 1})`
}

/** A rating on a chart. It is drawn in the colour of the series at `index`. */
export interface RatingPoint {
  index: number
  x: number
  y: number
  low: number
  high: number
  /** The kind of bound, if `y` is only an upper or a lower bound on the rating. */
  side?: Bound['side']
  label: string
}

export function ratingPointOf(ladder: LadderRating, x: number, index: number): RatingPoint {
  const bound = boundOf(ladder.rungs)
  const y = bound ? bound.elo : ladder.elo
  const interval = bound ? 0 : ladder.interval
  const label = bound ? showLadderRating(ladder) : String(y)
  return { index, x, y, low: y - interval, high: y + interval, side: bound?.side, label }
}

/** A rating is a dot with its interval. A bound is a triangle that points to the side where the rating lies. */
export function ratingMarks(points: RatingPoint[]): Plot.Markish[] {
  const colour = ({ index }: RatingPoint): string => seriesColour(index)
  const ratings = points.filter(({ side }) => !side)
  const bounds = points.filter(({ side }) => side)
  const rotate = ({ side }: RatingPoint): number => (side === 'upper' ? 180 : 0)
  return [
    Plot.ruleX(ratings, { x: 'x', y1: 'low', y2: 'high', stroke: colour, strokeOpacity: 0.5, strokeWidth: 2 }),
    Plot.lineY(ratings, { x: 'x', y: 'y', z: 'index', stroke: colour, strokeWidth: 1.8 }),
    Plot.dot(ratings, { x: 'x', y: 'y', fill: colour, r: 3.5 }),
    Plot.dot(bounds, { x: 'x', y: 'y', fill: colour, r: 4.5, symbol: 'triangle', rotate }),
  ]
}

/**
 * Returns the same object for as long as the value's JSON is the same. Job updates bring new objects ten times a
 * second, and each would redraw the chart.
 */
export function useDeepMemo<Value>(value: Value): Value {
  const text = JSON.stringify(value)
  return useMemo(() => JSON.parse(text), [text])
}

export function SeriesSwatch({ index }: { index: number }): ReactNode {
  return <i className="series" style={{ background: seriesColour(index) }} />
}

export function ChartLegend({ names, wraps }: { names: string[]; wraps?: boolean }): ReactNode {
  return (
    <p className={wraps ? 'series-legend hint wraps' : 'series-legend hint'}>
      {names.map((name, index) => (
        <span key={name}>
          <SeriesSwatch index={index} /> {name}
        </span>
      ))}
    </p>
  )
}

export function ChartPlaceholder({ text }: { text: string }): ReactNode {
  return <p className="chart-placeholder hint">{text}</p>
}
