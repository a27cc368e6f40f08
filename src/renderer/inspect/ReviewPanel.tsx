import { ChartSpline, MessageSquarePlus, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import { showRoughShare } from '../../shared/format'
import { t, translate } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import type { GameRecord } from '../../shared/notation/record'
import { worstMistakes } from '../../shared/players/review'
import { showColour } from '../../shared/rules/moves'
import { cancelJob, isActive } from '../client/jobs'
import { reportError } from '../client/store'
import { Button, keepFocus } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { rich } from '../ui/rich'
import {
  commentWithReview,
  pathOfReview,
  type ReviewJob,
  showCleanReview,
  startReview,
  useReview,
  verdictsOf,
} from './review'
import { followLine, type GameLocation, timelineOf } from './store'

function Mistakes({ job, record }: { job: ReviewJob; record: GameRecord }): ReactNode {
  const { shape, moves } = job.order
  const verdicts = verdictsOf(job)
  const mistakes = worstMistakes(verdicts, moves)
  return (
    <>
      {!isActive(job) && !job.error && (
        <h3 className="eyebrow">
          {mistakes.length > 0 ? t('Worst mistakes') : showCleanReview(moves.length, verdicts)}
        </h3>
      )}
      {mistakes.map(({ move, loss }) => (
        <button
          key={move}
          type="button"
          className="mistake"
          onMouseDown={keepFocus}
          onClick={() => followLine(pathOfReview(job, record) ?? [], move - 1)}
        >
          <span>
            {rich({ played: <b>{showMove(shape, moves[move - 1])}</b> }, (parts) =>
              t('{move}. {player} {played}, not {best}', {
                move,
                player: showColour(verdicts[move - 1].player),
                best: showMove(shape, verdicts[move - 1].best ?? -1),
                ...parts,
              }),
            )}
          </span>
          <span className="loss" data-mistake>
            −{showRoughShare(loss)}
          </span>
        </button>
      ))}
    </>
  )
}

export function ReviewPanel({ location }: { location: GameLocation }): ReactNode {
  const job = useReview(location.record)
  return (
    <section className="stack tight" aria-label={t('Review')}>
      {job && isActive(job) ? (
        <Button icon={Square} onMouseDown={keepFocus} onClick={() => cancelJob(job)}>
          {t('Stop the review')}
        </Button>
      ) : (
        <Button
          icon={ChartSpline}
          disabled={timelineOf(location).moves.length === 0}
          onMouseDown={keepFocus}
          onClick={() => startReview().catch(reportError)}
        >
          {t('Review the whole game')}
        </Button>
      )}
      {job?.error && <Notice>{translate(job.errorMsg ?? job.error)}</Notice>}
      {job && <Mistakes job={job} record={location.record} />}
      {job && !isActive(job) && verdictsOf(job).length > 0 && (
        <Button icon={MessageSquarePlus} onMouseDown={keepFocus} onClick={() => commentWithReview(job)}>
          {t('Add the review as comments')}
        </Button>
      )}
    </section>
  )
}
