import { FolderOpen, LibraryBig, PackageOpen } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import {
  EXPORT_OPTIONS,
  type ExportFields,
  type ExportFormat,
  FORMATS,
  parseExportOptions,
  showLostResults,
} from '../../shared/datasets/options'
import { showCount, showCounted, showDuration } from '../../shared/format'
import { FILTER_OPTIONS } from '../../shared/library/filter'
import { showTrigoRlWarning } from '../../shared/library/trigorl'
import { ENCODING_OPTION } from '../../shared/notation/encodings'
import { makeFlags, quoteForShell } from '../../shared/options'
import { call } from '../client/api'
import { CommandButton } from '../client/CommandButton'
import { FormPanel } from '../client/FormPanel'
import { useJobs } from '../client/jobs'
import { baseName, fullPath, joinPath } from '../client/paths'
import { FolderField } from '../client/pickers'
import { reportError, switchTo, useApp } from '../client/store'
import { useCall } from '../client/use-call'
import { useForm } from '../client/use-form'
import { isFiltered, isValidFilter, selectedCount, useLibrary } from '../library/store'
import { openPath } from '../shell/opening'
import { Button, Segmented } from '../ui/Button'
import { bind, CheckField, SelectField, TextField } from '../ui/fields'
import { EmptyState, Section } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { Counts } from './Counts'
import { startExport, useExport } from './store'

const FIRST_EXPORT: ExportFields = { to: 'dataset' }
const FORMAT_NAMES = Object.keys(FORMATS).map(
  (name) => [name, name === 'parquet' ? 'Parquet' : name.toUpperCase()] as const,
)
const SPLITS = [['', 'No splits'], ...['80/10/10', '90/5/5', '90/10'].map((split) => [split, split])] as [
  string,
  string,
][]

