import { LogOut } from 'lucide-react'
import { type ReactNode, useMemo, useState, useSyncExternalStore } from 'react'
import { isAbandoned, isMyTurn, type LiveSnapshot, movesOf } from '../../shared/arena/live-client'
import type { RoomState } from '../../shared/arena/protocol'
import { showSentences } from '../../shared/format'
import { msg, type Translatable, t, translate } from '../../shared/messages'
import { explainRefusal, makePlainMove } from '../../shared/notation/coordinates'
import { Board } from '../../shared/rules/board'
import { type Move, PASS } from '../../shared/rules/moves'
import { MoveEntry } from '../board/MoveEntry'
import { Stage, useView } from '../board/Stage'
import { plainScene } from '../board/scene'
import { useCommands } from '../client/commands'
import { ask } from '../client/dialogs'
import { Button } from '../ui/Button'
import { Invitation } from './Invitation'
import { InspectButton, LiveMoves } from './LiveMoves'
import { LiveResults } from './LiveResults'
import { LiveScore } from './LiveScore'
import { client, leaveRoom, resign, useLive, viewPastGame } from './live'

function showLiveStatus({ view, room, needsHosting }: Props): string {
  if (isAbandoned(room)) return t('Both players stayed disconnected, so this game has no result.')
  if (room.status === 'finished') return t('The series is over.')
  if (needsHosting) return t('The arena is stopped. Start hosting to continue.')
  if (view.connection !== 'open')
    return view.connection === 'closed' ? t('The connection is lost.') : t('Reconnecting…')
  if (room.status === 'waiting') return t('Waiting for an opponent…')
  if (room.status === 'paused')
    return room.players.every(({ connected }) => connected)
      ? t('The arena has paused. Nobody loses on time.')
      : t('Paused until the other side reconnects.')
  return showSentences(
    room.moves.at(-1) === 'pass' && t('The last move was a pass.'),
    view.seat === null
      ? t('Move {move}', { move: room.moves.length + 1 })
      : isMyTurn(view)
        ? t('Your move.')
        : t("Your opponent's move."),
  )
}

interface Props {
  view: LiveSnapshot
  room: RoomState
  /** Whether the room is waiting for this workbench to host its arena again. */
  needsHosting: boolean
}

/** The media query for a phone in landscape orientation. It must match the one in arena.css. */
const SHORT_SCREEN = '(height < 500px) and (width >= 560px)'

function watchScreen(onChange: () => void): () => void {
  const query = matchMedia(SHORT_SCREEN)
  query.addEventListener('change', onChange)
  return () => query.removeEventListener('change', onChange)
}

export function LiveGame({ view, room, needsHosting }: Props): ReactNode {
  const isShort = useSyncExternalStore(watchScreen, () => matchMedia(SHORT_SCREEN).matches)
  const { address, finalStates, reviewedGame } = useLive()
  const shown = finalStates[reviewedGame ?? 0] ?? room
  const isReviewing = shown !== room
  const { board, scene } = useMemo(() => {
    const moves = movesOf(shown)
    const position = Board.after(shown.shape, moves)
    return { board: position, scene: plainScene(position, moves.at(-1)) }
  }, [shown])
  const [refusal, setRefusal] = useState<{ text: Translatable; room: RoomState }>()
  const refuse = (text: Translatable): void => setRefusal({ text, room })
  const isInPlay =
    view.seat !== null &&
    view.connection !== 'closed' &&
    (room.status === 'playing' || room.status === 'paused')
  const isOpen = view.connection === 'open'
  const error = refusal?.room === room ? translate(refusal.text) : isOpen && view.error && translate(view.error)

  function play(move: Move): void {
    const reason = isMyTurn(view)
      ? explainRefusal(board, move)
      : msg('arena.notYourTurn', 'It is not your turn.')
    if (isReviewing) viewPastGame(undefined)
    else if (reason) refuse(reason)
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
      <Stage
        scene={scene}
        hasSlicesBeside={isShort}
        view={useView('live', room.shape)}
        onPick={view.seat === null ? undefined : play}
      >
        <p className="stage-message" data-error={Boolean(error)} role="status">
          {isReviewing
            ? t('This is how game {game} ended.', { game: shown.game })
            : error || showLiveStatus({ view, room, needsHosting })}
        </p>
      </Stage>
      <aside className="side-panel" aria-label={t('Live game')}>
        <LiveScore view={view} room={shown} board={board} />
        <LiveMoves room={shown} />
        <div className="live-foot stack">
          {room.status === 'waiting' && <Invitation address={address} />}
          {room.status === 'waiting' && (
            <p className="hint">{t('Your opponent connects there, and finds this room in the lobby.')}</p>
          )}
          <LiveResults room={room} />
          <InspectButton room={shown} />
          <Button icon={LogOut} onClick={leave}>
            {t('Back to the lobby')}
          </Button>
        </div>
        {isReviewing && (
          <div className="live-foot stack">
            <Button isPrimary onClick={() => viewPastGame(undefined)}>
              {t('Go to game {game}', { game: room.game })}
            </Button>
          </div>
        )}
        {isInPlay && !isReviewing && (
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
