import * as Plot from '@observablehq/plot'
import type { ReactNode } from 'react'
import { useMemo, useState } from 'react'
import { holdsKomi } from '../../shared/datasets/options'
import { showCount, showShare } from '../../shared/format'
import type { MoveStatistics, PositionReport } from '../../shared/library/position-report'
import { MAX_NORMAL_REPEAT_SHARE, repeatShareOf, showFindings } from '../../shared/library/position-report'
import type { Summary } from '../../shared/library/summary'
import { t, translatable } from '../../shared/messages'
import { exportFields } from '../client/export-fields'
import { isActive, useJobs } from '../client/jobs'
import { useCall } from '../client/use-call'
import { Button } from '../ui/Button'
import { Chart } from '../ui/Chart'
import { ChartCard } from '../ui/game-charts'
import { StatList } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { useScan } from './game-table-store'
import { library, useLibrary } from './store'

/** More positions than this are counted only when the user asks, because counting them takes seconds. */
const MAX_AUTO_COUNTED_POSITIONS = 1_000_000
const OF_FINISHED = translatable('Of the finished games')
const MOVES_AXIS = { labelArrow: 'none', labelAnchor: 'center', tickSpacing: 64 } as const

interface Series {
  of: keyof MoveStatistics
  name: string
}

/** A chart by move number, with `value` as a line over its upper `bound` as an area. */
function MoveChart({
  title,
  unit,
  stats,
  value,
  bound,
}: {
  title: string
  unit: string
  stats: MoveStatistics[]
  value: Series
  bound: Series
}): ReactNode {
  const options = useMemo(
    (): Plot.PlotOptions => ({
      x: { ...MOVES_AXIS, label: t('Moves made') },
      y: { label: unit, labelArrow: 'none', ticks: 4, grid: true, tickSize: 0, zero: true },
      marks: [
        Plot.areaY(stats, { x: 'move', y: bound.of, fill: 'var(--chart-neutral)', fillOpacity: 0.4 }),
        Plot.lineY(stats, { x: 'move', y: value.of, stroke: 'var(--accent)', strokeWidth: 2 }),
      ],
    }),
    [unit, stats, value.of, bound.of],
  )
  return (
    <ChartCard title={title}>
      <Chart label={t('{title}, by move', { title })} options={options} />
      <p className="hint move-legend">
        <i data-found /> {value.name} <i /> {bound.name}
      </p>
    </ChartCard>
  )
}

function Report({ report, wins }: { report: PositionReport; wins: Summary['wins'] }): ReactNode {
  const { total, distinct, isEstimate, byMove } = report
  const games = wins.black + wins.white + wins.draw
  const searched = useMemo(() => byMove.filter(({ entropy }) => entropy !== undefined), [byMove])
  const findings = showFindings(report, wins, holdsKomi(exportFields.use()))
  return (
    <>
      <StatList
        stats={[
          [t('Positions'), showCount(total)],
          [isEstimate ? t('Distinct, estimated') : t('Distinct'), showCount(distinct)],
          [t('Black wins'), games > 0 ? showShare(wins.black, games) : '–', OF_FINISHED],
          [t('White wins'), games > 0 ? showShare(wins.white, games) : '–', OF_FINISHED],
        ]}
      />
      {findings.map((finding) => (
        <Notice key={finding} tone="warning">
          {finding}
        </Notice>
      ))}
      {repeatShareOf(report) <= MAX_NORMAL_REPEAT_SHARE && (
        <Notice tone="success">
          {t('The games are varied: {report} of their positions are repeats.', {
            report: showShare(repeatShareOf(report)),
          })}
        </Notice>
      )}
      <MoveChart
        title={t('Positions')}
        unit={t('Positions')}
        stats={byMove}
        value={{ of: 'distinct', name: t('Distinct, up to symmetry') }}
        bound={{ of: 'total', name: t('All') }}
      />
      {searched.length > 0 && (
        <MoveChart
          title={t('Entropy of the policy')}
          unit={t('Nats')}
          stats={searched}
          value={{ of: 'entropy', name: t('Recorded searches') }}
          bound={{ of: 'uniformEntropy', name: t('If uniform') }}
        />
      )}
    </>
  )
}

/** Shows how varied the filtered games are as training data: their distinct positions, win rates and policy entropy. */
export function PositionStatistics({ summary }: { summary: Summary }): ReactNode {
  const revision = useLibrary((state) => state.revision)
  const isScanning = isActive(useScan(library))
  const lastLabelled = useJobs(({ jobs }) => jobs.findLast((job) => job.kind === 'label' && job.ended)?.id)
  const [requestedRevision, setRequestedRevision] = useState<number>()
  const isWanted =
    !isScanning &&
    (requestedRevision === revision || summary.games * summary.meanMoves <= MAX_AUTO_COUNTED_POSITIONS)
  const { result, error, progress, isLoading } = useCall(
    'library.positions',
    isWanted ? {} : null,
    `${revision} ${lastLabelled}`,
    100,
  )
  if (!isWanted)
    return (
      <Button disabled={isScanning} onClick={() => setRequestedRevision(revision)}>
        {t('Count the positions')}
      </Button>
    )
  if (isLoading)
    return <progress aria-label={t('Games counted')} value={progress?.done} max={progress?.total} />
  return result ? <Report report={result} wins={summary.finishedWins} /> : <Notice>{error}</Notice>
}
