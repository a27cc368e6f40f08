import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Job } from '../../shared/api/jobs'
import { countOf, descriptorOf } from '../../shared/api/jobs'
import { t, translatable, translate } from '../../shared/messages'
import { makeTgn } from '../../shared/notation/write'
import { VERSION } from '../../shared/product'
import { cancelJob, isActive, useJobs } from '../client/jobs'
import { openJob, openScreen } from '../client/navigation'
import type { DisconnectCause } from '../client/socket'
import { useConnection } from '../client/socket'
import { dismiss, useApp } from '../client/store'
import { download } from '../client/transfer'
import { stemOf } from '../inspect/saving'
import { isUnsaved, useInspect } from '../inspect/store'
import { IconButton } from '../ui/Button'

/** The number of running jobs that fit in the status bar of the narrowest window. */
const JOBS_SHOWN = 3

function RunningJob({ job }: { job: Job }): ReactNode {
  const doing = translate(descriptorOf(job).activity)
  const count = countOf(job)
  return (
    <span className="status-job">
      <button type="button" onClick={() => openJob(job)}>
        {doing}
      </button>
      {count && <progress aria-label={doing} value={count.done} max={count.total} />}
      <IconButton data-once icon={X} label={t('Stop: {doing}', { doing })} onClick={() => cancelJob(job)} />
    </span>
  )
}

const DISCONNECT_MESSAGES: Record<DisconnectCause, string> = {
  silent: translatable('The server does not answer. If it was restarted, open the address that it printed.'),
  restarted: translatable(
    'The server was restarted, so this address has expired. Open the one that it printed.',
  ),
}

/** The status bar while the server is out of reach. Edits then exist only in this tab, so it offers a download. */
function DisconnectedBar(): ReactNode {
  const cause = useConnection((state) => state.cause)
  const unsaved = useInspect((state) => isUnsaved(state) && state.location?.record)
  const name = (): string => `${stemOf(useInspect.getState().document)}.tgn`
  return (
    <footer className="status-bar" data-lost>
      <span role="status">
        {cause
          ? translate(DISCONNECT_MESSAGES[cause])
          : t('Reconnecting… Jobs go on for as long as the server runs.')}
      </span>
      {unsaved && (
        <button type="button" className="link" onClick={() => download(name(), new Blob([makeTgn(unsaved)]))}>
          {t('Download the unsaved game')}
        </button>
      )}
    </footer>
  )
}

export function StatusBar(): ReactNode {
  const active = useJobs((state) => state.jobs).filter(isActive)
  const isLost = useConnection((state) => state.isLost)
  const cores = useApp((state) => state.cores)
  const shown = active.filter(({ status }) => status === 'running').slice(0, JOBS_SHOWN)
  const others = active.length - shown.length
  if (isLost) return <DisconnectedBar />
  return (
    <footer className="status-bar">
      {active.length === 0 && <span>{t('Ready')}</span>}
      {shown.map((job) => (
        <RunningJob key={job.id} job={job} />
      ))}
      {others > 0 && (
        <button type="button" className="link" onClick={() => openScreen('jobs')}>
          {t('{jobs, plural, one {# more job} other {# more jobs}}', { jobs: others })}
        </button>
      )}
      <span className="push">
        {t('{cores, plural, one {# core} other {# cores}} · Version {version}', { cores, version: VERSION })}
      </span>
    </footer>
  )
}

export function Toasts(): ReactNode {
  const toasts = useApp((state) => state.toasts)
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map(({ id, text, isError }) => (
        <div key={id} className="toast" data-error={isError} role={isError ? 'alert' : undefined}>
          <span>{translate(text)}</span>
          {isError && <IconButton icon={X} label={t('Dismiss')} onClick={() => dismiss(id)} />}
        </div>
      ))}
    </div>
  )
}
