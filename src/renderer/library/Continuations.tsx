import { type ReactNode, useMemo } from 'react'
import { showCount, showShare } from '../../shared/format'
import type { Continuation } from '../../shared/library/openings'
import { t } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import type { Board } from '../../shared/rules/board'
import { type Move, showColour } from '../../shared/rules/moves'
import { Stage, useView } from '../board/Stage'
import { type Mark, PALETTE, type Scene } from '../board/scene'

interface Props {
  /** The key under which the board's view is kept. See `useView`. */
  owner: string
  board: Board
  /** The moves that games play in this position. It is undefined while they are being counted. */
  next: Continuation[] | undefined
  /** Called when the user plays a move, if that move is legal. */
  onPlay(move: Move): void
  /** The text to show if no game continues from the position. */
  emptyText?: string
  /** The controls between the board and the table. */
  children: ReactNode
}

const MAX_MARKED = 9
const MAX_LISTED = 200

/** Shows a position, the moves that the Library's games play in it, and each move's win rates. */
export function Continuations({
  owner,
  board,
  next,
  onPlay,
  emptyText = t('No game continues from here.'),
  children,
}: Props): ReactNode {
  const { shape } = board
  const scene = useMemo((): Scene => {
    const marks = (next ?? []).slice(0, MAX_MARKED).map(
      ({ move }, rank): Mark => ({
        point: move,
        glyph: 'disc',
        colour: PALETTE.candidate,
        text: `${rank + 1}`,
        textColour: '#fff',
        name: t('Next moves, by rank'),
      }),
    )
    return { shape, stones: board.stones, marks: marks.filter(({ point }) => point >= 0) }
  }, [shape, board, next])
  const view = useView(owner, shape)
  const play = (move: Move): void => {
    if (!board.refusal(move)) onPlay(move)
  }
  return (
    <div className="board-panel">
      <Stage scene={scene} view={view} onPick={play} isCompact isPlain />
      <div className="panel-bar">{children}</div>
      <div className="opening-list">
        <table className="table">
          <thead>
            <tr>
              <th>{t('{player} plays', { player: showColour(board.player) })}</th>
              <th>{t('Games')}</th>
              <th>{t('Black wins')}</th>
              <th>{t('White wins')}</th>
            </tr>
          </thead>
          <tbody>
            {next?.slice(0, MAX_LISTED).map(({ move, games, black, white }, rank) => (
              <tr
                key={move}
                onPointerEnter={() => view.setState({ hover: move >= 0 ? move : null })}
                onPointerLeave={() => view.setState({ hover: null })}
              >
                <td>
                  <span className="rank">{rank + 1}</span>
                  <button type="button" className="link" onClick={() => play(move)}>
                    {showMove(shape, move)}
                  </button>
                </td>
                <td>{showCount(games)}</td>
                <td>{showShare(black, games)}</td>
                <td>{showShare(white, games)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {next?.length === 0 && <p className="hint panel-bar">{emptyText}</p>}
      </div>
    </div>
  )
}
