import type { ReactNode } from 'react'
import { explainBounds } from '../../shared/arena/bounds'
import type { Pairing } from '../../shared/arena/schedule'
import {
  showElo,
  type TournamentProgress,
  type TournamentState,
  withBounds,
} from '../../shared/arena/standings'
import { t } from '../../shared/messages'
import { showPlayer } from '../../shared/players/names'
import { reportError } from '../client/store'
import { pickGame } from './PairingGames'

/** With more players than this the crosstable would not fit, so only the standings are shown. */
const MAX_CROSSTABLE_PLAYERS = 16

export function Standings(state: TournamentProgress): ReactNode {
  const standings = withBounds(state.standings, state.pairings)
  const opponents = standings.length <= MAX_CROSSTABLE_PLAYERS ? standings : []
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table scrolls, which the keyboard must be able to do. */}
      <section className="card scrolls" aria-label={t('Standings')} tabIndex={0}>
        <table className="table standings">
          <thead>
            <tr>
              <th>{t('Player')}</th>
              <th>{t('Points')}</th>
              <th>{t('Won – drawn – lost')}</th>
              <th>{t('Elo (95%)')}</th>
              {opponents.map(({ index, player }, place) => (
                <th
                  key={index}
                  className="crossed"
                  title={t('Points against {player}', { player: showPlayer(player) })}
                >
                  {t('v {place}', { place: place + 1 })}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {standings.map((row, place) => (
              <tr key={row.index}>
                <td title={showPlayer(row.player)}>
                  <span className="rank">{place + 1}</span>
                  <b>{showPlayer(row.player)}</b>
                </td>
                <td>
                  <b>{row.points}</b>
                </td>
                <td>
                  {row.wins} – {row.draws} – {row.losses}
                  {row.forfeits > 0 && ` ${t('({forfeits} forfeited)', { forfeits: row.forfeits })}`}
                </td>
                <td>{showElo(row)}</td>
                {opponents.map(({ index, player, against }) => (
                  <td
                    key={index}
                    className="crossed"
                    data-self={index === row.index}
                    data-lead={Math.sign((row.against[index] ?? 0) - (against[row.index] ?? 0))}
                  >
                    {row.against[index] !== null && (
                      <button
                        type="button"
                        title={t('List the games of {player} against {rival}', {
                          player: showPlayer(row.player),
                          rival: showPlayer(player),
                        })}
                        onClick={() => pickGame(state, row.index, index).catch(reportError)}
                      >
                        {row.against[index]}
                      </button>
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {standings.some(({ bound }) => bound) && <p className="hint">{explainBounds()}</p>}
    </>
  )
}

function BracketPairing({
  pairing: { players, wins, draws, winner, round },
  names,
}: {
  pairing: Pairing
  names: string[]
}): ReactNode {
  return (
    <div className="meeting card">
      {[0, 1].map((side) => {
        const player = players[side]
        return (
          <p key={side} data-won={player !== null && player === winner}>
            <span>{player === null ? (round === 1 ? t('bye') : '…') : showPlayer(names[player])}</span>
            {!players.includes(null) && <span>{wins[side] + draws / 2}</span>}
          </p>
        )
      })}
    </div>
  )
}

export function Bracket({ pairings, players }: TournamentState): ReactNode {
  const rounds = [...new Set(pairings.map(({ round }) => round))]
  return (
    <section className="bracket" aria-label={t('Bracket')}>
      {rounds.map((round) => (
        <div key={round} className="bracket-round">
          <h3 className="eyebrow">
            {[t('Final'), t('Semi-finals'), t('Quarter-finals')][rounds.length - round] ??
              t('Round {round}', { round })}
          </h3>
          <div>
            {[...pairings.entries()].map(
              ([place, pairing]) =>
                pairing.round === round && <BracketPairing key={place} pairing={pairing} names={players} />,
            )}
          </div>
        </div>
      ))}
    </section>
  )
}