function Exporter({ source }: { source: string }): ReactNode {
  const form = useForm('export', EXPORT_OPTIONS, FIRST_EXPORT, parseExportOptions)
  const { filter, sort, encoding, selection, listing, revision, isPartial } = useLibrary()
  const [prefersSelection, setPrefersSelection] = useState(true)
  const { export: job, scan } = useJobs()
  const last = useExport()
  const { fields } = form
  const format = (fields.format || EXPORT_OPTIONS.format.fallback) as ExportFormat
  const order = {
    fields,
    view: { filter, sort },
    selection: prefersSelection && selection.length > 0 ? selection : undefined,
  }
  const isValid = form.isValid && isValidFilter(filter)
  const key = JSON.stringify([listing, order])
  const { error } = last
  const finished = last.key === key ? last.finished : undefined
  const estimate = useCall(
    'export.estimate',
    isValid && !scan && !job && !finished ? order : null,
    revision,
    200,
  )
  const isReady = !estimate.isLoading && (estimate.result?.kept ?? 0) > 0
  const flags = [
    ...makeFlags(EXPORT_OPTIONS, { ...fields, to: fullPath(fields.to ?? '') }),
    ...makeFlags({ encoding: ENCODING_OPTION }, { encoding }),
    ...makeFlags(FILTER_OPTIONS, filter),
  ]
  const warnings = finished ? [showTrigoRlWarning(finished.trigoRl), showLostResults(finished)] : []

  /** A dialog can only choose a folder that exists, so one that has files gets a new folder inside it. */
  async function pickTarget(folder: string): Promise<void> {
    const typed = useApp.getState().preferences.export.to
    const { entries } = await call('files.list', { path: folder, extensions: [''] })
    // A name that was typed while the folder was being listed stands.
    if (useApp.getState().preferences.export.to !== typed) return
    form.set({ to: entries.length === 0 ? folder : joinPath(folder, `${baseName(source)}-${format}`) })
  }

  return (
    <div className="split-screen">
      <FormPanel
        title="Export"
        command={
          order.selection ? undefined : ['trigo export', quoteForShell(fullPath(source)), ...flags].join(' ')
        }
        start={{
          label: 'Export games',
          icon: PackageOpen,
          isReady,
          run: () => startExport(order, format, key),
        }}
        isValid={isValid}
        stop={{ label: 'Cancel', job: 'export' }}
      >
        {selection.length > 0 && (
          <Segmented
            label="Games to export"
            value={prefersSelection}
            onChange={setPrefersSelection}
            choices={[
              [true, `${showCount(selectedCount(selection))} selected`],
              [false, 'All that pass the filters'],
            ]}
          />
        )}
        <FolderField
          {...bind(form, 'to', 'New folder')}
          onPick={(folder) => pickTarget(folder).catch(reportError)}
        />
        <Section title="Format">
          <Segmented
            look="chips"
            label="Format"
            value={format}
            choices={FORMAT_NAMES}
            onChange={(next) => form.set({ format: next })}
          />
          <p className="hint">{FORMATS[format]}.</p>
          {format === 'tgn' && (
            <SelectField
              {...bind(form, 'style', 'Style')}
              choices={[
                ['compact', 'Compact, for training'],
                ['full', 'Full, with tags and notes'],
              ]}
            />
          )}
        </Section>
        <Section title="Splits">
          <TextField {...bind(form, 'split', 'Train / validation / test')} placeholder="No splits" />
          <Segmented
            look="chips"
            label="Usual splits"
            value={fields.split ?? ''}
            choices={SPLITS}
            onChange={(split) => form.set({ split })}
          />
        </Section>
        <Section title="Symmetry">
          <CheckField {...bind(form, 'dropSymmetric', 'Drop symmetric duplicates')} />
          <CheckField {...bind(form, 'augment', 'Augment')} />
        </Section>
      </FormPanel>
      <div className="results">
        <header className="result-head">
          <div>
            <h2>
              {finished
                ? `${showCounted(finished.written, 'game')} exported in ${showDuration(finished.seconds)}`
                : `From ${baseName(source)}`}
            </h2>
            <p className="path">
              {finished
                ? finished.to
                : isFiltered(filter)
                  ? makeFlags(FILTER_OPTIONS, filter).join(' ')
                  : 'No filter is set.'}
            </p>
          </div>
          {!finished && <Button onClick={() => switchTo('library')}>Change the filters</Button>}
          {finished && ['tgn', 'sgf'].includes(finished.format) && (
            <Button icon={LibraryBig} onClick={() => openPath(finished.to).catch(reportError)}>
              Open in Library
            </Button>
          )}
        </header>
        {job && <progress aria-label="Games exported" value={job.done} max={job.total} />}
        {!isValidFilter(filter) && (
          <Notice>
            One of the Library's filters cannot be read, so nothing can be exported until it is mended.
          </Notice>
        )}
        {scan && <Notice tone="info">The folder is still being scanned.</Notice>}
        {isPartial && (
          <Notice tone="warning">The scan was stopped, so only a part of the folder would be exported.</Notice>
        )}
        {(error ?? estimate.error) && <Notice>{estimate.error ?? error}</Notice>}
        {finished && (
          <Notice tone="success">
            The folder's README.md has the schema, and a few lines of Python that load it.
          </Notice>
        )}
        {warnings.map(
          (text) =>
            text && (
              <Notice key={text} tone="warning">
                {text}
              </Notice>
            ),
        )}
        {finished ? (
          <Counts counts={finished} isEstimate={false} />
        ) : (
          estimate.result && <Counts counts={estimate.result} isEstimate />
        )}
      </div>
    </div>
  )
}

export function ExportScreen(): ReactNode {
  const source = useLibrary((state) => state.path)
  if (source) return <Exporter source={source} />
  return (
    <EmptyState
      icon={PackageOpen}
      title="Nothing to export yet"
      text="An export takes the games of the Library that pass its filters, and writes them as TGN, JSONL, Parquet, NPZ, SGF or CSV."
    >
      <CommandButton command="openFolder" icon={FolderOpen} isPrimary>
        Open folder
      </CommandButton>
    </EmptyState>
  )
}
