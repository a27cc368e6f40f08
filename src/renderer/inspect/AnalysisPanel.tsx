import { Sparkles } from 'lucide-react'
import type { ReactNode } from 'react'
import { showCount, showShare } from '../../shared/format'
import { t, translate } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import { SUGGESTED_PLAYER, usesSolver } from '../../shared/players/names'
import type { Candidate, Evaluation } from '../../shared/players/player'
import { showIllegalShare } from '../../shared/players/review'
import { type Move, showColour } from '../../shared/rules/moves'
import { pointCount } from '../../shared/rules/shape'
import { showSolution } from '../../shared/solver/table'
import type { Timeline } from '../board/timeline'
import type { ViewStore } from '../board/view'
import { CommandButton } from '../client/CommandButton'
import { PlayerField } from '../client/PlayerField'
import { KINDS, SELECTABLE_KINDS } from '../client/player-choice'
import { keepFocus } from '../ui/Button'
import { CheckField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { rich } from '../ui/rich'
import { analysisOptions, CANDIDATES_SHOWN, chosenAnalyst, type PositionAnalysis } from './analysis'
import { ReviewPanel } from './ReviewPanel'
import { type GameLocation, play, timelineOf, useInspect } from './store'

interface Props {
  location: GameLocation
  analysis: PositionAnalysis
  view: ViewStore
}

function MoveTable({
  timeline,
  view,
  head,
  rows,
}: {
  timeline: Timeline
  view: ViewStore
  head: string[]
  rows: [Move, ...ReactNode[]][]
}): ReactNode {
  const setHover = (move: Move | null): void =>
    view.setState({ hover: move !== null && move >= 0 ? move : null })
  return (
    <table className="table" aria-label={t('Candidate moves')}>
      <thead>
        <tr>
          {head.map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([move, ...cells]) => (
          <tr key={move} onPointerEnter={() => setHover(move)} onPointerLeave={() => setHover(null)}>
            <td>
              <button
                type="button"
                className="link"
                onMouseDown={keepFocus}
                onFocus={() => setHover(move)}
                onBlur={() => setHover(null)}
                onClick={() => play(move)}
              >
                {showMove(timeline.shape, move)}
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

/**
 * Builds the table of candidate moves. A recorded search shows visits as shares, because a model records policy
 * weights rather than counts.
 */
function tableOf(
  { candidates, isBlind, totalVisits }: Evaluation & { totalVisits?: number },
  mover: string,
): { head: string[]; rows: [Move, ...ReactNode[]][] } {
  const columns: [title: string, isShown: boolean, cell: (candidate: Candidate) => string][] = [
    [t('{mover} wins', { mover }), !isBlind, ({ winRate }) => showShare(winRate)],
    [t('Policy'), candidates[0].policy !== undefined, ({ policy = 0 }) => showShare(policy)],
    [t('Visits'), !isBlind && !totalVisits, ({ visits }) => showCount(visits)],
    [t('Share'), Boolean(totalVisits), ({ visits }) => showShare(visits, totalVisits)],
  ]
  const shown = columns.filter(([, isShown]) => isShown)
  return {
    head: [t('Move'), ...shown.map(([title]) => title)],
    rows: candidates
      .slice(0, CANDIDATES_SHOWN)
      .map((each) => [each.move, ...shown.map(([, , cell]) => cell(each))]),
  }
}

export function AnalysisPanel({ location, analysis, view }: Props): ReactNode {
  const timeline = timelineOf(location)
  const ply = location.ply
  const { isOn, showsOwnership, showsRecorded } = analysisOptions.use()
  const { searched, searchFault, searchFaultMsg } = useInspect((state) => state.document) ?? {}
  const chosen = chosenAnalyst.use()
  const analyst = chosen || SUGGESTED_PLAYER
  const { evaluation, solution, error, isLoading, isRecorded } = analysis
  const points = pointCount(timeline.shape)
  const mover = showColour(timeline.playerAt(ply))
  const isSolved = usesSolver(timeline, chosen)
  const kinds = SELECTABLE_KINDS.filter(
    (kind) => KINDS[kind].canEvaluate && (points <= (KINDS[kind].maxPoints ?? Infinity) || analyst === kind),
  )
  return (
    <div className="panel-scroll stack">
      <CommandButton command="analysis" icon={Sparkles} aria-pressed={isOn}>
        {isOn ? t('Stop analysing') : isSolved ? t('Show solved values') : t('Analyse this position')}
      </CommandButton>
      {!isSolved && (
        <PlayerField
          label={t('Analyst')}
          value={analyst}
          kinds={kinds}
          onChange={(next) => chosenAnalyst.set(next === SUGGESTED_PLAYER ? '' : next)}
        />
      )}
      {error && <Notice>{error}</Notice>}
      {searchFault && <Notice tone="warning">{translate(searchFaultMsg ?? searchFault)}</Notice>}
      {searched && !isOn && (
        <CheckField
          label={t('Recorded search')}
          title={
            showsRecorded && !isRecorded
              ? t('This position has no recorded search')
              : t('The search that the player recorded when it moved')
          }
          value={String(showsRecorded)}
          onChange={(value) => analysisOptions.update({ showsRecorded: value === 'true' })}
        />
      )}
      {(isOn || isRecorded) && (
        <div className="candidates">
          {isLoading && <progress aria-label={t('Thinking')} />}
          {solution && (
            <p className="verdict">
              {rich({ outcome: <b>{showSolution(solution)}</b> }, (parts) =>
                t('{mover} to play: {outcome}', { mover, ...parts }),
              )}
            </p>
          )}
          {solution && solution.moves.length > 0 && (
            <MoveTable
              {...{ timeline, view }}
              head={[t('Move'), t('Value|result'), t('Margin'), t('Moves left')]}
              rows={solution.moves.map(({ move, value, margin, remoteness }) => [
                move,
                <span
                  key={move}
                  className="badge"
                  data-tone={{ win: 'success', draw: 'plain', lose: 'error' }[value]}
                >
                  {{ win: t('win'), draw: t('draw'), lose: t('lose') }[value]}
                </span>,
                margin,
                remoteness ?? '–',
              ])}
            />
          )}
          {evaluation?.candidates.length === 0 && <p className="hint">{t('The game is over.')}</p>}
          {evaluation && evaluation.candidates.length > 0 && (
            <MoveTable {...{ timeline, view }} {...tableOf(evaluation, mover)} />
          )}
          {evaluation?.illegal !== undefined && (
            <p className="hint">{showIllegalShare(t('The model'), evaluation.illegal)}</p>
          )}
        </div>
      )}
      {isOn && !isSolved && (evaluation ? evaluation.ownership : /^(mcts|net)/.test(analyst)) && (
        <CheckField
          label={t('Estimated ownership')}
          title={t('Shown in place of exact territory, and clearest in the Areas view')}
          value={String(showsOwnership)}
          onChange={(value) => analysisOptions.update({ showsOwnership: value === 'true' })}
        />
      )}
      <ReviewPanel location={location} />
    </div>
  )
}
