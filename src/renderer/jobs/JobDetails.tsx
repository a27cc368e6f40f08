import { Eye, RotateCw, Square, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import type { JobStatus } from '../../shared/api/job-kinds/kind'
import type { Job } from '../../shared/api/jobs'
import { countOf, descriptorOf, hasBegun, showJob } from '../../shared/api/jobs'
import { showCount, showDateTime, showDuration } from '../../shared/format'
import { t, translatable, translate } from '../../shared/messages'
import { JobNotices, OpenInLibrary, ResumeButton, ShowInFolder } from '../client/JobParts'
import { cancelJob, forgetJob, isActive, startAgain } from '../client/jobs'
import { openJob } from '../client/navigation'
import { reportError } from '../client/store'
import { Button, IconButton } from '../ui/Button'
import type { Stat } from '../ui/layout'
import { StatList } from '../ui/layout'

const TONES: Record<JobStatus, string> = {
  queued: 'plain',
  running: 'info',
  finished: 'success',
  cancelled: 'plain',
  failed: 'error',
  killed: 'warning',
}
const STATUSES: Record<JobStatus, string> = {
  queued: translatable('queued'),
  running: translatable('running'),
  finished: translatable('finished'),
  cancelled: translatable('cancelled'),
  failed: translatable('failed'),
  killed: translatable('killed'),
}

export function StatusBadge({ job: { status } }: { job: Job }): ReactNode {
  return (
    <span className="badge" data-tone={TONES[status]}>
      {translate(STATUSES[status])}
    </span>
  )
}

function statsOf(job: Job): Stat[] {
  const { stats: ownStats, hidesSeed } = descriptorOf(job)
  const count = countOf(job)
  const stats: Stat[] =
    ownStats(job) ??
    (count && hasBegun(job)
      ? [
          [
            t('Done|count'),
            t('{done} of {total}', { done: showCount(count.done), total: showCount(count.total) }),
          ],
        ]
      : [])
  if (job.started !== undefined && job.ended !== undefined)
    stats.push([t('Time'), showDuration((job.ended - job.started) / 1000)])
  if (job.seed !== undefined && !hidesSeed) stats.push([t('Seed'), job.seed])
  return stats
}

export function JobDetails({ job, onStart }: { job: Job; onStart(job: Job): void }): ReactNode {
  const count = countOf(job)
  const kind = descriptorOf(job)
  const hasView =
    kind.hasView?.(job) ?? (job.status === 'running' || (hasBegun(job) && Boolean(job.result ?? job.progress)))
  return (
    <section className="results" aria-label={t('Job')}>
      <header className="result-head">
        <div>
          <h2>{t('{name}: {detail}', { name: translate(kind.name), detail: showJob(job) })}</h2>
          <p className="path">{[showDateTime(job.created), job.folder].filter(Boolean).join(' · ')}</p>
        </div>
        <StatusBadge job={job} />
      </header>
      <div className="row job-actions">
        {isActive(job) && (
          <Button icon={Square} onClick={() => cancelJob(job)}>
            {t('Cancel')}
          </Button>
        )}
        <ResumeButton job={job} onStart={onStart} />
        {!isActive(job) && (kind.canRepeat?.(job) ?? true) && (
          <Button icon={RotateCw} onClick={() => startAgain(job, false).then(onStart, reportError)}>
            {t('Run again')}
          </Button>
        )}
        {hasView && (
          <Button icon={Eye} onClick={() => openJob(job)}>
            {translate(kind.showLabel)}
          </Button>
        )}
        {!isActive(job) && <OpenInLibrary job={job} />}
        <ShowInFolder job={job} />
        {!isActive(job) && (
          <IconButton
            data-once
            icon={Trash2}
            label={t('Remove from the list. Its files stay')}
            onClick={() => forgetJob(job).catch(reportError)}
          />
        )}
      </div>
      {isActive(job) && count && <progress aria-label={t('Progress')} value={count.done} max={count.total} />}
      <JobNotices job={job} />
      <StatList stats={statsOf(job)} />
      <div className="card">
        <table className="table job-options" aria-label={t('Options')}>
          <tbody>
            {kind.options(job).map(([name, value]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{value}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  )
}
