import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { showCounted } from '../../shared/format'
import { VERSION } from '../../shared/product'
import { useJobs } from '../client/jobs'
import { dismiss, switchTo, useApp } from '../client/store'
import { IconButton } from '../ui/Button'

export function StatusBar(): ReactNode {
  const jobs = Object.values(useJobs()).filter(Boolean)
  const cores = useApp((state) => state.cores)
  return (
    <footer className="status-bar">
      {jobs.length === 0 && <span>Ready</span>}
      {jobs.map(({ label, screen, done, total, controller }) => (
        <span key={label} className="status-job">
          <button type="button" onClick={() => switchTo(screen)}>
            {label}
          </button>
          {total !== undefined && <progress aria-label={label} value={done} max={total} />}
          <IconButton icon={X} label={`Stop: ${label}`} onClick={() => controller.abort()} />
        </span>
      ))}
      <span className="push">
        {showCounted(cores, 'core')} · Version {VERSION}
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
          <span>{text}</span>
          {isError && <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />}
        </div>
      ))}
    </div>
  )
}
