import { type ReactNode, useEffect } from 'react'
import type { LiveView } from '../../shared/arena/live-client'
import { BOARD_OPTION, parseLiveName, SERIES_OPTION } from '../../shared/arena/options'
import { sayHeard } from '../../shared/languages/heard'
import { msg, t } from '../../shared/messages'
import { parseOptions } from '../../shared/options'
import { showPlayer } from '../../shared/players/names'
import { makeShape, showShape } from '../../shared/rules/shape'
import { useForm } from '../client/use-form'
import { Button } from '../ui/Button'
import { bind, TextField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { Leaderboard } from './Leaderboard'
import { client, disconnect, useLive } from './live'

const SEEK_OPTIONS = {
  board: BOARD_OPTION,
  games: SERIES_OPTION,
  room: {
    describe: msg('A name that you have agreed with your opponent'),
    example: 'final',
    parse: parseLiveName,
  },
}
const LIST_EVERY_MS = 1000

export function Lobby({ view }: { view: LiveView }): ReactNode {
  const form = useForm('live', SEEK_OPTIONS)
  const name = useLive((state) => state.name)
  useEffect(() => {
    const list = (): void => client?.send({ type: 'list' })
    const timer = setInterval(list, LIST_EVERY_MS)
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
          client?.send({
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
      {view.error && <Notice>{sayHeard(view.error)}</Notice>}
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
              {view.rooms.map(({ room, players, shape, game, games, status }) => (
                <tr key={room}>
                  <td>{players.map(({ name }) => showPlayer(name)).join(' – ')}</td>
                  <td>{room}</td>
                  <td>{showShape(shape)}</td>
                  <td>{t('{game} of {games}', { game, games })}</td>
                  <td>
                    <Button
                      onClick={() => client?.send({ type: status === 'waiting' ? 'join' : 'watch', room })}
                    >
                      {status === 'waiting' ? t('Play') : t('Watch')}
                    </Button>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <Leaderboard best={20} named={[name]} />
    </>
  )
}
