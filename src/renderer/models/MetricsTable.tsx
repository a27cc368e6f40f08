import type { ReactNode } from 'react'
import {
  type LadderRating,
  METRICS,
  type MetricSummary,
  metricsOf,
  showLadderRating,
  showMetric,
  showWithInterval,
} from '../../shared/evaluation/report'
import { t, translate } from '../../shared/messages'
import { Tip } from '../ui/Button'
import { SeriesSwatch } from './chart-parts'
import { showModel } from './model-name'

type Column = Partial<MetricSummary> & { player: string; ladder?: LadderRating }

/** A table of metrics, with a column for each player. With `hasColours`, its header is also the charts' legend. */
export function MetricsTable({ players, hasColours }: { players: Column[]; hasColours?: boolean }): ReactNode {
  const row = (label: string, meaning: string, show: (column: Column) => string): ReactNode => (
    <tr key={label}>
      <td>
        <Tip text={meaning}>
          <button type="button" className="term">
            {label}
          </button>
        </Tip>
      </td>
      {[...players.entries()].map(([index, column]) => (
        <td key={index}>{show(column)}</td>
      ))}
    </tr>
  )
  return (
    <div className="card scrolls">
      <table className="table" aria-label={t('Metrics')}>
        <thead>
          <tr>
            <th>{t('With 95% intervals')}</th>
            {[...players.entries()].map(([index, { player }]) => (
              <th key={index} title={player}>
                {hasColours && <SeriesSwatch index={index} />} {showModel(player)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {players.some(({ ladder }) => ladder) &&
            row(
              t('Ladder Elo'),
              t('Each rating comes from {games} games against reference players, on a scale where Tidy has 0', {
                games: players[0].ladder?.games,
              }),
              ({ ladder }) => (ladder ? showLadderRating(ladder) : '–'),
            )}
          {metricsOf(players).map((name) =>
            row(translate(METRICS[name].label), METRICS[name].meaning, (column) =>
              showWithInterval(name, column),
            ),
          )}
          {players.some(({ calibration }) => calibration?.length) &&
            row(
              t('Calibration error'),
              t('The mean gap between the predicted and the observed win rates'),
              ({ calibrationError }) => showMetric('top1', calibrationError),
            )}
        </tbody>
      </table>
    </div>
  )
}
