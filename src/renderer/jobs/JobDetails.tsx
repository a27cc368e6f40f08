import { Eye, RotateCw, Square, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Job, JobKind, JobStatus } from '../../shared/api/jobs'
import { showMoment } from '../../shared/format'
import { JobNotices, ResumeButton, ShowInFolder } from '../client/JobParts'
import { showJob } from '../client/job-words'
import { cancelJob, countOf, forgetJob, isActive, JOB_KINDS, startAgain } from '../client/jobs'
import { reportError } from '../client/store'
import { OpenInLibrary } from '../library/JobActions'
import { Button, IconButton } from '../ui/Button'
import { Figures } from '../ui/layout'
import { figuresOf, optionsOf } from './facts'
import { goToJob } from './go-to'

const TONES: Record<JobStatus, string> = {
  queued: 'plain',
  running: 'info',
  finished: 'success',
  cancelled: 'plain',
  failed: 'error',
  killed: 'warning',
}
const SHOW_LABELS: Record<JobKind, string> = {
  batch: 'Show charts',
  scan: 'Show the scan',
  export: 'Show counts',
  review: 'Open in Inspect',
  tournament: 'Show tables',
  arena: 'Show the arena',
}

export function StatusBadge({ job: { status, isResumed } }: { job: Job }): ReactNode {
  return (
    <span className="badge" data-tone={isResumed ? 'plain' : TONES[status]}>
      {isResumed ? 'resumed' : status}
    </span>
  )
}

function hasMoreToShow(job: Job): boolean {
  if (job.kind === 'scan' || job.kind === 'arena') return isActive(job)
  return job.status === 'running' || Boolean(job.kind === 'export' ? job.result : (job.result ?? job.progress))
}

/** A scan is repeated by opening its folder, and a selection means nothing once its table has gone. */
function canRunAgain(job: Job): boolean {
  return !isActive(job) && job.kind !== 'scan' && !(job.kind === 'export' && job.order.selection)
}

export function JobDetails({ job, onStart }: { job: Job; onStart(job: Job): void }): ReactNode {
  const count = countOf(job)
  return (
    <section className="results" aria-label="Job">
      <header className="result-head">
        <div>
          <h2>
            {JOB_KINDS[job.kind].name}: {showJob(job)}
          </h2>
          <p className="path">{[showMoment(job.created), job.folder].filter(Boolean).join(' · ')}</p>
        </div>
        <StatusBadge job={job} />
      </header>
      <div className="row job-actions">
        {isActive(job) && (
          <Button icon={Square} onClick={() => cancelJob(job)}>
            Cancel
          </Button>
        )}
        <ResumeButton job={job} onStart={onStart} />
        {canRunAgain(job) && (
          <Button icon={RotateCw} onClick={() => startAgain(job, false).then(onStart, reportError)}>
            Run again
          </Button>
        )}
        {hasMoreToShow(job) && (
          <Button icon={Eye} onClick={() => goToJob(job).catch(reportError)}>
            {SHOW_LABELS[job.kind]}
          </Button>
        )}
        {!isActive(job) && <OpenInLibrary job={job} />}
        <ShowInFolder job={job} />
        {!isActive(job) && (
          <IconButton
            icon={Trash2}
            label="Remove from the list. Its files stay"
            onClick={() => forgetJob(job).catch(reportError)}
          />
        )}
      </div>
      {isActive(job) && count && <progress aria-label="Progress" value={count.done} max={count.total} />}
      <JobNotices job={job} />
      <Figures figures={figuresOf(job)} />
      <div className="card">
        <table className="table job-options" aria-label="Options">
          <tbody>
            {optionsOf(job).map(([name, value]) => (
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
