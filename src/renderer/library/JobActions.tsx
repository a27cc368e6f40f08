import { LibraryBig } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Job } from '../../shared/api/jobs'
import { descriptorOf } from '../../shared/api/jobs'
import { t } from '../../shared/messages'
import { folderMadeBy, ResumeButton, ShowInFolder } from '../client/JobParts'
import { reportError } from '../client/store'
import { Button } from '../ui/Button'
import { openInLibrary } from './store'

export function OpenInLibrary({ job }: { job: Job }): ReactNode {
  const folder = folderMadeBy(job)
  const filter = descriptorOf(job).gamesFilter?.(job)
  return (
    folder &&
    filter && (
      <Button icon={LibraryBig} onClick={() => openInLibrary(folder, filter).catch(reportError)}>
        {t('Open in Library')}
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
