import { FolderOpen, PackageOpen } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent } from 'react'
import { showChoice } from '../../shared/api/job-kinds/choice'
import type { Job } from '../../shared/api/jobs'
import { UNUSED_IN_EXPORT, withoutUnused } from '../../shared/api/unused-options'
import { EXPORT_OPTIONS, type ExportFields, parseExportOptions } from '../../shared/datasets/options'
import { baseName, showCount } from '../../shared/format'
import { FILTER_OPTIONS } from '../../shared/library/filter'
import { t, translate } from '../../shared/messages'
import { ENCODING_OPTION } from '../../shared/notation/encodings'
import { makeFlags, quoteForShell } from '../../shared/options'
import { CommandButton } from '../client/CommandButton'
import { exportFields } from '../client/export-fields'
import { FormPanel } from '../client/FormPanel'
import { isActive, startJob, useShownJob } from '../client/jobs'
import { openScreen } from '../client/navigation'
import { fullPath } from '../client/paths'
import { persistInTab } from '../client/persisted'
import { reportError } from '../client/store'
import { useCall } from '../client/use-call'
import { useForm } from '../client/use-form'
import {
  BatchWritingNotice,
  isValidFilter,
  LostSelectionNotice,
  selectedGames,
  useLibraryScan,
  useLibraryState,
  useLibraryWatch,
} from '../library/public'
import { Button, Segmented } from '../ui/Button'
import { EmptyState } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { ExportCountsView } from './ExportCountsView'
import { ExportForm, proposeFolder } from './ExportForm'
import { ExportStatus } from './ExportStatus'
import { LoaderSnippet, SamplePreview } from './SamplePreview'
import { type ExportOrder, useRelatedExport } from './use-related-export'

/** The user has asked to export every game that passes the filters, for as long as the Library has this selection. */
const ignoredSelectionId = persistInTab<number | null>('ignored selection', null)

const DEFAULT_FIELDS: ExportFields = { to: 'dataset' }

/** Warns when the Library's filter is invalid, or when its scan is incomplete. */
function SourceNotice({ scan, isValid }: { scan: Job | undefined; isValid: boolean }): ReactNode {
  if (!isValid)
    return (
      <Notice>
        {t("One of the Library's filters is invalid, so nothing can be exported until it is fixed.")}
      </Notice>
    )
  if (isActive(scan)) return <Notice tone="info">{t('The folder is still being scanned.')}</Notice>
  return (
    scan?.status === 'cancelled' && (
      <Notice tone="info">
        {t('The scan was stopped, so the rest of the folder is read for the export.')}
      </Notice>
    )
  )
}

