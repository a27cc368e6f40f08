import { type ReactNode, useMemo } from 'react'
import { t, translatable } from '../../shared/messages'
import { isMarkedUnread } from '../../shared/notation/unread'
import { Board } from '../../shared/rules/board'
import { measureArea, scoreOf } from '../../shared/rules/territory'
import type { ViewStore } from '../board/view'
import { Split } from '../client/Split'
import { Segmented } from '../ui/Button'
import { AnalysisPanel } from './AnalysisPanel'
import { analysisOptions, type Insight } from './analysis'
import { GameChart } from './GameChart'
import { MovesPane } from './MovesPane'
import { recordedVerdicts, useRecorded } from './recorded'
import { useReview, verdictsAlong } from './review'
import { ScoreCard } from './ScoreCard'
import { type Place, timelineOf } from './store'
import { TagEditor } from './TagEditor'
import { TgnPane } from './TgnPane'

interface Props {
  place: Place
  board: Board
  insight: Insight
  view: ViewStore
  /** Go at its foot. */
  children: ReactNode
}

const TABS = [
  ['analysis', translatable('Analysis')],
  ['text', 'TGN'],
  ['tags', translatable('Tags')],
] as const

/** All that stands beside the board: the score and its chart, the moves, and what is known of them. */
export function StudyPanel({ place, board, insight, view, children }: Props): ReactNode {
  const { record, ply } = place
  const timeline = timelineOf(place)
  const tab = analysisOptions.use().tab
  const review = useReview(record)
  const searches = useRecorded(timeline)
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
        record={record}
        board={board}
        isFinal={place.path.length === 0 && ply === timeline.moves.length && !isMarkedUnread(record)}
        finalScore={finalScore}
      />
      <Split
        name={translatable('Chart and moves')}
        orientation="vertical"
        initialPercent={76}
        minSizes={[96, 200]}
      >
        <GameChart place={place} verdicts={verdicts} />
        <Split
          name={translatable('Moves and analysis')}
          orientation="horizontal"
          initialPercent={57}
          minSizes={[160, 225]}
        >
          <MovesPane place={place} verdicts={verdicts} />
          <div className="pane">
            <Segmented
              look="tabs"
              label={t('Panel')}
              value={tab}
              choices={TABS}
              onChange={(next) => analysisOptions.update({ tab: next })}
            />
            {tab === 'analysis' && <AnalysisPanel {...{ place, insight, view }} />}
            {tab === 'text' && <TgnPane place={place} />}
            {tab === 'tags' && <TagEditor tags={record.tags} />}
          </div>
        </Split>
      </Split>
      {children}
    </aside>
  )
}
