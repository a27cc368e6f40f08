import { type ReactNode, useEffect } from 'react'
import type { LiveView } from '../../shared/arena/live-client'
import { BOARD_OPTION, parseLiveName, SERIES_OPTION } from '../../shared/arena/options'
import { parseOptions } from '../../shared/options'
import { showPlayer } from '../../shared/players/names'
import { makeShape, showShape } from '../../shared/rules/shape'
import { useForm } from '../client/use-form'
import { Button } from '../ui/Button'
import { bind, TextField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { client, disconnect } from './live'

const SEEK_OPTIONS = {
  board: BOARD_OPTION,
  games: SERIES_OPTION,
  room: { describe: 'A name that you have agreed with your opponent', example: 'final', parse: parseLiveName },
}
const LIST_EVERY_MS = 1000

export function Lobby({ view }: { view: LiveView }): ReactNode {
  const form = useForm('live', SEEK_OPTIONS)
  useEffect(() => {
    const list = (): void => client?.send({ type: 'list' })
    const timer = setInterval(list, LIST_EVERY_MS)
    list()
    return () => clearInterval(timer)
  }, [])
  return (
    <>
      <header className="result-head">
        <h2>Lobby</h2>
        <Button onClick={disconnect}>Disconnect</Button>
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
        <TextField {...bind(form, 'board', 'Board')} />
        <TextField {...bind(form, 'games', 'Games')} />
        <TextField {...bind(form, 'room', 'Room')} placeholder="Any opponent" />
        <Button isPrimary type="submit" disabled={!form.isValid}>
          Find a game
        </Button>
      </form>
      {view.error && <Notice>{view.error}</Notice>}
      {view.rooms.length === 0 ? (
        <p className="muted">Nobody is playing or waiting yet.</p>
      ) : (
        <div className="card">
          <table className="table rooms" aria-label="Rooms">
            <thead>
              <tr>
                <th>Players</th>
                <th>Room</th>
                <th>Board</th>
                <th>Game</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {view.rooms.map(({ room, players, shape, game, games, status }) => (
                <tr key={room}>
                  <td>{players.map(({ name }) => showPlayer(name)).join(' – ')}</td>
                  <td>{room}</td>
                  <td>{showShape(shape)}</td>
                  <td>
                    {game} of {games}
                  </td>
                  <td>
                    <Button
                      onClick={() => client?.send({ type: status === 'waiting' ? 'join' : 'watch', room })}
                    >
                      {status === 'waiting' ? 'Play' : 'Watch'}
                    </Button>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  )
}
