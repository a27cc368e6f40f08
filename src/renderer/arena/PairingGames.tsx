import type { ReactNode } from 'react'
import type { Input } from '../../shared/api/calls'
import type { Pairing } from '../../shared/arena/schedule'
import type { TournamentProgress } from '../../shared/arena/standings'
import { baseName, showCount, showCounted } from '../../shared/format'
import { showPlayer } from '../../shared/players/names'
import { openDialog } from '../client/dialogs'
import { useCall } from '../client/use-call'
import { openFile } from '../inspect/files'
import { Button } from '../ui/Button'
import { Notice } from '../ui/Notice'

function PairingGames({
  asked,
  finish,
}: {
  asked: Input<'tournament.games'>
  finish(path: string | null): void
}): ReactNode {
  const { result, error, isLoading } = useCall('tournament.games', asked)
  return (
    <>
      {isLoading && <progress aria-label="Reading the games" />}
      {error && <Notice>{error}</Notice>}
      {result?.games.length === 0 && (
        <Notice tone="warning">These games are no longer in {asked.folder}.</Notice>
      )}
      {result && result.games.length > 0 && (
        <div className="card pairing-games">
          <table className="table" aria-label="Games">
            <thead>
              <tr>
                {['Game', 'Black', 'White', 'Moves', 'Result'].map((title) => (
                  <th key={title}>{title}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {result.games.map(({ path, black, white, moves, result: outcome }, i) => (
                <tr key={path}>
                  <td>
                    <button type="button" className="link" title={baseName(path)} onClick={() => finish(path)}>
                      Game {i + 1}
                    </button>
                  </td>
                  <td>{showPlayer(black)}</td>
                  <td>{showPlayer(white)}</td>
                  <td>{showCount(moves)}</td>
                  <td>{outcome}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {Boolean(result?.omitted) && (
        <p className="hint">The Library has the other {showCounted(result?.omitted ?? 0, 'game')}.</p>
      )}
      <div className="dialog-actions">
        <Button onClick={() => finish(null)}>Close</Button>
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
    `${showPlayer(players[a])} against ${showPlayer(players[b])}`,
    (finish) => <PairingGames asked={{ folder: output, id, round: met.round, pairing }} finish={finish} />,
    true,
  )
  if (path) await openFile(path)
}
