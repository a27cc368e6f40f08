import type { ReactNode } from 'react'
import { showRoughShare } from '../../shared/format'
import { t } from '../../shared/messages'
import { hasRegressed, matchKeyOf, type PanelScore } from '../../shared/training/panel'
import { type Round, showConditions } from '../../shared/training/run'
import { Section } from '../ui/layout'
import { showModel } from './model-name'

function Score({ entry }: { entry?: PanelScore }): ReactNode {
  if (!entry) return '–'
  return (
    <>
      {hasRegressed(entry) && (
        <span className="badge" data-tone="warning">
          {t('down from {score}', { score: showRoughShare(entry.bestScore ?? 0) })}
        </span>
      )}{' '}
      {showRoughShare(entry.score)}
    </>
  )
}

/** Each round's scores against the opponents of the panel. */
export function PanelTable({ rounds }: { rounds: Round[] }): ReactNode {
  const played = rounds.filter(({ panel }) => panel)
  const columns = new Map(played.flatMap(({ panel = [] }) => panel.map((entry) => [matchKeyOf(entry), entry])))
  if (columns.size === 0) return null
  return (
    <Section title={t('Scores against the panel')}>
      <div className="card scrolls">
        <table className="table" aria-label={t('Scores against the panel')}>
          <thead>
            <tr>
              <th>{t('Round')}</th>
              {[...columns].map(([column, entry]) => (
                <th key={column}>
                  {showModel(entry.opponent)}
                  <p className="hint">
                    {t('{conditions}, {games, plural, one {# game} other {# games}}', {
                      conditions: showConditions(entry),
                      games: entry.games,
                    })}
                  </p>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {played.map(({ number, panel }) => (
              <tr key={number}>
                <td>{number}</td>
                {[...columns.keys()].map((column) => (
                  <td key={column}>
                    <Score entry={panel?.find((entry) => matchKeyOf(entry) === column)} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {played.some(({ panel }) => panel?.some(hasRegressed)) && (
        <p className="hint">
          {t(
            'A new model does not replace the best one if it shows a clear regression against any of these opponents.',
          )}
        </p>
      )}
    </Section>
  )
}
