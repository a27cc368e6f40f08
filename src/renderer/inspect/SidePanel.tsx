import { type ReactNode, useMemo } from 'react'
import { t, translatable } from '../../shared/messages'
import { isMarkedUnread } from '../../shared/notation/unread'
import { analystFor } from '../../shared/players/names'
import { Board } from '../../shared/rules/board'
import { measureArea, scoreOf } from '../../shared/rules/territory'
import type { ViewStore } from '../board/view'
import { Split } from '../client/Split'
import { Segmented } from '../ui/Button'
import { AnalysisPanel } from './AnalysisPanel'
import {
  analysisOptions,
  chosenAnalyst,
  type PositionAnalysis,
  recordedVerdicts,
  useRecordedSearches,
} from './analysis'
import { GameChart } from './GameChart'
import { MovesPane } from './MovesPane'
import { useReview, verdictsAlong } from './review'
import { ScoreCard } from './ScoreCard'
import { type GameLocation, timelineOf } from './store'
import { TagEditor } from './TagEditor'
import { TgnPane } from './TgnPane'

interface Props {
  location: GameLocation
  board: Board
  analysis: PositionAnalysis
  view: ViewStore
  /** The controls at the bottom of the panel. */
  children: ReactNode
}

const TABS = [
  ['analysis', translatable('Analysis')],
  ['text', 'TGN'],
  ['tags', translatable('Tags')],
] as const

/** The panel beside the board: the score, the chart, the moves, and the Analysis, TGN and Tags tabs. */
export function SidePanel({ location, board, analysis, view, children }: Props): ReactNode {
  const { record, ply } = location
  const timeline = timelineOf(location)
  const tab = analysisOptions.use().tab
  const analyst = analystFor(timeline, chosenAnalyst.use())
  const review = useReview(record)
  const searches = useRecordedSearches(timeline)
  const verdicts = useMemo(
    () => (review ? verdictsAlong(review, timeline) : searches && recordedVerdicts(searches, timeline)),
    [review, searches, timeline],
  )
  const finalScore = useMemo(
    () => scoreOf(measureArea(Board.after(record.shape, record.line.moves, record.setup))),
    [record.shape, record.line.moves, record.setup],
  )
  return (
    <aside className="pane" aria-label={t('Game')}>
      <ScoreCard
        location={location}
        board={board}
        estimates={[
          { expectedScore: analysis.evaluation?.expectedScore, analyst },
          review && { expectedScore: verdicts?.[ply]?.expectedScore, analyst: review.order.player },
        ]}
        isFinal={location.path.length === 0 && ply === timeline.moves.length && !isMarkedUnread(record)}
        finalScore={finalScore}
      />
      <Split
        name={translatable('Chart and moves')}
        orientation="vertical"
        initialPercent={76}
        minSizes={[96, 200]}
      >
        <GameChart location={location} verdicts={verdicts} />
        <Split
          name={translatable('Moves and analysis')}
          orientation="horizontal"
          initialPercent={57}
          minSizes={[160, 225]}
        >
          <MovesPane location={location} verdicts={verdicts} />
          <div className="pane">
            <Segmented
              look="tabs"
              label={t('Panel')}
              value={tab}
              choices={TABS}
              onChange={(next) => analysisOptions.update({ tab: next })}
            />
            {tab === 'analysis' && <AnalysisPanel {...{ location, analysis, view }} />}
            {tab === 'text' && <TgnPane location={location} />}
            {tab === 'tags' && <TagEditor tags={record.tags} />}
          </div>
        </Split>
      </Split>
      {children}
    </aside>
  )
}
