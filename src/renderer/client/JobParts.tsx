// The buttons and notices that every screen shows for a job that has ended.

import { Copy, FolderSearch, LibraryBig, Play } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Job } from '../../shared/api/jobs'
import { descriptorOf, hasBegun, wasRefused } from '../../shared/api/jobs'
import { t, translate } from '../../shared/messages'
import { Button } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { bridge, call } from './api'
import { openDialog } from './dialogs'
import { startAgain } from './jobs'
import { openScreen } from './navigation'
import { reportError } from './store'
import { copyText } from './transfer'

function canResume(job: Job): boolean {
  const { status, isResumed, isFolderGone } = job
  const wasInterrupted =
    status === 'cancelled' || status === 'killed' || (status === 'failed' && !wasRefused(job))
  return Boolean(descriptorOf(job).resumeOrder) && wasInterrupted && !isResumed && !isFolderGone
}

export function ResumeButton({ job, onStart }: { job: Job; onStart?(job: Job): void }): ReactNode {
  const [isStarting, setStarting] = useState(false)
  function resume(): void {
    setStarting(true)
    startAgain(job, true).then(onStart, (error) => {
      setStarting(false)
      reportError(error)
    })
  }
  return (
    canResume(job) && (
      <Button isPrimary icon={Play} disabled={isStarting} onClick={resume}>
        {t('Resume')}
      </Button>
    )
  )
}

/**
 * Shows a folder in the file manager. A browser cannot open one, and the folder may be on another machine, so there a
 * dialog offers the path to copy.
 */
async function reveal(path: string): Promise<void> {
  await call('files.reveal', { path })
  if (bridge) return
  await openDialog(t('The folder is on the server'), (finish) => (
    <>
      <p className="path">{path}</p>
      <div className="dialog-actions">
        <Button onClick={() => finish(null)}>{t('Close')}</Button>
        <Button
          isPrimary
          icon={Copy}
          onClick={() => copyText(path, t('Copied the path.')).then(() => finish(null))}
        >
          {t('Copy the path')}
        </Button>
      </div>
    </>
  ))
}

/** The folder that a job has written, if it still exists. A job that failed may have written none. */
export function folderMadeBy(job: Job): string | undefined {
  const { status, folder, isFolderGone, result } = job
  const hasOne = descriptorOf(job).isAtomic || status === 'failed' ? Boolean(result) : hasBegun(job)
  return hasOne && !isFolderGone ? folder : undefined
}

export function ShowInFolder({ job }: { job: Job }): ReactNode {
  const folder = folderMadeBy(job)
  return (
    folder && (
      <Button icon={FolderSearch} onClick={() => reveal(folder).catch(reportError)}>
        {t('Show in folder')}
      </Button>
    )
  )
}

export function JobNotices({ job }: { job: Job }): ReactNode {
  const warning = descriptorOf(job).warning?.(job)
  return (
    <>
      {job.error && <Notice>{translate(job.errorMsg ?? job.error)}</Notice>}
      {warning && <Notice tone="warning">{warning}</Notice>}
      {job.isFolderGone && (
        <Notice tone="warning">{t('The folder {folder} is gone.', { folder: job.folder })}</Notice>
      )}
      {job.status === 'killed' && !job.isResumed && (
        <Notice tone="warning">
          {canResume(job)
            ? t('The workbench closed before this job finished. Resume keeps what was saved.')
            : t('The workbench closed before this job finished.')}
        </Notice>
      )}
    </>
  )
}

export function OpenInLibrary({ job }: { job: Job }): ReactNode {
  const folder = folderMadeBy(job)
  const filter = descriptorOf(job).gamesFilter?.(job)
  return (
    folder &&
    filter && (
      <Button
        icon={LibraryBig}
        onClick={() => openScreen('library', { type: 'openFolder', path: folder, filter })}
      >
        {t('Open in Library')}
      </Button>
    )
  )
}

/** The row of buttons for a job that has ended. `children` come before the standard buttons. */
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
