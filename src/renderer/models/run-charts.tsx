import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo } from 'react'
import { RUNGS } from '../../shared/evaluation/ladder'
import { showCount } from '../../shared/format'
import { t } from '../../shared/messages'
import { type Round, showConditions } from '../../shared/training/run'
import { Chart } from '../ui/Chart'
import { ChartCard } from '../ui/game-charts'
import {
  AXIS,
  ChartLegend,
  ChartPlaceholder,
  ratingMarks,
  ratingPointOf,
  seriesColour,
  useDeepMemo,
} from './chart-parts'

/** Lays the rounds' steps end to end on one axis. Each round trains on different games, so each gets its own line. */
function lossPoints(rounds: Round[]): { round: number; step: number; train: number; heldOut?: number }[] {
  let before = 0
  return rounds.flatMap(({ number, losses }) => {
    const points = losses.map((loss) => ({ ...loss, round: number, step: before + loss.step }))
    before = points.at(-1)?.step ?? before
    return points
  })
}

export function LossChart({ rounds }: { rounds: Round[] }): ReactNode {
  const points = useDeepMemo(lossPoints(rounds))
  const options = useMemo(
    (): Plot.PlotOptions => ({
      x: { ...AXIS, label: t('Steps'), labelAnchor: 'center', tickSpacing: 70, tickFormat: showCount },
      y: { ...AXIS, label: null, grid: true, ticks: 4, nice: true },
      marginTop: 10,
      marks: ['train', 'heldOut'].map((y, index) =>
        Plot.lineY(points, { x: 'step', y, z: 'round', stroke: seriesColour(index), strokeWidth: 1.8 }),
      ),
    }),
    [points],
  )
  return (
    <ChartCard title={t('Loss')}>
      <ChartLegend names={[t('Training'), t('Validation')]} />
      {points.length > 0 ? (
        <Chart
          label={t('Loss by step, now {train}', { train: points.at(-1)?.train.toFixed(2) })}
          options={options}
        />
      ) : (
        <ChartPlaceholder text={t('The chart appears once training begins.')} />
      )}
    </ChartCard>
  )
}

export function LadderChart({ rounds }: { rounds: Round[] }): ReactNode {
  // Ratings on another board or with another komi are on another scale, so each has a line of its own.
  const names = [...new Set(rounds.flatMap(({ ladder }) => (ladder ? showConditions(ladder) : [])))]
  const points = useDeepMemo(
    rounds.flatMap(({ number, ladder }) =>
      ladder ? ratingPointOf(ladder, number, names.indexOf(showConditions(ladder))) : [],
    ),
  )
  const options = useMemo((): Plot.PlotOptions => {
    const domain = [
      Math.min(...points.map(({ low }) => low)) - 200,
      Math.max(...points.map(({ high }) => high)) + 200,
    ]
    const rungs = RUNGS.filter(({ elo }) => elo > domain[0] && elo < domain[1])
    const first = points[0]?.x ?? 0
    const last = points.at(-1)?.x ?? 0
    return {
      x: {
        ...AXIS,
        label: t('Round'),
        labelAnchor: 'center',
        domain: [first - 0.5, last + 0.5],
        ticks: Math.min(6, points.length),
        tickFormat: (round: number) => (Number.isInteger(round) ? String(round) : ''),
      },
      y: { ...AXIS, label: null, domain, ticks: 4, tickFormat: 'd' },
      marginTop: 10,
      marginRight: 76,
      marks: [
        Plot.ruleY(rungs, { y: 'elo', strokeDasharray: '2 3', strokeOpacity: 0.6 }),
        Plot.text(rungs, {
          y: 'elo',
          text: ({ rung }) => rung.replace(/@.*/, ''),
          frameAnchor: 'right',
          textAnchor: 'start',
          dx: 4,
        }),
        ...ratingMarks(points),
      ],
    }
  }, [points])
  return (
    <ChartCard title={t('Ladder Elo')}>
      <ChartLegend names={names} wraps={names.length > 1} />
      {points.length > 0 ? (
        <Chart
          label={t('Rating by round: {points}', { points: points.map(({ label }) => label).join(', ') })}
          options={options}
        />
      ) : (
        <ChartPlaceholder text={t('Each round is rated after its gating games.')} />
      )}
    </ChartCard>
  )
}
