import type { ReactNode } from 'react'
import { type Job, showJob } from '../../shared/api/jobs'
import { showDateTime } from '../../shared/format'
import { t } from '../../shared/messages'
import { chooseJob, isActive, useJobs } from '../client/jobs'

/** Lists the tournaments, newest first, except the one whose standings are shown. */
export function PastTournaments({ shown }: { shown: Job | undefined }): ReactNode {
  const past = useJobs((state) => state.jobs)
    .filter((job) => job.kind === 'tournament' && job.id !== shown?.id && (job.result ?? job.progress))
    .filter((job) => !job.isResumed)
    .reverse()
  if (past.length === 0) return null
  return (
    <div className="card past-tournaments">
      <table className="table" aria-label={t('Past tournaments')}>
        <thead>
          <tr>
            <th>{t('Past tournaments')}</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {past.map((job) => (
            <tr key={job.id}>
              <td>
                <button type="button" className="link" title={job.folder} onClick={() => chooseJob(job)}>
                  {showJob(job)}
                </button>
              </td>
              <td className="muted">{isActive(job) ? t('Being played') : showDateTime(job.created)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
