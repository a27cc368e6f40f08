import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { showCount, showShare } from '../../shared/format'
import { HEALTH, type Health } from '../../shared/library/rows'
import type { Summary } from '../../shared/library/summary'
import { t, translate } from '../../shared/messages'
import { StatList } from '../ui/layout'
import { ErrorBreakdown } from './ErrorBreakdown'
import { PositionStatistics } from './PositionStatistics'
import { setFilter, useLibrary } from './store'

export function HealthReport({ summary }: { summary: Summary }): ReactNode {
  const chosen = useLibrary((state) => state.filter.health)
  const { read, games, invalid, wipeOuts, health } = summary
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the report scrolls, which the keyboard must be able to do.
    <section className="health stack" aria-label={t('Health report')} tabIndex={0}>
      <StatList
        stats={[
          [t('Read'), showCount(read)],
          [t('= Valid'), showCount(games)],
          [t('+ Invalid'), showCount(invalid)],
          [t('Wipe-outs'), showShare(wipeOuts, games)],
        ]}
      />
      {invalid > 0 && <ErrorBreakdown summary={summary} />}
      {games > 0 && <PositionStatistics summary={summary} />}
      <div className="card">
        {(Object.keys(HEALTH) as Health[]).map((line) => (
          <button
            key={line}
            type="button"
            className="health-line"
            disabled={health[line] === 0 && chosen !== line}
            aria-pressed={chosen === line}
            onClick={() => setFilter({ health: chosen === line ? '' : line })}
          >
            {translate(HEALTH[line])}{' '}
            {health[line] === 0 ? <Check aria-label={t('none')} /> : <b>{showCount(health[line])}</b>}
          </button>
        ))}
      </div>
      <p className="hint">
        {t(
          'Click a line to list its games. An export as TGN leaves out the invalid ones and the exact duplicates, and puts each game in a file of its own.',
        )}
      </p>
    </section>
  )
}
