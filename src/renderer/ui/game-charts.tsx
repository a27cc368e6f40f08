import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo } from 'react'
import { showCount } from '../../shared/format'
import type { Bin } from '../../shared/histogram'
import { currentTranslator, t } from '../../shared/messages'
import { showScore } from '../../shared/rules/moves'
import { winnerOf } from '../../shared/rules/result'
import { Chart } from './Chart'

export const WINNER_FILLS = {
  black: 'var(--chart-black)',
  white: 'var(--chart-white)',
  draw: 'var(--chart-neutral)',
}
const GAMES_AXIS = {
  labelArrow: 'none',
  ticks: 4,
  grid: true,
  tickSize: 0,
  tickFormat: showTick,
} as const

function showTick(count: number): string {
  if (!Number.isInteger(count)) return ''
  return new Intl.NumberFormat(currentTranslator()?.locale, {
    notation: 'compact',
    maximumSignificantDigits: 3,
  }).format(count)
}

export function ChartCard({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="chart-card">
      <h3>{title}</h3>
      {children}
    </section>
  )
}

export function HistogramCard({
  of,
  title: heading,
  bins,
  onPick,
}: {
  of: 'length' | 'score'
  title?: string
  bins: Bin[]
  onPick?(bin: Bin): void
}): ReactNode {
  const options = useMemo((): Plot.PlotOptions => {
    const isScore = of === 'score'
    const fill = ({ to }: Bin): string => (isScore ? WINNER_FILLS[winnerOf(to)] : 'var(--accent)')
    const showValue = isScore ? showScore : showCount
    const title = ({ from, to, count }: Bin): string =>
      from === to
        ? `${showValue(from)}: ${showCount(count)}`
        : t('{from} to {to}: {count}', { from: showValue(from), to: showValue(to), count: showCount(count) })
    const tickFormat = (value: number): string => (Number.isInteger(value) ? showValue(value) : '')
    const edges = { x1: (bin: Bin) => bin.from - 0.5, x2: (bin: Bin) => bin.to + 0.5 }
    return {
      marginLeft: 36,
      x: {
        label: isScore ? t('Final lead on the board') : t('Moves'),
        labelArrow: 'none',
        labelAnchor: 'center',
        tickSpacing: 64,
        tickFormat,
      },
      y: { ...GAMES_AXIS, label: t('Games') },
      marks: [
        Plot.rectY(bins, {
          ...edges,
          y: 'count',
          fill,
          title,
          stroke: isScore ? 'var(--chart-edge)' : 'var(--surface)',
          strokeWidth: 0.6,
        }),
      ],
    }
  }, [of, bins])
  const pick = (x: number): void => {
    const distance = ({ from, to }: Bin): number => Math.max(from - x, x - to)
    const [nearest] = [...bins].sort((a, b) => distance(a) - distance(b))
    if (nearest) onPick?.(nearest)
  }
  return (
    <ChartCard title={heading ?? (of === 'score' ? t('Score') : t('Length'))}>
      <Chart
        label={
          heading
            ? t('Games by {heading}', { heading: heading.toLowerCase() })
            : of === 'score'
              ? t('Games by score')
              : t('Games by length')
        }
        options={options}
        onPick={onPick && pick}
      />
    </ChartCard>
  )
}

interface Bar {
  name: string
  count: number
  fill: string
}

/** A bar chart in a card. Memoise `bars`, because the chart is drawn again whenever they change. */
export function BarCard({
  title,
  bars,
  onPick,
}: {
  title: string
  bars: Bar[]
  onPick?(index: number): void
}): ReactNode {
  const options = useMemo(
    (): Plot.PlotOptions => ({
      marginLeft: 36,
      marginRight: 2,
      insetTop: 10,
      x: { label: null, domain: bars.map(({ name }) => name), tickSize: 0, padding: 0.35 },
      y: { ...GAMES_AXIS, label: t('Games') },
      marks: [
        Plot.barY(bars, {
          x: 'name',
          y: 'count',
          fill: (bar: Bar) => bar.fill,
          stroke: 'var(--chart-edge)',
          strokeWidth: 0.6,
        }),
        Plot.text(bars, { x: 'name', y: 'count', text: (bar: Bar) => showCount(bar.count), dy: -7 }),
      ],
    }),
    [bars],
  )
  return (
    <ChartCard title={title}>
      <Chart
        label={bars.map(({ name, count }) => `${name} ${count}`).join(', ')}
        options={options}
        onPick={onPick && ((name: string) => onPick(bars.findIndex((bar) => bar.name === name)))}
      />
    </ChartCard>
  )
}