function Exporter({ source }: { source: string }): ReactNode {
  const form = useForm(exportFields, EXPORT_OPTIONS, DEFAULT_FIELDS, parseExportOptions)
  const library = useLibraryState()
  const { filter, sort, encoding, selection, selectionId, revision, summary, scan: scanId } = library
  const exportsAll = ignoredSelectionId.use() === selectionId
  const scan = useLibraryScan()
  const { fields } = form
  const order: ExportOrder = {
    fields,
    source: { path: source, encoding, scan: scanId },
    view: { filter, sort },
    games: exportsAll ? undefined : selectedGames(library),
  }
  const hasNoGames = order.games?.count === 0
  const { last, related, dismiss } = useRelatedExport(order)
  const shown = isActive(related) || related?.result ? related : undefined
  const isValid = form.isValid && isValidFilter(filter)
  const preview = useCall(
    'export.preview',
    isValid && !hasNoGames && summary && !isActive(scan) && !shown ? order : null,
    revision,
    200,
  )
  // Each scan restarts the preview, so polling pauses while the preview loads. Otherwise it might never finish.
  useLibraryWatch(!shown && !preview.isLoading)
  const propose = (): unknown => fields.to?.trim() && proposeFolder(fields.to).catch(reportError)
  // An unused folder name is proposed when the screen opens and after an export, but never while the user types.
  const onMount = useEffectEvent(() => shown || propose())
  const onResultClosed = useEffectEvent(() => fields.to === last?.order.fields.to && propose())
  useEffect(() => void onMount(), [])
  useEffect(() => void (shown || onResultClosed()), [shown])
  const flags = [
    ...makeFlags(EXPORT_OPTIONS, { ...withoutUnused(UNUSED_IN_EXPORT, fields), to: fullPath(fields.to ?? '') }),
    ...makeFlags({ encoding: ENCODING_OPTION }, { encoding }),
    ...makeFlags(FILTER_OPTIONS, filter),
  ]
  const set = (change: ExportFields): void => {
    dismiss()
    form.set(change)
  }
  function chooseGames(takesSelection: boolean): void {
    dismiss()
    ignoredSelectionId.set(takesSelection ? null : selectionId)
  }
  function startAnother(): void {
    dismiss()
    propose()
  }

  return (
    <div className="split-screen">
      <FormPanel
        title={t('Export')}
        command={
          order.games ? undefined : ['trigo export', quoteForShell(fullPath(source)), ...flags].join(' ')
        }
        start={{
          label: t('Export games'),
          icon: PackageOpen,
          isReady: !preview.isLoading && (preview.result?.kept ?? 0) > 0,
          run: () => startJob({ kind: 'export', ...order }),
        }}
        isValid={isValid}
        stop={{ label: t('Cancel'), job: isActive(shown) ? shown : undefined }}
      >
        {selection.count > 0 && (
          <Segmented
            label={t('Games to export')}
            value={!exportsAll}
            onChange={chooseGames}
            choices={[
              [true, t('{count} selected', { count: showCount(selection.count) })],
              [false, t('All that pass the filters')],
            ]}
          />
        )}
        <ExportForm form={{ ...form, set }} source={source} />
      </FormPanel>
      <div className="results">
        {shown ? (
          <ExportStatus job={shown}>
            <Button onClick={startAnother}>{t('New export')}</Button>
          </ExportStatus>
        ) : (
          <>
            <header className="result-head">
              <div>
                <h2>{t('From {source}', { source: baseName(source) })}</h2>
                {isValidFilter(filter) && !hasNoGames && (
                  <p className="path">{t('{sentence}.', { sentence: showChoice(order) })}</p>
                )}
              </div>
              <Button onClick={() => openScreen('library')}>{t('Change the filters')}</Button>
            </header>
            {hasNoGames && <LostSelectionNotice />}
            {!order.games && <BatchWritingNotice />}
            <SourceNotice scan={scan} isValid={isValidFilter(filter)} />
            {related?.status === 'cancelled' && (
              <Notice tone="info">{t('The export was cancelled, and left nothing behind.')}</Notice>
            )}
            {related?.error && !preview.error && (
              <Notice>{translate(related.errorMsg ?? related.error)}</Notice>
            )}
            {preview.error && (
              <Notice>
                {preview.error}{' '}
                {typeof preview.errorMsg === 'object' && preview.errorMsg.code === 'export.folderNotEmpty' && (
                  <button type="button" className="link" onClick={startAnother}>
                    {t('Use an unused name')}
                  </button>
                )}
              </Notice>
            )}
            {preview.result && <ExportCountsView counts={preview.result} />}
            {preview.result?.sample && <SamplePreview sample={preview.result.sample} />}
            {preview.result?.sample && <LoaderSnippet fields={fields} />}
          </>
        )}
      </div>
    </div>
  )
}

export function ExportScreen(): ReactNode {
  const source = useLibraryState().path
  const job = useShownJob('export')
  if (source) return <Exporter source={source} />
  if (job && (isActive(job) || job.result))
    return (
      <div className="results">
        <ExportStatus job={job} />
      </div>
    )
  return (
    <EmptyState
      icon={PackageOpen}
      title={t('Nothing to export yet')}
      text={t(
        'An export takes the games of the Library that pass its filters, and writes them as TGN, JSONL, Parquet, NPZ, SGF or CSV.',
      )}
    >
      <CommandButton command="openFolder" icon={FolderOpen} isPrimary>
        {t('Open folder')}
      </CommandButton>
    </EmptyState>
  )
}
