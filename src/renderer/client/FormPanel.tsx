import { Copy, type LucideIcon, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, IconButton } from '../ui/Button'
import type { JobName } from './jobs'
import { cancelJob, useJobs } from './jobs'
import { copyText } from './transfer'

interface FormPanelProps {
  title: string
  /** The command line that does the same. */
  command?: string
  /** False while a field is wrong, when the command line would fail too. */
  isValid?: boolean
  start: { label: string; icon: LucideIcon; isReady: boolean; run(): unknown }
  /** While this job runs, the main button stops it. */
  stop: { label: string; job: JobName }
  children: ReactNode
}

/** The column of options at the left of a screen, with its main button always in view. */
export function FormPanel({
  title,
  command,
  start,
  stop,
  isValid = start.isReady,
  children,
}: FormPanelProps): ReactNode {
  const isRunning = useJobs((jobs) => jobs[stop.job] !== undefined)
  return (
    <form
      className="form-panel"
      onSubmit={(event) => {
        event.preventDefault()
        if (start.isReady && !isRunning) start.run()
      }}
    >
      <div className="form-body">
        <h1>{title}</h1>
        {children}
      </div>
      <div className="form-foot">
        {command && (
          <div className="command-line">
            <code title={command}>
              {[...command.split(/(?<= )(--[a-z-]+)/).entries()].map(([i, part]) =>
                i % 2 === 1 ? <span key={i}>{part}</span> : part,
              )}
            </code>
            <IconButton
              icon={Copy}
              label="Copy the command line"
              disabled={!isValid}
              onClick={() => copyText(command, 'the command line')}
            />
          </div>
        )}
        {isRunning ? (
          <Button key="stop" icon={Square} onClick={() => cancelJob(stop.job)}>
            {stop.label}
          </Button>
        ) : (
          <Button key="start" isPrimary type="submit" icon={start.icon} disabled={!start.isReady}>
            {start.label}
          </Button>
        )}
      </div>
    </form>
  )
}
