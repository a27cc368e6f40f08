import { Copy, ListPlus, type LucideIcon, Square } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Job } from '../../shared/api/jobs'
import { Cancelled, msgOf } from '../../shared/errors'
import { type Translatable, t, translate } from '../../shared/messages'
import { Button, IconButton } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { cancelJob } from './jobs'
import { copyText } from './transfer'

interface FormPanelProps {
  title: string
  /** The command line that would start the same job. */
  command?: string
  /** This is false while a field is invalid. The command line would fail too, so it cannot be copied. */
  isValid?: boolean
  start: { label: string; icon: LucideIcon; isReady: boolean; run(): Promise<unknown> }
  /** While `job` is set, the main button stops that job. */
  stop: { label: string; job: Job | undefined }
  /** The label of a second button, which queues another job behind the running one. */
  queue?: string
  /** An error to show above the buttons. An error from `start.run` takes its place. */
  error?: Translatable
  children: ReactNode
}

/** The column of options at the left of a screen, with its main button always in view. */
export function FormPanel({
  title,
  command,
  start,
  stop: { label: stopLabel, job },
  queue,
  error,
  isValid = start.isReady,
  children,
}: FormPanelProps): ReactNode {
  const [attempt, setAttempt] = useState<{ isStarting?: boolean; refusal?: Translatable }>({})
  const canStart = start.isReady && !attempt.isStarting && (!job || queue !== undefined)
  const shownError = attempt.refusal ?? error
  function run(): void {
    setAttempt({ isStarting: true })
    start.run().then(
      () => setAttempt({}),
      (refusal) => setAttempt(refusal instanceof Cancelled ? {} : { refusal: msgOf(refusal) }),
    )
  }
  return (
    <form
      className="form-panel"
      onChange={() => attempt.refusal && setAttempt({})}
      onSubmit={(event) => {
        event.preventDefault()
        if (canStart) run()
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
              label={t('Copy the command line')}
              disabled={!isValid}
              onClick={() => copyText(command, t('Copied the command line.'))}
            />
          </div>
        )}
        {shownError && <Notice>{translate(shownError)}</Notice>}
        {job ? (
          <div className="form-actions">
            <Button icon={Square} onClick={() => cancelJob(job)}>
              {stopLabel}
            </Button>
            {queue && (
              <Button type="submit" icon={ListPlus} disabled={!canStart}>
                {queue}
              </Button>
            )}
          </div>
        ) : (
          <Button isPrimary type="submit" icon={start.icon} disabled={!canStart}>
            {start.label}
          </Button>
        )}
      </div>
    </form>
  )
}
