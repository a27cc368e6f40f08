import type { ReactNode } from 'react'
import type { Job } from '../../shared/api/jobs'
import { showJob } from '../../shared/api/jobs'
import { showLevelGames, showTargetWarnings } from '../../shared/datasets/options'
import { showDuration } from '../../shared/format'
import { showTrigoRlWarning } from '../../shared/library/trigorl'
import { t } from '../../shared/messages'
import { JobActions, JobNotices } from '../client/JobParts'
import { Notice } from '../ui/Notice'
import { ExportCountsView } from './ExportCountsView'
import { LoaderSnippet } from './SamplePreview'

/** Shows the progress of a running export, or the result of a finished one. */
export function ExportStatus({ job, children }: { job: Job<'export'>; children?: ReactNode }): ReactNode {
  const { result, progress } = job
  const warnings = result
    ? [showTrigoRlWarning(result.trigoRl), showLevelGames(result), ...showTargetWarnings(result)]
    : []
  return (
    <>
      <header className="result-head">
        <div>
          <h2>
            {result
              ? t('{games, plural, one {# game} other {# games}} exported in {seconds}', {
                  games: result.written,
                  seconds: showDuration(result.seconds),
                })
              : t('Exporting {job}', { job: showJob(job) })}
          </h2>
          <p className="path">{job.folder}</p>
        </div>
        {result ? (
          <JobActions job={job}>{children}</JobActions>
        ) : (
          <progress aria-label={t('Games exported')} value={progress?.done} max={progress?.total} />
        )}
      </header>
      <JobNotices job={job} />
      {warnings.map(
        (text) =>
          text && (
            <Notice key={text} tone="warning">
              {text}
            </Notice>
          ),
      )}
      {result && <ExportCountsView counts={result} />}
      {result && !job.isFolderGone && (
        <>
          <LoaderSnippet fields={{ ...job.order.fields, to: result.to }} />
          <p className="hint">{t("The folder's README.md has the schema, and this loader.")}</p>
        </>
      )}
    </>
  )
}
