import type { ReactNode } from 'react'
import type { CallInput } from '../../shared/api/calls'
import type { Pairing } from '../../shared/arena/schedule'
import type { TournamentProgress } from '../../shared/arena/standings'
import { baseName, showCount } from '../../shared/format'
import { t } from '../../shared/messages'
import { showPlayer } from '../../shared/players/names'
import { showResult } from '../../shared/rules/result'
import { openDialog } from '../client/dialogs'
import { openScreen } from '../client/navigation'
import { useCall } from '../client/use-call'
import { Button } from '../ui/Button'
import { Notice } from '../ui/Notice'

function PairingGames({
  asked,
  finish,
}: {
  asked: CallInput<'tournament.games'>
  finish(path: string | null): void
}): ReactNode {
  const { result, error, isLoading } = useCall('tournament.games', asked)
  return (
    <>
      {isLoading && <progress aria-label={t('Reading the games')} />}
      {error && <Notice>{error}</Notice>}
      {result?.games.length === 0 && (
        <Notice tone="warning">{t('These games are no longer in {folder}.', { folder: asked.folder })}</Notice>
      )}
      {result && result.games.length > 0 && (
        <div className="card pairing-games">
          <table className="table" aria-label={t('Games')}>
            <thead>
              <tr>
                {[t('Game'), t('Black'), t('White'), t('Moves'), t('Result')].map((title) => (
                  <th key={title}>{title}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {result.games.map(({ path, black, white, moves, outcome }, i) => (
                <tr key={path}>
                  <td>
                    <button type="button" className="link" title={baseName(path)} onClick={() => finish(path)}>
                      {t('Game {number}', { number: i + 1 })}
                    </button>
                  </td>
                  <td>{showPlayer(black)}</td>
                  <td>{showPlayer(white)}</td>
                  <td>{showCount(moves)}</td>
                  <td>{showResult(outcome)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {Boolean(result?.omitted) && (
        <p className="hint">
          {t('The Library has the other {games, plural, one {# game} other {# games}}.', {
            games: result?.omitted ?? 0,
          })}
        </p>
      )}
      <div className="dialog-actions">
        <Button onClick={() => finish(null)}>{t('Close')}</Button>
      </div>
    </>
  )
}

/** Lists the games between two entrants, and opens the one that the user picks. */
export async function pickGame(
  { pairings, players, output, id }: TournamentProgress,
  a: number,
  b: number,
): Promise<void> {
  const met = pairings.find((each) => each.players.includes(a) && each.players.includes(b)) as Pairing
  const pairing = pairings.filter(({ round }) => round === met.round).indexOf(met)
  const path = await openDialog<string>(
    t('{first} against {second}', { first: showPlayer(players[a]), second: showPlayer(players[b]) }),
    (finish) => <PairingGames asked={{ folder: output, id, round: met.round, pairing }} finish={finish} />,
    true,
  )
  if (path) openScreen('inspect', { type: 'openFile', path })
}
