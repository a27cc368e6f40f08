import type { ReactNode } from 'react'
import type { RoomState } from '../../shared/arena/protocol'
import { t, translate } from '../../shared/messages'
import { showPlayer } from '../../shared/players/names'
import { showResult } from '../../shared/rules/result'
import { rich } from '../ui/rich'
import { LeaderboardView } from './LeaderboardView'
import { useLive, viewPastGame } from './live'

export function LiveResults({ room }: { room: RoomState }): ReactNode {
  const { finalStates, reviewedGame } = useLive()
  return (
    <>
      {[...room.results.entries()].map(([index, { seat, ...ruling }]) => (
        <p key={index}>
          {rich(
            {
              outcome: (
                <b>
                  {seat === null
                    ? t('drawn')
                    : t('{name} wins, {result}', {
                        name: showPlayer(room.players[seat].name),
                        result: showResult(ruling),
                      })}
                </b>
              ),
              how: <span className="muted">({translate(ruling.terminationMsg ?? ruling.termination)})</span>,
            },
            (parts) => t('Game {number}: {outcome} {how}', { number: index + 1, ...parts }),
          )}{' '}
          {finalStates[index + 1] && (
            <button type="button" className="link" onClick={() => viewPastGame(index + 1)}>
              {t('Final position')}
            </button>
          )}
        </p>
      ))}
      {(room.status === 'finished' || reviewedGame) && (
        <LeaderboardView key={room.results.length} best={3} named={room.players.map(({ name }) => name)} />
      )}
    </>
  )
}
