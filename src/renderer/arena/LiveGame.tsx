import { LogOut } from 'lucide-react'
import { type ReactNode, useEffect, useMemo, useState } from 'react'
import { colourOfSeat, isAbandoned, isMyTurn, type LiveView, movesOf } from '../../shared/arena/live-client'
import type { RoomState } from '../../shared/arena/protocol'
import { showSentences } from '../../shared/format'
import { sayHeard } from '../../shared/languages/heard'
import { t } from '../../shared/messages'
import { explainRefusal, makePlainMove } from '../../shared/notation/coordinates'
import { showPlayer } from '../../shared/players/names'
import { Board } from '../../shared/rules/board'
import { type Move, makeColour, PASS } from '../../shared/rules/moves'
import { resultOf, showLead, showResult } from '../../shared/rules/result'
import { showShape } from '../../shared/rules/shape'
import { measureArea } from '../../shared/rules/territory'
import { MoveEntry } from '../board/MoveEntry'
import { Stage, useView } from '../board/Stage'
import { plainScene } from '../board/scene'
import { useCommands } from '../client/commands'
import { ask } from '../client/dialogs'
import { Button } from '../ui/Button'
import { Stone } from '../ui/layout'
import { rich } from '../ui/rich'
import { Invitation } from './Invitation'
import { InspectButton, LiveMoves } from './LiveMoves'
import { client, leaveRoom, resign, useLive } from './live'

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

function statusOf(view: LiveView, room: RoomState): string {
  if (isAbandoned(room)) return t('Both players stayed away, so this game has no result.')
  if (room.status === 'finished') return t('The series is over.')
  if (view.connection !== 'open')
    return view.connection === 'closed' ? t('The connection is lost.') : t('Reconnecting…')
  if (room.status === 'waiting') return t('Waiting for an opponent…')
  if (room.status === 'paused') return t('Paused until the other side reconnects.')
  return showSentences(
    room.moves.at(-1) === 'pass' && t('The last move was a pass.'),
    view.seat === null
      ? t('Move {move}', { move: room.moves.length + 1 })
      : isMyTurn(view)
        ? t('Your move.')
        : t("Your opponent's move."),
  )
}

export function LiveGame({ view, room }: { view: LiveView; room: RoomState }): ReactNode {
  const address = useLive((state) => state.address)
  const { board, scene, area } = useMemo(() => {
    const moves = movesOf(room)
    const position = Board.after(room.shape, moves)
    return { board: position, scene: plainScene(position, moves.at(-1)), area: measureArea(position) }
  }, [room])
  const [refusal, setRefusal] = useState<{ text: string; room: RoomState }>()
  const refuse = (text: string): void => setRefusal({ text, room })
  const isInPlay =
    view.seat !== null &&
    view.connection !== 'closed' &&
    (room.status === 'playing' || room.status === 'paused')
  const isOpen = view.connection === 'open'
  const error = refusal?.room === room ? refusal.text : isOpen && view.error && sayHeard(view.error)

  function play(move: Move): void {
    const reason = isMyTurn(view) ? explainRefusal(board, move) : t('It is not your turn.')
    if (reason) refuse(reason)
    else client?.play(makePlainMove(room.shape, move), room)
  }
  async function leave(): Promise<void> {
    if (
      isInPlay &&
      !(await ask(t('Leave the game?'), t('Leaving forfeits it, and ends the series.'), [t('Leave')]))
    )
      return
    leaveRoom()
  }
  useCommands({
    pass: () => play(PASS),
    resign: async () =>
      isInPlay &&
      isOpen &&
      (await ask(t('Resign?'), t('Your opponent wins this game.'), [t('Resign')])) &&
      resign(room),
  })

  return (
    <div className="live-game">
      <Stage scene={scene} view={useView('live', room.shape)} onPick={view.seat === null ? undefined : play}>
        <p className="stage-message" data-error={Boolean(error)} role="status">
          {error || statusOf(view, room)}
        </p>
      </Stage>
      <aside className="side-panel" aria-label={t('Live game')}>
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
              <p className="score-name">
                {showPlayer(name)} {seat === view.seat && <span className="badge">{t('you')}</span>}{' '}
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
        </section>
        <LiveMoves room={room} />
        <div className="live-foot stack">
          {room.status === 'waiting' && <Invitation address={address} />}
          {room.status === 'waiting' && (
            <p className="hint">{t('Your opponent connects there, and finds this room in the lobby.')}</p>
          )}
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
                  how: <span className="muted">({sayHeard(ruling.termination)})</span>,
                },
                (parts) => t('Game {number}: {outcome} {how}', { number: index + 1, ...parts }),
              )}
            </p>
          ))}
          <InspectButton room={room} />
          <Button icon={LogOut} onClick={leave}>
            {t('Back to the lobby')}
          </Button>
        </div>
        {isInPlay && (
          <MoveEntry
            board={board}
            onPlay={play}
            onRefuse={refuse}
            canPlay={isMyTurn(view)}
            canResign={isOpen}
          />
        )}
      </aside>
    </div>
  )
}
