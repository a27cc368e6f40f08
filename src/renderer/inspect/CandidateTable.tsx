import type { ReactNode } from 'react'
import { showCount, showShare, showShortCount } from '../../shared/format'
import { t } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import { CANDIDATES_SHOWN, pointsLostBetween } from '../../shared/players/analysis'
import type { Candidate, Evaluation } from '../../shared/players/player'
import { showPointsLost } from '../../shared/players/review'
import { type Colour, type Move, showColour } from '../../shared/rules/moves'
import type { Shape } from '../../shared/rules/shape'
import type { SolvedPosition } from '../../shared/solver/table'
import type { ViewStore } from '../board/view'
import { keepFocus } from '../ui/Button'
import { play } from './store'

interface Props {
  shape: Shape
  view: ViewStore
}

interface Column<Row> {
  title: string
  /** The tooltip of the column's heading. */
  help?: string
  cell(row: Row): ReactNode
}

function MoveTable<Row extends Pick<Candidate, 'move' | 'equivalent' | 'isUncertain'>>({
  shape,
  view,
  columns,
  rows,
}: Props & { columns: Column<Row>[]; rows: Row[] }): ReactNode {
  const setHover = (move: Move | null): void =>
    view.setState({ hover: move !== null && move >= 0 ? move : null })
  const showEquivalents = (moves: Move[]): string =>
    t('Equal by symmetry to {moves}', { moves: moves.map((move) => showMove(shape, move)).join(' ') })
  return (
    <table className="table" aria-label={t('Candidate moves')}>
      <thead>
        <tr>
          <th>{t('Move')}</th>
          {columns.map(({ title, help }) => (
            <th key={title} title={help}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr
            key={row.move}
            data-uncertain={row.isUncertain}
            title={
              row.isUncertain ? t('This move has too few visits for its figures to be trusted') : undefined
            }
            onPointerEnter={() => setHover(row.move)}
            onPointerLeave={() => setHover(null)}
          >
            <td>
              <button
                type="button"
                className="link"
                onMouseDown={keepFocus}
                onFocus={() => setHover(row.move)}
                onBlur={() => setHover(null)}
                onClick={() => play(row.move)}
              >
                {showMove(shape, row.move)}
              </button>
              {row.equivalent && (
                <small title={showEquivalents(row.equivalent)}>×{row.equivalent.length + 1}</small>
              )}
            </td>
            {columns.map(({ title, cell }) => (
              <td key={title}>{cell(row)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

export function SolutionTable({ solution, ...props }: Props & { solution: SolvedPosition }): ReactNode {
  const columns: Column<SolvedPosition['moves'][number]>[] = [
    {
      title: t('Value|result'),
      cell: ({ value }) => (
        <span className="badge" data-tone={{ win: 'success', draw: 'plain', lose: 'error' }[value]}>
          {{ win: t('win'), draw: t('draw'), lose: t('lose') }[value]}
        </span>
      ),
    },
    { title: t('Margin'), cell: ({ margin }) => margin },
    { title: t('Moves left'), cell: ({ remoteness }) => remoteness ?? '–' },
  ]
  return <MoveTable {...props} columns={columns} rows={solution.moves} />
}

/** A recorded search shows visits as shares, because a model records policy weights rather than counts. */
export function CandidateTable({
  evaluation: { candidates, isBlind, totalVisits },
  mover,
  ...props
}: Props & { evaluation: Evaluation & { totalVisits?: number }; mover: Colour }): ReactNode {
  const [best] = candidates
  const pointsOf = ({ expectedScore }: Candidate): string => {
    const points = pointsLostBetween(mover, best.expectedScore, expectedScore)
    return points === undefined ? '–' : showPointsLost(points)
  }
  const columns: (Column<Candidate> | false)[] = [
    !isBlind && {
      title: t('Wins|rate'),
      help: t('{mover} wins', { mover: showColour(mover) }),
      cell: ({ winRate }) => showShare(winRate),
    },
    best.expectedScore !== undefined && {
      title: t('Loss|points'),
      help: t('The points that the move loses against the first'),
      cell: pointsOf,
    },
    best.policy !== undefined && { title: t('Policy'), cell: ({ policy = 0 }) => showShare(policy) },
    totalVisits
      ? { title: t('Share'), cell: ({ visits }) => showShare(visits, totalVisits) }
      : !isBlind && {
          title: t('Visits'),
          cell: ({ visits }) => <span title={showCount(visits)}>{showShortCount(visits)}</span>,
        },
  ]
  return (
    <MoveTable
      {...props}
      columns={columns.filter((each) => each !== false)}
      rows={candidates.slice(0, CANDIDATES_SHOWN)}
    />
  )
}
