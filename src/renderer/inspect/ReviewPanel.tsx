import { ChartSpline, MessageSquarePlus, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import { t, translate } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import type { GameRecord } from '../../shared/notation/record'
import { declinesOf, mistakesOf, showDecline } from '../../shared/players/review'
import { showColour } from '../../shared/rules/moves'
import { cancelJob, isActive } from '../client/jobs'
import { reportError } from '../client/store'
import { Button, keepFocus } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { rich } from '../ui/rich'
import { LossFigures } from './LossFigures'
import {
  commentWithReview,
  pathOfReview,
  type ReviewJob,
  showReviewHeading,
  startReview,
  useReview,
  verdictsOf,
} from './review'
import { followLine, type GameLocation, timelineOf } from './store'

function Findings({ job, record }: { job: ReviewJob; record: GameRecord }): ReactNode {
  const { shape, moves } = job.order
  const verdicts = verdictsOf(job)
  const mistakes = mistakesOf(verdicts, moves)
  const goTo = (ply: number): void => followLine(pathOfReview(job, record) ?? [], ply)
  return (
    <>
      {!isActive(job) && !job.error && (
        <h3 className="eyebrow">{showReviewHeading(moves.length, verdicts, mistakes.length > 0)}</h3>
      )}
      {mistakes.map(({ move, ...loss }) => (
        <button
          key={move}
          type="button"
          className="mistake"
          onMouseDown={keepFocus}
          onClick={() => goTo(move - 1)}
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
          <LossFigures {...loss} isMistake />
        </button>
      ))}
      {declinesOf(verdicts, moves).map((decline) => (
        <button
          key={decline.player}
          type="button"
          className="mistake"
          onMouseDown={keepFocus}
          onClick={() => goTo(decline.first - 1)}
        >
          {showDecline(decline)}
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
      {job && isActive(job) && verdictsOf(job).length > job.order.moves.length && (
        <p className="hint">{t('Searching the suspect moves more deeply…')}</p>
      )}
      {job?.error && <Notice>{translate(job.errorMsg ?? job.error)}</Notice>}
      {job && <Findings job={job} record={location.record} />}
      {job && !isActive(job) && verdictsOf(job).length > 0 && (
        <Button icon={MessageSquarePlus} onMouseDown={keepFocus} onClick={() => commentWithReview(job)}>
          {t('Add the review as comments')}
        </Button>
      )}
    </section>
  )
}
