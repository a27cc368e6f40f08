import { type ReactNode, useEffect, useMemo, useRef } from 'react'
import { t } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import { makeColour } from '../../shared/rules/moves'
import { type Cursor, cursorAt, type Line, type PathStep } from '../../shared/rules/tree'
import { Stone } from '../ui/layout'
import { VirtualList } from '../ui/VirtualList'
import { isSameCursor } from './edits'
import { MoveButton } from './MoveList'
import { showComment } from './sample-notes'
import { type GameLocation, timelineOf } from './store'

/** A line of the game tree. It is drawn straight down one column, with one move in each row. */
export interface Branch {
  line: Line
  path: readonly PathStep[]
  /** The number of moves in the game before this line's first move. */
  before: number
  column: number
  /** The column of the parent line. */
  from: number
}

/** Gives each line the leftmost column in which neither it nor the connector from its parent overlaps another line. */
export function layOutTree(root: Line): Branch[] {
  const branches: Branch[] = []
  /** The first occupied row of each column. Variations that branch later are placed first, so columns fill upward. */
  const tops: number[] = []
  function addBranch(line: Line, path: readonly PathStep[], before: number, from: number): void {
    const column = tops.findLastIndex((top) => top <= before + line.moves.length + 1) + 1
    for (let each = from + 1; each <= column; each++) tops[each] = before + 1
    branches.push({ line, path, before, column, from })
    for (const at of Object.keys(line.variations).map(Number).reverse())
      for (const [variation, branch] of line.variations[at].entries())
        addBranch(branch, [...path, { at, variation }], before + at, column)
  }
  addBranch(root, [], 0, -1)
  return branches
}

const COLUMN_WIDTH = 22
const NUMBER_WIDTH = 72

function Node({ location, branch, ply }: { location: GameLocation; branch: Branch; ply: number }): ReactNode {
  const { line, path, before, column, from } = branch
  const cursor: Cursor = { path, played: ply - before }
  const isFollowed = isSameCursor(cursor, cursorAt(location.path, ply))
  const name = ply === 0 ? t('Start|position') : showMove(location.record.shape, line.moves[cursor.played - 1])
  const turn = cursor.played === 1 && path.length > 0 ? column - from : 0
  return (
    <div
      className="tree-node"
      style={{ left: NUMBER_WIDTH + column * COLUMN_WIDTH }}
      data-followed={isFollowed}
    >
      {ply > 0 && <i className="tree-stroke" style={{ width: turn * COLUMN_WIDTH }} data-turns={turn > 0} />}
      <MoveButton
        cursor={cursor}
        isCurrent={isFollowed && ply === location.ply}
        aria-label={`${ply}: ${name}`}
        title={`${name} ${showComment(line.comments[cursor.played] ?? '')}`}
        data-commented={cursor.played in line.comments}
      >
        <Stone colour={ply === 0 ? 'neutral' : makeColour(timelineOf(location).playerAt(ply - 1))} />
      </MoveButton>
    </div>
  )
}

/**
 * Draws the whole game tree, with the main line on the left. The rows are labelled with the moves of the current
 * line.
 */
export function VariationTree({ location }: { location: GameLocation }): ReactNode {
  const branches = useMemo(() => layOutTree(location.record.line), [location.record.line])
  const rows = branches.reduce((most, { before, line }) => Math.max(most, before + line.moves.length), 0) + 1
  const columns = branches.reduce((most, { column }) => Math.max(most, column), 0) + 1
  const { path } = cursorAt(location.path, location.ply)
  const shown =
    branches.find((branch) => isSameCursor({ path, played: 0 }, { path: branch.path, played: 0 }))?.column ?? 0
  const { shape, moves } = timelineOf(location)
  const frame = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const list = frame.current?.firstElementChild as HTMLElement
    const left = shown * COLUMN_WIDTH
    const right = NUMBER_WIDTH + (shown + 1) * COLUMN_WIDTH + 8
    list.scrollLeft = Math.min(left, Math.max(list.scrollLeft, right - list.clientWidth))
  }, [shown])
  return (
    <div ref={frame} className="pane">
      <VirtualList
        role="group"
        aria-label={t('Variation tree')}
        count={rows}
        current={location.ply}
        width={NUMBER_WIDTH + columns * COLUMN_WIDTH + 8}
      >
        {(ply) => (
          <div key={ply} className="tree-row">
            <span className="rank">{ply || ''}</span>
            <b>{ply === 0 ? t('Start|position') : ply <= moves.length && showMove(shape, moves[ply - 1])}</b>
            {branches
              .filter(
                ({ before, line, column }) =>
                  (ply > before || column === 0) && ply <= before + line.moves.length,
              )
              .map((branch) => (
                <Node key={branch.column} {...{ location, branch, ply }} />
              ))}
          </div>
        )}
      </VirtualList>
    </div>
  )
}
