import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo, useState } from 'react'
import {
  METRICS,
  type Metric,
  type MetricSummary,
  metricsOf,
  type PlayerReport,
  STAGE_NAMES,
  STAGES,
} from '../../shared/evaluation/report'
import { showRoughShare } from '../../shared/format'
import { t, translate } from '../../shared/messages'
import { showBoardText } from '../../shared/rules/shape'
import { Chart } from '../ui/Chart'
import { ChartCard } from '../ui/game-charts'
import { AXIS, ratingMarks, ratingPointOf, seriesColour, useDeepMemo } from './chart-parts'

/** A metric of the player at `index`, with the half-width of its confidence interval. */
interface DataPoint {
  index: number
  x: number
  y: number
  interval: number
}

/** A calibration bin with fewer positions than this is mostly noise, and is not drawn. */
const MIN_POSITIONS_IN_BIN = 10

function pointMarks(points: DataPoint[], [min, max] = [-Infinity, Infinity]): Plot.Markish[] {
  const colour = ({ index }: DataPoint): string => seriesColour(index)
  const ends = {
    y1: ({ y, interval }: DataPoint) => Math.max(min, y - interval),
    y2: ({ y, interval }: DataPoint) => Math.min(max, y + interval),
  }
  return [
    Plot.ruleX(points, { x: 'x', ...ends, stroke: colour, strokeOpacity: 0.45, strokeWidth: 2 }),
    Plot.line(points, { x: 'x', y: 'y', z: 'index', stroke: colour, strokeWidth: 1.5 }),
    Plot.dot(points, { x: 'x', y: 'y', fill: colour, r: 3 }),
  ]
}

export function StageChart({ players }: { players: PlayerReport[] }): ReactNode {
  const [metric, setMetric] = useState<Metric>('top1')
  const options = useMemo((): Plot.PlotOptions => {
    const points = players.flatMap(({ byStage }, index) =>
      STAGE_NAMES.flatMap((stage, x) => {
        const y = byStage?.[stage]?.[metric]
        const offset = (0.2 * (index - (players.length - 1) / 2)) / players.length
        return typeof y === 'number'
          ? { index, x: x + offset, y, interval: byStage?.[stage]?.intervals[metric] ?? 0 }
          : []
      }),
    )
    const isShare = 'isShare' in METRICS[metric]
    return {
      x: {
        ...AXIS,
        label: null,
        domain: [-0.4, 2.4],
        ticks: [0, 1, 2],
        tickFormat: (x: number) => translate(STAGES[STAGE_NAMES[x]]),
      },
      y: {
        ...AXIS,
        label: null,
        grid: true,
        ticks: 4,
        zero: true,
        nice: true,
        tickFormat: isShare ? showRoughShare : undefined,
      },
      marginTop: 10,
      marks: pointMarks(points, [0, isShare ? 1 : Infinity]),
    }
  }, [players, metric])
  return (
    <ChartCard title={t('By stage')}>
      <select
        className="series-legend"
        aria-label={t('Measure')}
        value={metric}
        onChange={({ target }) => setMetric(target.value as Metric)}
      >
        {metricsOf(players).map((name) => (
          <option key={name} value={name}>
            {translate(METRICS[name].label)}
          </option>
        ))}
      </select>
      <Chart
        label={t('{label} by stage of the game', { label: translate(METRICS[metric].label) })}
        options={options}
      />
    </ChartCard>
  )
}

export function CalibrationChart({ players }: { players: Partial<MetricSummary>[] }): ReactNode {
  const points = useDeepMemo(
    players.flatMap(({ calibration = [] }, index) =>
      calibration
        .filter(({ positions }) => positions >= MIN_POSITIONS_IN_BIN)
        .map(({ predicted, observed, interval }) => ({
          index,
          x: predicted,
          y: observed,
          interval: interval ?? 0,
        })),
    ),
  )
  const options = useMemo((): Plot.PlotOptions => {
    const axis = { ...AXIS, domain: [0, 1], ticks: 4, tickFormat: showRoughShare }
    return {
      x: { ...axis, label: t("White's predicted win rate"), labelAnchor: 'center' },
      y: { ...axis, label: t('White won'), grid: true },
      marks: [
        Plot.line(
          [
            [0, 0],
            [1, 1],
          ],
          { strokeDasharray: '2 3', strokeWidth: 1 },
        ),
        ...pointMarks(points, [0, 1]),
      ],
    }
  }, [points])
  return (
    <ChartCard title={t('Calibration')}>
      <Chart label={t('The share of games that White won, by predicted win rate')} options={options} />
    </ChartCard>
  )
}

export function RatingChart({ players }: { players: PlayerReport[] }): ReactNode {
  const points = useDeepMemo(
    players.flatMap(({ ladder }, index) => (ladder ? ratingPointOf(ladder, index, index) : [])),
  )
  const options = useMemo(
    (): Plot.PlotOptions => ({
      x: { axis: null, domain: [-0.7, points.length - 0.3] },
      y: { ...AXIS, label: null, grid: true, ticks: 4, nice: true, tickFormat: 'd' },
      marginTop: 10,
      marginBottom: 12,
      marks: [
        ...ratingMarks(points),
        Plot.text(points, { x: 'x', y: 'y', text: 'label', textAnchor: 'start', dx: 8 }),
      ],
    }),
    [points],
  )
  return (
    <ChartCard title={t('Ladder Elo')}>
      <p className="series-legend hint">{showBoardText(players[0].ladder?.board ?? '')}</p>
      <Chart
        label={t('Ratings: {players}', { players: points.map(({ label }) => label).join(', ') })}
        options={options}
      />
    </ChartCard>
  )
}
