import { type ReactNode, useEffect } from 'react'
import type { LiveSnapshot, RoomRequest } from '../../shared/arena/live-client'
import { BOARD_OPTION, parseLiveName, SERIES_OPTION } from '../../shared/arena/options'
import type { RoomSummary } from '../../shared/arena/protocol'
import { t, translatable, translate } from '../../shared/messages'
import { parseOptions } from '../../shared/options'
import { showPlayer } from '../../shared/players/names'
import { makeShape, showShape } from '../../shared/rules/shape'
import { useForm } from '../client/use-form'
import { Button } from '../ui/Button'
import { bind, TextField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { LeaderboardView } from './LeaderboardView'
import { client, connect, disconnect, useLive } from './live'
import { type SavedSeat, savedSeats, seatIn } from './saved-seats'
import { liveFields } from './store'

const SEEK_OPTIONS = {
  board: BOARD_OPTION,
  games: SERIES_OPTION,
  room: {
    describe: translatable('A name that you have agreed with your opponent'),
    example: 'final',
    parse: parseLiveName,
  },
}
const POLL_MS = 1000

function RoomRow({ summary, saved }: { summary: RoomSummary; saved?: SavedSeat }): ReactNode {
  const { room, players, shape, game, games, status } = summary
  const address = useLive((state) => state.address)
  const isWaiting = status === 'waiting'
  const request: RoomRequest = isWaiting
    ? { type: 'join', room, board: makeShape(shape), games }
    : { type: 'watch', room }
  return (
    <tr>
      <td>
        {players.map(({ name }) => showPlayer(name)).join(' – ')}{' '}
        {isWaiting && !players[0].connected && <span className="badge">{t('away')}</span>}
      </td>
      <td>{room}</td>
      <td>{showShape(shape)}</td>
      <td>{t('{game} of {games}', { game, games })}</td>
      <td>
        <div className="room-actions">
          {saved && (
            <Button isPrimary onClick={() => connect(address, saved.name, saved)}>
              {t('Rejoin')}
            </Button>
          )}
          <Button onClick={() => client?.enter(request)}>{isWaiting ? t('Play') : t('Watch')}</Button>
        </div>
      </td>
    </tr>
  )
}

export function LobbyView({ view }: { view: LiveSnapshot }): ReactNode {
  const form = useForm(liveFields, SEEK_OPTIONS)
  const { name, address } = useLive()
  const seats = savedSeats(address)
  useEffect(() => {
    const list = (): void => client?.send({ type: 'list' })
    const timer = setInterval(list, POLL_MS)
    list()
    return () => clearInterval(timer)
  }, [])
  return (
    <>
      <header className="result-head">
        <div>
          <h2>{t('Lobby')}</h2>
          <p className="hint">{t('You play as {name}.', { name })}</p>
        </div>
        <Button onClick={disconnect}>{t('Disconnect')}</Button>
      </header>
      <form
        className="card seek"
        onSubmit={(event) => {
          event.preventDefault()
          const { board, games, room } = parseOptions(SEEK_OPTIONS, form.fields)
          client?.enter({
            board: makeShape(board),
            games,
            ...(room ? { type: 'join', room } : { type: 'seek' }),
          })
        }}
      >
        <TextField {...bind(form, 'board', t('Board'))} />
        <TextField {...bind(form, 'games', t('Games'))} />
        <TextField {...bind(form, 'room', t('Room'))} placeholder={t('Any opponent')} />
        <Button isPrimary type="submit" disabled={!form.isValid}>
          {t('Find a game')}
        </Button>
      </form>
      {view.error && <Notice>{translate(view.error)}</Notice>}
      {view.rooms.length === 0 ? (
        <p className="muted">{t('Nobody is playing or waiting yet.')}</p>
      ) : (
        <div className="card">
          <table className="table rooms" aria-label={t('Rooms')}>
            <thead>
              <tr>
                <th>{t('Players')}</th>
                <th>{t('Room')}</th>
                <th>{t('Board')}</th>
                <th>{t('Game')}</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {view.rooms.map((summary) => (
                <RoomRow key={summary.room} summary={summary} saved={seatIn(summary, seats)} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      <LeaderboardView best={20} named={[name]} />
    </>
  )
}
