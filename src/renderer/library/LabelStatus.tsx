import { Square, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Job, showJob } from '../../shared/api/jobs'
import { showUnlabelled } from '../../shared/datasets/labels'
import { showCount, showCounted, showDuration } from '../../shared/format'
import { ResumeButton } from '../client/JobParts'
import { cancelJob, isActive, useShownJob } from '../client/jobs'
import { useLasting } from '../client/lasting'
import { Button, IconButton } from '../ui/Button'
import { Notice } from '../ui/Notice'

function toneOf({ status, result }: Job<'label'>): 'error' | 'warning' | 'info' | 'success' {
  if (status === 'failed') return 'error'
  if (status !== 'finished' || !result) return status === 'killed' ? 'warning' : 'info'
  return result.labelled + result.resumed === result.games ? 'success' : 'warning'
}

function showState(job: Job<'label'>): string {
  const { progress, result, status, error } = job
  const count = progress && `${showCount(progress.done)} of ${showCounted(progress.total, 'game')}`
  if (isActive(job)) return `Labelling ${showJob(job)}: ${count ?? 'starting…'}`
  if (!result) return `Labelling ${showJob(job)} stopped at ${count ?? 'the start'}. ${error ?? ''}`
  const { positions, labelled, games, seconds } = result
  return [
    status === 'cancelled' && 'Cancelled.',
    error,
    labelled === 0
      ? 'Nothing was labelled.'
      : `Labelled ${showCounted(positions, 'position')} in ${showCount(labelled)} of ${showCounted(games, 'game')}, in ${showDuration(seconds)}.`,
    ...showUnlabelled(result, 'Tick Replace to label over it.'),
  ]
    .filter(Boolean)
    .join(' ')
}

/** The labelling that runs in this folder, or how the last one ended. */
export function LabelStatus({ folder }: { folder: string | undefined }): ReactNode {
  const job = useShownJob('label')
  const [dismissed, dismiss] = useLasting('dismissed labelling', '')
  if (!job || job.folder !== folder || job.id === dismissed) return null
  return (
    <div className="label-status">
      <Notice tone={toneOf(job)}>{showState(job)}</Notice>
      {isActive(job) ? (
        <>
          <progress aria-label="Games labelled" value={job.progress?.done} max={job.progress?.total} />
          <Button icon={Square} onClick={() => cancelJob(job)}>
            Cancel
          </Button>
        </>
      ) : (
        <>
          <ResumeButton key={job.id} job={job} />
          <IconButton icon={X} label="Close this report" onClick={() => dismiss(job.id)} />
        </>
      )}
    </div>
  )
}
