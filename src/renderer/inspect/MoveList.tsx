import type { ReactNode } from 'react'
import { makeMove } from '../../shared/notation/coordinates'
import { makeColour } from '../../shared/rules/moves'
import { type Cursor, cursorAt, lineAt } from '../../shared/rules/tree'
import { keepFocus } from '../ui/Button'
import { Stone } from '../ui/layout'
import { VirtualList } from '../ui/VirtualList'
import { alternativesAt, comment, goTo, isSameCursor, type Place, seek, timelineOf } from './store'

const ALTERNATIVES_SHOWN = 4

function commentAt({ record }: Place, { path, played }: Cursor): string {
  return lineAt(record.line, path).comments[played] ?? ''
}

function MoveRow({ place, ply }: { place: Place; ply: number }): ReactNode {
  const { shape, line } = place.record
  const cursor = cursorAt(place.path, ply)
  const moveAt = ({ path, played }: Cursor): string => makeMove(shape, lineAt(line, path).moves[played - 1])
  const others = alternativesAt(place, ply).filter((other) => !isSameCursor(other, cursor))
  return (
    <div className="move-row" aria-current={ply === place.ply} data-variation={cursor.path.length > 0}>
      <button
        type="button"
        tabIndex={ply === place.ply ? 0 : -1}
        onMouseDown={keepFocus}
        onClick={() => seek(ply)}
      >
        <span className="rank">{ply || ''}</span>
        {ply > 0 && <Stone colour={makeColour(timelineOf(place).playerAt(ply - 1))} />}
        <b>{ply === 0 ? (place.record.setup ? 'Setup' : 'Start') : moveAt(cursor)}</b>
        <span className="move-comment">{commentAt(place, cursor).slice(0, 200)}</span>
      </button>
      {others.slice(0, ALTERNATIVES_SHOWN).map((other) => (
        <button
          key={JSON.stringify(other)}
          type="button"
          tabIndex={-1}
          className="alternative"
          title="Follow this variation (↑ ↓)"
          onMouseDown={keepFocus}
          onClick={() => goTo(other)}
        >
          {moveAt(other)}
        </button>
      ))}
    </div>
  )
}

/** The line being followed, a move a row, with the other moves that the tree has beside each. */
export function MoveList({ place }: { place: Place }): ReactNode {
  return (
    <>
      <VirtualList
        role="group"
        aria-label="Move list"
        count={timelineOf(place).moves.length + 1}
        current={place.ply}
      >
        {(ply) => <MoveRow key={ply} place={place} ply={ply} />}
      </VirtualList>
      <textarea
        className="comment"
        aria-label="Comment"
        placeholder={place.ply === 0 ? 'Comment on the game' : 'Comment on this move'}
        value={commentAt(place, cursorAt(place.path, place.ply))}
        onChange={({ target }) => comment(target.value)}
        onKeyDown={({ key, currentTarget }) => key === 'Escape' && currentTarget.blur()}
      />
    </>
  )
}
