import { ChartSpline, MessageSquarePlus, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import { showRoughShare } from '../../shared/format'
import { makeMove } from '../../shared/notation/coordinates'
import type { GameRecord } from '../../shared/notation/record'
import { worstMistakes } from '../../shared/players/analysis'
import { showColour } from '../../shared/rules/moves'
import { cancelJob, isActive } from '../client/jobs'
import { reportError } from '../client/store'
import { Button, keepFocus } from '../ui/Button'
import { Notice } from '../ui/Notice'
import {
  commentWithReview,
  pathOfReview,
  type ReviewJob,
  showCleanReview,
  startReview,
  useReview,
  verdictsOf,
} from './review'
import { follow, type Place, timelineOf } from './store'

function Mistakes({ job, record }: { job: ReviewJob; record: GameRecord }): ReactNode {
  const { shape, moves } = job.order
  const verdicts = verdictsOf(job)
  const mistakes = worstMistakes(verdicts, moves)
  return (
    <>
      {!isActive(job) && !job.error && (
        <h3 className="eyebrow">
          {mistakes.length > 0 ? 'Worst mistakes' : showCleanReview(moves.length, verdicts)}
        </h3>
      )}
      {mistakes.map(({ move, loss }) => (
        <button
          key={move}
          type="button"
          className="mistake"
          onMouseDown={keepFocus}
          onClick={() => follow(pathOfReview(job, record) ?? [], move - 1)}
        >
          <span>
            {move}. {showColour(verdicts[move - 1].player)} <b>{makeMove(shape, moves[move - 1])}</b>, not{' '}
            {makeMove(shape, verdicts[move - 1].best ?? -1)}
          </span>
          <span className="loss" data-grave>
            −{showRoughShare(loss)}
          </span>
        </button>
      ))}
    </>
  )
}

export function ReviewPanel({ place }: { place: Place }): ReactNode {
  const job = useReview(place.record)
  return (
    <section className="stack tight" aria-label="Review">
      {job && isActive(job) ? (
        <Button icon={Square} onMouseDown={keepFocus} onClick={() => cancelJob(job)}>
          Stop the review
        </Button>
      ) : (
        <Button
          icon={ChartSpline}
          disabled={timelineOf(place).moves.length === 0}
          onMouseDown={keepFocus}
          onClick={() => startReview().catch(reportError)}
        >
          Review the whole game
        </Button>
      )}
      {job?.error && <Notice>{job.error}</Notice>}
      {job && <Mistakes job={job} record={place.record} />}
      {job && !isActive(job) && verdictsOf(job).length > 0 && (
        <Button icon={MessageSquarePlus} onMouseDown={keepFocus} onClick={() => commentWithReview(job)}>
          Add the review as comments
        </Button>
      )}
    </section>
  )
}
