import { Square, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Job, showJob } from '../../shared/api/jobs'
import { showUnlabelled } from '../../shared/datasets/labels'
import { showCount, showDuration, showSentences } from '../../shared/format'
import { t } from '../../shared/messages'
import { ResumeButton } from '../client/JobParts'
import { cancelJob, isActive, useShownJob } from '../client/jobs'
import { persistInTab } from '../client/persisted'
import { Button, IconButton } from '../ui/Button'
import { Notice } from '../ui/Notice'

const dismissedJobId = persistInTab('dismissed labelling', '')

function toneOf({ status, result }: Job<'label'>): 'error' | 'warning' | 'info' | 'success' {
  if (status === 'failed') return 'error'
  if (status !== 'finished' || !result) return status === 'killed' ? 'warning' : 'info'
  return result.labelled + result.resumed === result.games ? 'success' : 'warning'
}

function showState(job: Job<'label'>): string {
  const { progress, result, status } = job
  const error = job.errorMsg ?? job.error
  const count =
    progress &&
    t('{done} of {games, plural, one {# game} other {# games}}', {
      done: showCount(progress.done),
      games: progress.total,
    })
  const title = showJob(job)
  if (isActive(job)) return t('Labelling {title}: {count}', { title, count: count ?? t('starting…') })
  if (!result)
    return showSentences(
      count
        ? t('Labelling {title} stopped at {count}.', { title, count })
        : t('Labelling {title} stopped at the start.', { title }),
      error,
    )
  const { positions, labelled, games, seconds } = result
  return showSentences(
    status === 'cancelled' && t('Cancelled.'),
    error,
    labelled === 0
      ? t('Nothing was labelled.')
      : t(
          'Labelled {positions, plural, one {# position} other {# positions}} in {labelled} of {games, plural, one {# game} other {# games}}, in {seconds}.',
          { positions, labelled: showCount(labelled), games, seconds: showDuration(seconds) },
        ),
    ...showUnlabelled(result, t('Tick Replace to overwrite it.')),
  )
}

/** Shows the progress of the labelling job in this folder, or how the last one ended. */
export function LabelStatus({ folder }: { folder: string | undefined }): ReactNode {
  const job = useShownJob('label')
  const dismissed = dismissedJobId.use()
  if (!job || job.folder !== folder || job.id === dismissed) return null
  return (
    <div className="label-status">
      <Notice tone={toneOf(job)}>{showState(job)}</Notice>
      {isActive(job) ? (
        <>
          <progress aria-label={t('Games labelled')} value={job.progress?.done} max={job.progress?.total} />
          <Button icon={Square} onClick={() => cancelJob(job)}>
            {t('Cancel')}
          </Button>
        </>
      ) : (
        <>
          <ResumeButton key={job.id} job={job} />
          <IconButton icon={X} label={t('Close this report')} onClick={() => dismissedJobId.set(job.id)} />
        </>
      )}
    </div>
  )
}
