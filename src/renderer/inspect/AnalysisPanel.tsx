import { ChartSpline, Sparkles, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import { showCount, showShare } from '../../shared/format'
import { makeMove } from '../../shared/notation/coordinates'
import { outcomeOf } from '../../shared/notation/outcome'
import { worstMistakes } from '../../shared/players/analysis'
import { isQuicklySolved } from '../../shared/players/names'
import { type Move, showColour } from '../../shared/rules/moves'
import { pointCount } from '../../shared/rules/shape'
import { MAX_SOLVED_POINTS } from '../../shared/solver/states'
import { showSolution } from '../../shared/solver/table'
import type { Timeline } from '../board/timeline'
import type { ViewStore } from '../board/view'
import { CommandButton } from '../client/CommandButton'
import { cancelJob, useJobs } from '../client/jobs'
import { PlayerField } from '../client/pickers'
import { prefer, reportError, useApp } from '../client/store'
import { Button, keepFocus } from '../ui/Button'
import { CheckField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { CANDIDATES_SHOWN, type Insight, reviewGame, showCleanReview, useAnalysis } from './analysis'
import { currentPlace, play, seek } from './store'

interface Props {
  timeline: Timeline
  ply: number
  insight: Insight
  view: ViewStore
}

function MoveTable({
  timeline,
  view,
  head,
  rows,
}: Pick<Props, 'timeline' | 'view'> & { head: string[]; rows: [Move, ...ReactNode[]][] }): ReactNode {
  const point = (move: Move | null): void => view.setState({ hover: move !== null && move >= 0 ? move : null })
  return (
    <table className="table" aria-label="Candidate moves">
      <thead>
        <tr>
          {head.map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([move, ...cells]) => (
          <tr key={move} onPointerEnter={() => point(move)} onPointerLeave={() => point(null)}>
            <td>
              <button
                type="button"
                className="link"
                onMouseDown={keepFocus}
                onFocus={() => point(move)}
                onBlur={() => point(null)}
                onClick={() => play(move)}
              >
                {makeMove(timeline.shape, move)}
              </button>
            </td>
            {cells.map((cell, i) => (
              <td key={head[i + 1]}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

function Review({ timeline }: { timeline: Timeline }): ReactNode {
  const verdicts = useAnalysis(({ review }) => (review?.timeline === timeline ? review.verdicts : undefined))
  const isRunning = useJobs((jobs) => jobs.review !== undefined)
  const { shape, moves } = timeline
  const mistakes = verdicts ? worstMistakes(verdicts, moves) : []
  function review(): Promise<void> {
    const { record, path } = currentPlace()
    return reviewGame(
      timeline,
      path.length > 0 ? undefined : outcomeOf(record, timeline.boardAt(moves.length)).winner,
    )
  }
  return (
    <section className="stack tight" aria-label="Review">
      {isRunning ? (
        <Button icon={Square} onMouseDown={keepFocus} onClick={() => cancelJob('review')}>
          Stop the review
        </Button>
      ) : (
        <Button
          icon={ChartSpline}
          disabled={moves.length === 0}
          onMouseDown={keepFocus}
          onClick={() => review().catch(reportError)}
        >
          Review the whole game
        </Button>
      )}
      {verdicts && !isRunning && (
        <h3 className="eyebrow">
          {mistakes.length > 0 ? 'Worst mistakes' : showCleanReview(timeline, verdicts)}
        </h3>
      )}
      {mistakes.map(({ move, loss }) => (
        <button
          key={move}
          type="button"
          className="mistake"
          onMouseDown={keepFocus}
          onClick={() => seek(move - 1)}
        >
          <span>
            {move}. {showColour(timeline.playerAt(move - 1))} <b>{makeMove(shape, moves[move - 1])}</b>, not{' '}
            {makeMove(shape, verdicts?.[move - 1].best ?? -1)}
          </span>
          <span className="loss">−{Math.round(100 * loss)}%</span>
        </button>
      ))}
    </section>
  )
}

export function AnalysisPanel({ timeline, ply, insight, view }: Props): ReactNode {
  const { isOn, showsOwnership } = useAnalysis()
  const analyst = useApp((state) => state.preferences.analyst)
  const { evaluation, solution, error, isLoading } = insight
  const points = pointCount(timeline.shape)
  const mover = showColour(timeline.playerAt(ply))
  const isSolved = isQuicklySolved(timeline)
  const kinds = [
    'mcts',
    'montecarlo',
    ...(points <= MAX_SOLVED_POINTS || analyst === 'perfect' ? ['perfect'] : []),
  ]
  return (
    <div className="panel-scroll stack">
      <CommandButton command="analysis" icon={Sparkles} aria-pressed={isOn}>
        {isOn ? 'Stop analysing' : isSolved ? 'Show solved values' : 'Analyse this position'}
      </CommandButton>
      {!isSolved && (
        <PlayerField
          label="Analyst"
          value={analyst}
          kinds={kinds}
          onChange={(next) => prefer({ analyst: next })}
        />
      )}
      {error && <Notice>{error}</Notice>}
      {isOn && (
        <div className="candidates">
          {isLoading && <progress aria-label="Thinking" />}
          {solution && (
            <p className="verdict">
              {mover} to play: <b>{showSolution(solution)}</b>
            </p>
          )}
          {solution && solution.moves.length > 0 && (
            <MoveTable
              {...{ timeline, view }}
              head={['Move', 'Value', 'Margin', 'Moves left']}
              rows={solution.moves.map(({ move, value, margin, remoteness }) => [
                move,
                <span
                  key={move}
                  className="badge"
                  data-tone={{ win: 'success', draw: 'plain', lose: 'error' }[value]}
                >
                  {value}
                </span>,
                margin,
                remoteness ?? '–',
              ])}
            />
          )}
          {evaluation?.candidates.length === 0 && <p className="hint">The game is over.</p>}
          {evaluation && evaluation.candidates.length > 0 && (
            <MoveTable
              {...{ timeline, view }}
              head={['Move', `${mover} wins`, 'Visits']}
              rows={evaluation.candidates
                .slice(0, CANDIDATES_SHOWN)
                .map(({ move, winRate, visits }) => [move, showShare(winRate), showCount(visits)])}
            />
          )}
        </div>
      )}
      {isOn && !isSolved && analyst.startsWith('mcts') && (
        <CheckField
          label="Estimated ownership"
          title="Diamonds, in place of the cubes of exact territory"
          value={String(showsOwnership)}
          onChange={(value) => useAnalysis.setState({ showsOwnership: value === 'true' })}
        />
      )}
      <Review timeline={timeline} />
    </div>
  )
}
