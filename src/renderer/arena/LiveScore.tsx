import { type ReactNode, useEffect, useMemo, useState } from 'react'
import { colourOfSeat, type LiveSnapshot } from '../../shared/arena/live-client'
import type { RoomState } from '../../shared/arena/protocol'
import { t } from '../../shared/messages'
import { showPlayer } from '../../shared/players/names'
import type { Board } from '../../shared/rules/board'
import { makeColour } from '../../shared/rules/moves'
import { resultOf, showLead, showResult } from '../../shared/rules/result'
import { showShape } from '../../shared/rules/shape'
import { measureArea } from '../../shared/rules/territory'
import { Stone } from '../ui/layout'
import { useLive } from './live'

function Clock({ room, isRunning }: { room: RoomState; isRunning: boolean }): ReactNode {
  const readAt = useLive((state) => state.clockReadAt)
  const [now, setNow] = useState(readAt)
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 250)
    return () => clearInterval(timer)
  }, [])
  const seconds = Math.max(0, Math.ceil((room.clock - (isRunning ? Math.max(0, now - readAt) : 0)) / 1000))
  return (
    <span className="badge" data-tone="info" role="timer">
      {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, '0')}
    </span>
  )
}

export function LiveScore({
  view,
  room,
  board,
}: {
  view: LiveSnapshot
  room: RoomState
  board: Board
}): ReactNode {
  const area = useMemo(() => measureArea(board), [board])
  const isOpen = view.connection === 'open'
  return (
    <section className="score-card">
      <h2>{t('Room {room}', { room: room.room })}</h2>
      <p className="hint">
        {t('{shape} · game {game} of {games}', {
          shape: showShape(room.shape),
          game: room.game,
          games: room.games,
        })}
      </p>
      {[...room.players.entries()].map(([seat, { name, connected }]) => (
        <div key={seat} className="score-side">
          <Stone colour={makeColour(colourOfSeat(seat, room.game))} />
          <p className="live-player">
            <span className="score-name" title={name}>
              {showPlayer(name)}
            </span>
            {seat === view.seat && <span className="badge">{t('you')}</span>}
            {!connected && room.status === 'paused' && <span className="badge">{t('away')}</span>}
            {colourOfSeat(seat, room.game) === board.player &&
              (room.status === 'playing' || room.status === 'paused') && (
                <Clock room={room} isRunning={isOpen && room.status === 'playing'} />
              )}
          </p>
          <b>{area[makeColour(colourOfSeat(seat, room.game))]}</b>
        </div>
      ))}
      {room.status !== 'waiting' && (
        <div className="score-side">
          <Stone colour="neutral" />
          <p className="muted">
            {room.komi !== 0
              ? t('{neutral} neutral · komi {komi}', { neutral: area.neutral, komi: room.komi })
              : t('{neutral} neutral', { neutral: area.neutral })}
          </p>
          <output aria-label={t('Lead')}>
            {room.results[room.game - 1]
              ? showResult(room.results[room.game - 1])
              : showLead(resultOf(board, room.komi, undefined, area))}
          </output>
        </div>
      )}
      {room.players[0]?.name === room.players[1]?.name && (
        <p className="hint">{t('Both players have the same name, so this game is not rated.')}</p>
      )}
    </section>
  )
}
