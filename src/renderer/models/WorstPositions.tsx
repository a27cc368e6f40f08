import { type ReactNode, useState } from 'react'
import { type PlayerReport, showMetric } from '../../shared/evaluation/report'
import { baseName, showRoughShare } from '../../shared/format'
import { t } from '../../shared/messages'
import { openScreen } from '../client/navigation'
import { showModel } from './model-name'

function showWinnerSign(winner: number | null): string {
  if (winner === null) return '–'
  return winner === 0 ? t('Draw') : winner < 0 ? t('Black') : t('White')
}

export function WorstPositions({ players }: { players: PlayerReport[] }): ReactNode {
  const [chosen, setChosen] = useState(0)
  const { player, worst = [] } = players[chosen]
  return (
    <section className="stack">
      <header className="row">
        <h2 className="eyebrow grow">{t('Worst positions')}</h2>
        <select
          className="fitted"
          aria-label={t('Worst positions of')}
          value={chosen}
          onChange={({ target }) => setChosen(Number(target.value))}
        >
          {[...players.entries()].map(([index, each]) => (
            <option key={index} value={index}>
              {showModel(each.player)}
            </option>
          ))}
        </select>
      </header>
      <div className="card scrolls">
        <table className="table" aria-label={t('Worst positions')}>
          <thead>
            <tr>
              {[
                t('Position'),
                t('Played'),
                t('Its probability'),
                t('Predicted'),
                t("White's win rate"),
                t('Winner'),
              ].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...worst.entries()].map(([index, position]) => {
              const { where, ply, played, probability, best, value, winner } = position
              return (
                <tr key={index}>
                  <td>
                    <button
                      type="button"
                      className="link"
                      title={
                        'file' in where
                          ? t('{file}, game {game}', { file: baseName(where.file), game: where.game })
                          : undefined
                      }
                      onClick={() => openScreen('inspect', { type: 'analysePosition', position, player })}
                    >
                      {t('Before move {ply}', { ply: ply + 1 })}
                    </button>
                  </td>
                  <td>{played === 'pass' ? t('pass') : played}</td>
                  <td>{showMetric('top1', probability)}</td>
                  <td>{best === 'pass' ? t('pass') : best}</td>
                  <td>{value === null ? '–' : showRoughShare((1 + value) / 2)}</td>
                  <td>{showWinnerSign(winner)}</td>
                </tr>
              )
            })}
          </tbody>
        </table>
      </div>
    </section>
  )
}
