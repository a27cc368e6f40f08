import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo } from 'react'
import { showCount } from '../../shared/format'
import type { ShapeSummary, Summary } from '../../shared/library/summary'
import { t } from '../../shared/messages'
import { ENDINGS, showEnding, showWinner } from '../../shared/rules/result'
import { showShape } from '../../shared/rules/shape'
import { Chart } from '../ui/Chart'
import { BarCard, ChartCard, HistogramCard, WINNER_FILLS } from '../ui/game-charts'
import { setFilter } from './store'

const SHAPES_SHOWN = 8
const STACK = ['black', 'draw', 'white'] as const

function WinsByShape({ shapes }: { shapes: ShapeSummary[] }): ReactNode {
  const parts = useMemo(
    () =>
      shapes.slice(0, SHAPES_SHOWN).flatMap((each) => {
        const edges = [0, each.black, each.black + each.draw, each.games].map(
          (games) => (100 * games) / each.games,
        )
        return STACK.map((winner, i) => ({
          board: showShape(each.shape),
          winner,
          from: edges[i],
          to: edges[i + 1],
          games: each[winner],
        }))
      }),
    [shapes],
  )
  const options = useMemo((): Plot.PlotOptions => {
    type Part = (typeof parts)[number]
    const style = {
      fill: (part: Part) => WINNER_FILLS[part.winner],
      stroke: 'var(--chart-edge)',
      strokeWidth: 0.6,
    }
    return {
      marginLeft: 62,
      marginTop: 4,
      x: {
        label: t('Won by Black, drawn, won by White (%)'),
        labelArrow: 'none',
        labelAnchor: 'center',
        domain: [0, 100],
        ticks: 5,
      },
      y: {
        label: null,
        domain: parts.map(({ board }) => board),
        tickSize: 0,
        padding: parts.length > 6 ? 0.2 : 0.55,
      },
      marks: [
        Plot.barX(parts, {
          x1: 'from',
          x2: 'to',
          y: 'board',
          ...style,
          title: (part: Part) => `${showWinner(part.winner)}: ${showCount(part.games)}`,
        }),
      ],
    }
  }, [parts])
  const pick = (share: number, board: string): void => {
    const winner = parts.find((part) => part.board === board && part.from <= share && share < part.to)?.winner
    if (board) setFilter({ shape: board.replaceAll('×', 'x'), winner: winner ?? '' })
  }
  return (
    <ChartCard
      title={
        shapes.length > SHAPES_SHOWN
          ? t('Wins on the {shapesShown} most common boards', { shapesShown: SHAPES_SHOWN })
          : t('Wins by board')
      }
    >
      <Chart label={t('Shares of wins on each board')} options={options} onPick={pick} />
    </ChartCard>
  )
}

export function LibraryCharts({ summary }: { summary: Summary }): ReactNode {
  const endings = useMemo(
    () =>
      ENDINGS.map((name) => ({ name: showEnding(name), count: summary.endings[name], fill: 'var(--accent)' })),
    [summary],
  )
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the charts scroll, which the keyboard must be able to do.
    <section className="library-charts" aria-label={t('Charts')} tabIndex={0}>
      <p className="hint">{t('Click a bar to keep only its games.')}</p>
      <HistogramCard
        of="length"
        bins={summary.lengthBins}
        onPick={({ from, to }) => setFilter({ minMoves: `${from}`, maxMoves: `${to}` })}
      />
      <HistogramCard
        of="score"
        bins={summary.scoreBins}
        onPick={({ from, to }) => setFilter({ minScore: `${from}`, maxScore: `${to}` })}
      />
      <WinsByShape shapes={summary.shapes} />
      <BarCard title={t('Endings')} bars={endings} onPick={(index) => setFilter({ ending: ENDINGS[index] })} />
    </section>
  )
}
