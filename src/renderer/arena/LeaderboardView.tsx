import { type ReactNode, useEffect, useState } from 'react'
import { fetchLeaderboard, type RatedPlayer } from '../../shared/arena/leaderboard'
import { showCount } from '../../shared/format'
import { t } from '../../shared/messages'
import { showPlayer } from '../../shared/players/names'
import { call, isGuest } from '../client/api'
import { useLive } from './live'

const POLL_MS = 5000

/** Polls the leaderboard. While the arena does not answer, the last ratings stay on screen. */
function usePlayers(): RatedPlayer[] | undefined {
  const address = useLive((state) => state.address)
  const [players, setPlayers] = useState<RatedPlayer[]>()
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    const read = (): void =>
      void (
        isGuest ? fetchLeaderboard(address, signal) : call('live.leaderboard', { address }, { signal })
      ).then(setPlayers, () => {})
    const timer = setInterval(read, POLL_MS)
    read()
    return () => {
      clearInterval(timer)
      controller.abort()
    }
  }, [address])
  return players
}

/** Shows the top `best` players, and also those in `named`, whatever their rank. */
export function LeaderboardView({ best, named }: { best: number; named: string[] }): ReactNode {
  const players = usePlayers()
  if (!players) return null
  if (players.length === 0)
    return <p className="hint">{t('The leaderboard begins with the first rated game.')}</p>
  return (
    <div className="card leaderboard">
      <table className="table" aria-label={t('Leaderboard')}>
        <thead>
          <tr>
            <th>{t('Leaderboard')}</th>
            <th>{t('Elo')}</th>
            <th>{t('Won – drawn – lost')}</th>
          </tr>
        </thead>
        <tbody>
          {players.map(
            ({ name, elo, wins, draws, losses }, place) =>
              (place < best || named.includes(name)) && (
                <tr key={name} data-named={named.includes(name)}>
                  <td title={name}>
                    <span className="rank">{place + 1}</span> {showPlayer(name)}
                  </td>
                  <td>{Math.round(elo)}</td>
                  <td>{[wins, draws, losses].map(showCount).join(' – ')}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </div>
  )
}
