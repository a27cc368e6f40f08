import { LibraryBig } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Job } from '../../shared/api/jobs'
import type { FilterFields } from '../../shared/library/filter'
import { folderMadeBy, ResumeButton, ShowInFolder } from '../client/JobParts'
import { reportError } from '../client/store'
import { Button } from '../ui/Button'
import { openInLibrary } from './store'

/** What picks a job's own games out of its folder. Undefined if it has left none that the Library reads. */
function filterFor(job: Job): FilterFields | undefined {
  if (job.kind === 'batch')
    return job.result?.played === 0 ? undefined : { batch: job.result?.key ?? String(job.seed) }
  if (job.kind === 'export') return ['tgn', 'sgf'].includes(job.order.fields.format || 'tgn') ? {} : undefined
  if (job.kind !== 'tournament') return {}
  const state = job.result ?? job.progress
  return state?.done ? { file: state.id } : undefined
}

export function OpenInLibrary({ job }: { job: Job }): ReactNode {
  const [folder, filter] = [folderMadeBy(job), filterFor(job)]
  return (
    folder &&
    filter && (
      <Button icon={LibraryBig} onClick={() => openInLibrary(folder, filter).catch(reportError)}>
        Open in Library
      </Button>
    )
  )
}

/** What a screen offers once its job has ended. Children go first. */
export function JobActions({ job, children }: { job: Job; children?: ReactNode }): ReactNode {
  return (
    <div className="row">
      {children}
      <ResumeButton job={job} />
      <OpenInLibrary job={job} />
      <ShowInFolder job={job} />
    </div>
  )
}
