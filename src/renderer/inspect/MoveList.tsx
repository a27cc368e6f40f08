import { type ComponentProps, memo, type ReactNode } from 'react'
import { t } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import { isMistake, lossOf, type PositionReview } from '../../shared/players/review'
import { makeColour } from '../../shared/rules/moves'
import { type Cursor, commentAt, cursorAt, lineAt } from '../../shared/rules/tree'
import { keepFocus } from '../ui/Button'
import { Stone } from '../ui/layout'
import { VirtualList } from '../ui/VirtualList'
import { isSameCursor } from './edits'
import { LossFigures } from './LossFigures'
import { showComment } from './sample-notes'
import { alternativesAt, type GameLocation, selectMove, timelineOf } from './store'

/**
 * A button that selects a move. A right click selects it too, so that the context menu acts on the move that is
 * shown.
 */
export function MoveButton({
  cursor,
  isCurrent,
  ...native
}: ComponentProps<'button'> & { cursor: Cursor; isCurrent: boolean }): ReactNode {
  return (
    <button
      type="button"
      tabIndex={isCurrent ? 0 : -1}
      aria-current={isCurrent}
      onMouseDown={keepFocus}
      onClick={() => selectMove(cursor)}
      onContextMenu={() => selectMove(cursor)}
      {...native}
    />
  )
}

interface Props {
  location: GameLocation
  /** The review of each position of the current line, if there is one. */
  verdicts?: PositionReview[]
}

const ALTERNATIVES_SHOWN = 2

/** The row is memoized, so that stepping through a game re-renders only the two rows whose `isCurrent` changes. */
const MoveRow = memo(function MoveRow({
  verdicts = [],
  ply,
  isCurrent,
  ...location
}: GameLocation & Pick<Props, 'verdicts'> & { isCurrent: boolean }): ReactNode {
  const { shape, line } = location.record
  const timeline = timelineOf(location)
  const cursor = cursorAt(location.path, ply)
  const moveAt = ({ path, played }: Cursor): string => showMove(shape, lineAt(line, path).moves[played - 1])
  const others = alternativesAt(location, ply).filter((other) => !isSameCursor(other, cursor))
  const loss = lossOf(verdicts, timeline.moves, ply - 1)
  return (
    <div className="move-row" data-current={isCurrent} data-variation={cursor.path.length > 0}>
      <MoveButton cursor={cursor} isCurrent={isCurrent}>
        <span className="rank">{ply || ''}</span>
        {ply > 0 && <Stone colour={makeColour(timeline.playerAt(ply - 1))} />}
        <b>{ply === 0 ? (location.record.setup ? t('Setup') : t('Start|position')) : moveAt(cursor)}</b>
        <span className="move-comment">{showComment(commentAt(line, cursor)).slice(0, 200)}</span>
      </MoveButton>
      {others.slice(0, ALTERNATIVES_SHOWN).map((other) => (
        <MoveButton
          key={JSON.stringify(other)}
          cursor={other}
          isCurrent={false}
          className="alternative"
          title={t('Follow this variation (↑ ↓)')}
        >
          {moveAt(other)}
        </MoveButton>
      ))}
      {loss && <LossFigures {...loss} isMistake={isMistake(verdicts, timeline.moves, ply - 1)} />}
    </div>
  )
})

/** Lists the current line with one move in each row. Beside each move are its alternatives in the game tree. */
export function MoveList({ location, verdicts }: Props): ReactNode {
  return (
    <VirtualList
      role="group"
      aria-label={t('Move list')}
      count={timelineOf(location).moves.length + 1}
      current={location.ply}
    >
      {(ply) => <MoveRow key={ply} {...{ ...location, verdicts, ply }} isCurrent={ply === location.ply} />}
    </VirtualList>
  )
}
