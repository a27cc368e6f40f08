import type { ReactNode } from 'react'
import { showCount, showDecimal, showShare } from '../../shared/format'
import type { Summary } from '../../shared/library/summary'
import { t, translate } from '../../shared/messages'
import type { ReadErrorCode } from '../../shared/notation/problem-codes'
import { ERRORS } from '../../shared/notation/problem-codes'
import { HistogramCard } from '../ui/game-charts'
import { setFilter, useLibrary } from './store'

/** Counts the invalid games by their first error. A click on a bar filters the Library to its games. */
export function ErrorBreakdown({
  summary: { errorsByCode, errorsPer1000Moves, firstErrorBins, invalid },
}: {
  summary: Summary
}): ReactNode {
  const chosen = useLibrary((state) => state.filter.error)
  const counts = Object.entries(errorsByCode).sort((a, b) => b[1] - a[1]) as [ReadErrorCode, number][]
  return (
    <>
      <h3>{t('First errors: {rate} per 1,000 moves', { rate: showDecimal(errorsPer1000Moves, 2) })}</h3>
      <div className="card">
        {counts.map(([code, count]) => (
          <button
            key={code}
            type="button"
            className="health-line error-bar"
            style={{ backgroundSize: `${showShare(count, invalid)} 3px` }}
            aria-pressed={chosen === code}
            onClick={() => setFilter({ error: chosen === code ? '' : code })}
          >
            {translate(ERRORS[code].name)} <b>{showCount(count)}</b>
          </button>
        ))}
      </div>
      <HistogramCard
        of="length"
        title={t('Moves before the first error')}
        bins={firstErrorBins}
        onPick={({ from, to }) =>
          setFilter({ error: chosen || 'any', minMoves: String(from), maxMoves: String(to) })
        }
      />
    </>
  )
}
