import { countOf, descriptorOf, historyEntryOf, showJob, supersedes } from '../../shared/api/jobs'
import { t, translate } from '../../shared/messages'
import './jobs.css'
import { ListChecks } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import type { Job } from '../../shared/api/jobs'
import { showDateTime } from '../../shared/format'
import { checkFolders, isActive, useJobs } from '../client/jobs'
import { openScreen } from '../client/navigation'
import { persistInTab } from '../client/persisted'
import { useRefreshOnFocus } from '../client/use-refresh-on-focus'
import { Button } from '../ui/Button'
import { EmptyState } from '../ui/layout'
import { JobDetails, StatusBadge } from './JobDetails'

const selectedJobId = persistInTab('job', '')

/** The jobs to list: active ones first, and then the newest first. A resumed job is listed once, as its latest run. */
function listOf(jobs: Job[]): Job[] {
  return jobs
    .filter((job) => !job.isResumed)
    .filter(
      (job) =>
        historyEntryOf(job) && !(descriptorOf(job).isReadOnly && jobs.some((later) => supersedes(later, job))),
    )
    .reverse()
    .sort((a, b) => Number(isActive(b)) - Number(isActive(a)))
}

const JobLine = memo(function JobLine({
  job,
  isShown,
  onPick,
}: {
  job: Job
  isShown: boolean
  onPick(id: string): void
}): ReactNode {
  const count = job.status === 'running' ? countOf(job) : undefined
  return (
    <button type="button" className="job-line" aria-pressed={isShown} onClick={() => onPick(job.id)}>
      <b>{showJob(job)}</b>
      <StatusBadge job={job} />
      <span className="hint">
        {translate(descriptorOf(job).name)} · {showDateTime(job.created)}
        {job.isFolderGone && ` ${t('· folder gone')}`}
      </span>
      {count && <progress aria-hidden value={count.done} max={count.total} />}
    </button>
  )
})

export function JobsScreen(): ReactNode {
  const jobs = listOf(useJobs((state) => state.jobs))
  const selectedId = selectedJobId.use()
  useRefreshOnFocus(checkFolders)
  const shown = jobs.find(({ id }) => id === selectedId) ?? jobs[0]
  if (!shown)
    return (
      <EmptyState
        icon={ListChecks}
        title={t('No jobs yet')}
        text={t(
          'Batches, labelling, exports, scans, reviews, tournaments and hosted arenas are listed here, as they run and afterwards.',
        )}
      >
        <Button isPrimary onClick={() => openScreen('generate')}>
          {t('Generate games')}
        </Button>
      </EmptyState>
    )
  return (
    <div className="split-screen">
      <section className="form-panel job-list" aria-label={t('Jobs')}>
        <h1>{t('Jobs')}</h1>
        <div>
          {jobs.map((job) => (
            <JobLine key={job.id} job={job} isShown={job === shown} onPick={selectedJobId.set} />
          ))}
        </div>
      </section>
      <JobDetails key={shown.id} job={shown} onStart={({ id }) => selectedJobId.set(id)} />
    </div>
  )
}
