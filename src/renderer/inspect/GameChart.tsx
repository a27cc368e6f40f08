import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo } from 'react'
import { type Verdict, worstMistakes } from '../../shared/players/analysis'
import type { Sample, Timeline } from '../board/timeline'
import { Chart } from '../ui/Chart'
import { useReview, verdictsAlong } from './review'
import { type Place, seek, timelineOf } from './store'

const [BLACK_LINE, WHITE_LINE] = ['var(--chart-black)', 'var(--chart-white)']

function frameOf({ moves }: Timeline, label: string, most: number): Plot.PlotOptions {
  const tickFormat = (ply: number): string => (Number.isInteger(ply) ? String(ply) : '')
  return {
    marginTop: 20,
    marginBottom: 18,
    marginLeft: 40,
    marginRight: 50,
    x: {
      domain: [0, Math.max(1, moves.length)],
      label: 'Move',
      labelArrow: 'none',
      labelOffset: 15,
      tickSize: 2,
      tickFormat,
    },
    y: { label, labelArrow: 'none', ticks: 2, tickSize: 0, domain: [0, most], tickFormat },
  }
}

const BACKDROP = Plot.frame({ fill: 'var(--stage)', rx: 4 })

function areaChart(timeline: Timeline): Plot.PlotOptions {
  // The first stone, or a handicap, owns the whole board for one move, which would flatten the rest of the chart.
  const isOneSided = ({ ply, black, white }: Sample): boolean => ply <= 1 && (black === 0) !== (white === 0)
  const samples = timeline.samples.filter((sample) => timeline.moves.length <= 1 || !isOneSided(sample))
  const line = (y: string, stroke: string, strokeDasharray?: string): Plot.Markish =>
    Plot.line(samples, { x: 'ply', y, stroke, strokeWidth: strokeDasharray ? 1.2 : 2, strokeDasharray })
  const most = 1.05 * Math.max(2, ...samples.flatMap(({ ply, ...counts }) => Object.values(counts)))
  const captures = [line('whiteCaptures', WHITE_LINE, '3 3'), line('blackCaptures', BLACK_LINE, '3 3')]
  return {
    ...frameOf(timeline, 'Area (solid) and captures (dashed)', most),
    marks: [BACKDROP, ...captures, line('white', WHITE_LINE), line('black', BLACK_LINE)],
  }
}

function winRateChart(timeline: Timeline, verdicts: Verdict[]): Plot.PlotOptions {
  const at = { x: 'ply', y: (verdict: Verdict) => 100 * (verdict.blackWinRate ?? 0.5) }
  const mistakes = worstMistakes(verdicts, timeline.moves).map(({ move }) => verdicts[move])
  return {
    ...frameOf(timeline, "Black's chance to win (%), with the worst mistakes", 100),
    marks: [
      BACKDROP,
      Plot.areaY(verdicts, { x: 'ply', y1: at.y, y2: 100, fill: WHITE_LINE }),
      Plot.areaY(verdicts, { ...at, fill: BLACK_LINE }),
      Plot.ruleY([50], { stroke: 'var(--chart-neutral)', strokeDasharray: '2 3' }),
      Plot.frame({ stroke: 'var(--stage)' }),
      Plot.dot(mistakes, { ...at, r: 4, fill: '#f0435a', stroke: '#fff' }),
    ],
  }
}

/** The course of the game. A click goes to that move. */
export function GameChart({ place }: { place: Place }): ReactNode {
  const [timeline, ply] = [timelineOf(place), place.ply]
  const review = useReview(place.record)
  const verdicts = useMemo(() => review && verdictsAlong(review, timeline), [review, timeline])
  const area = useMemo(() => areaChart(timeline), [timeline])
  const winRate = useMemo(() => verdicts && winRateChart(timeline, verdicts), [timeline, verdicts])
  const common = {
    cursor: ply,
    onPick: (x: number) => seek(Math.max(0, Math.min(timeline.moves.length, Math.round(x)))),
  }
  return (
    <div className="game-chart">
      <Chart label="Area and captures over the game" options={area} {...common} />
      {winRate && <Chart label="Win rate over the game" options={winRate} {...common} />}
    </div>
  )
}
