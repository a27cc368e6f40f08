import { Sparkles } from 'lucide-react'
import type { ReactNode } from 'react'
import { t, translate } from '../../shared/messages'
import { CANDIDATES_SHOWN } from '../../shared/players/analysis'
import { SUGGESTED_PLAYER, usesSolver } from '../../shared/players/names'
import { showIllegalShare } from '../../shared/players/review'
import type { Board } from '../../shared/rules/board'
import { showColour } from '../../shared/rules/moves'
import { pointCount } from '../../shared/rules/shape'
import { equivalentPoints } from '../../shared/rules/symmetry'
import { type SolvedPosition, showSolution } from '../../shared/solver/table'
import type { ViewStore } from '../board/view'
import { CommandButton } from '../client/CommandButton'
import { PlayerField } from '../client/PlayerField'
import { KINDS, SELECTABLE_KINDS } from '../client/player-choice'
import { CheckField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { rich } from '../ui/rich'
import { analysisOptions, chosenAnalyst, type PositionAnalysis } from './analysis'
import { CandidateTable, SolutionTable } from './CandidateTable'
import { PlayOutPanel } from './PlayOutPanel'
import { ReviewPanel } from './ReviewPanel'
import { type GameLocation, timelineOf, useInspect } from './store'

interface Props {
  location: GameLocation
  analysis: PositionAnalysis
  view: ViewStore
}

/** The solver lists every move, and a play-out needs only one of those that symmetry makes equal. */
function distinctMoves({ moves }: SolvedPosition, board: Board): SolvedPosition['moves'] {
  const repeats = new Set(equivalentPoints(board).flatMap(([, ...others]) => others))
  return moves.filter(({ move }) => !repeats.has(move))
}

export function AnalysisPanel({ location, analysis, view }: Props): ReactNode {
  const timeline = timelineOf(location)
  const ply = location.ply
  const { isOn, showsOwnership, showsRecorded } = analysisOptions.use()
  const { searched, searchFault, searchFaultMsg } = useInspect((state) => state.document) ?? {}
  const chosen = chosenAnalyst.use()
  const analyst = chosen || SUGGESTED_PLAYER
  const { evaluation, solution, error, isLoading, isRecorded } = analysis
  const { shape } = timeline
  const points = pointCount(shape)
  const mover = timeline.playerAt(ply)
  const isSolved = usesSolver(timeline, chosen)
  const candidates =
    (isOn && (evaluation?.candidates ?? (solution && distinctMoves(solution, timeline.boardAt(ply))))) || []
  const kinds = SELECTABLE_KINDS.filter(
    (kind) => KINDS[kind].canEvaluate && (points <= (KINDS[kind].maxPoints ?? Infinity) || analyst === kind),
  )
  return (
    <div className="panel-scroll stack">
      <CommandButton command="analysis" icon={Sparkles} aria-pressed={isOn}>
        {isOn ? t('Stop analysing') : isSolved ? t('Show solved values') : t('Analyse this position')}
      </CommandButton>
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
          {isLoading && !evaluation && <progress aria-label={t('Thinking')} />}
          {solution && (
            <p className="verdict">
              {rich({ outcome: <b>{showSolution(solution)}</b> }, (parts) =>
                t('{mover} to play: {outcome}', { mover: showColour(mover), ...parts }),
              )}
            </p>
          )}
          {solution && solution.moves.length > 0 && <SolutionTable {...{ shape, view, solution }} />}
          {evaluation?.candidates.length === 0 && <p className="hint">{t('The game is over.')}</p>}
          {evaluation && evaluation.candidates.length > 0 && (
            <CandidateTable {...{ shape, view, evaluation, mover }} />
          )}
          {evaluation?.illegal !== undefined && (
            <p className="hint">{showIllegalShare(t('The model'), evaluation.illegal)}</p>
          )}
        </div>
      )}
      <PlayOutPanel
        location={location}
        analyst={isSolved ? 'perfect' : analyst}
        candidates={candidates.slice(0, CANDIDATES_SHOWN).map(({ move }) => move)}
      />
      {isOn && !isSolved && (evaluation ? evaluation.ownership : /^(mcts|net)/.test(analyst)) && (
        <CheckField
          label={t('Estimated ownership')}
          title={t('Shown in place of exact territory, and clearest in the Areas view')}
          value={String(showsOwnership)}
          onChange={(value) => analysisOptions.update({ showsOwnership: value === 'true' })}
        />
      )}
      <ReviewPanel location={location} />
      {!isSolved && (
        <PlayerField
          label={t('Analyst')}
          value={analyst}
          kinds={kinds}
          onChange={(next) => chosenAnalyst.set(next === SUGGESTED_PLAYER ? '' : next)}
        />
      )}
    </div>
  )
}
