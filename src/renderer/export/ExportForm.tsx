import type { ReactNode } from 'react'
import {
  type EXPORT_OPTIONS,
  EXTRAS,
  type ExportFormat,
  type Extra,
  FORMATS,
  showFormat,
} from '../../shared/datasets/options'
import { baseName } from '../../shared/format'
import { t, translatable, translate } from '../../shared/messages'
import { call } from '../client/api'
import { exportFields } from '../client/export-fields'
import { joinPath } from '../client/paths'
import { FolderField } from '../client/pickers'
import { reportError } from '../client/store'
import { Segmented } from '../ui/Button'
import { bind, CheckField, type Form, SelectField, TextField } from '../ui/fields'
import { Section } from '../ui/layout'

const FORMAT_NAMES = Object.keys(FORMATS).map((name) => [name, showFormat(name)] as const)
const EXTRA_NAMES: Record<Extra, string> = {
  search: translatable('With the search'),
  features: translatable('With features'),
}
const SPLITS = [
  ['', translatable('No splits')],
  ...['80/10/10', '90/5/5', '90/10'].map((split) => [split, split]),
] as [string, string][]

/** Replaces the target folder with an unused name if it is taken, unless the user types another meanwhile. */
export async function proposeFolder(wanted: string): Promise<void> {
  const typed = exportFields.get().to
  const to = await call('files.freeName', { path: wanted })
  if (exportFields.get().to === typed && to !== (typed ?? wanted)) exportFields.update({ to })
}

export function ExportForm({ form, source }: { form: Form<typeof EXPORT_OPTIONS>; source: string }): ReactNode {
  const { fields } = form
  const format = (fields.format || 'tgn') as ExportFormat
  const extras = fields.with?.split(',').filter(Boolean) ?? []

  /** A dialog can pick only a folder that exists, so if the picked one has files, the target is a new folder in it. */
  async function pickTarget(folder: string): Promise<void> {
    const typed = exportFields.get().to
    const { entries } = await call('files.list', { path: folder, extensions: [''] })
    const inside = joinPath(folder, `${baseName(source)}-${format}`)
    const to = entries.length === 0 ? folder : await call('files.freeName', { path: inside })
    if (exportFields.get().to === typed) form.set({ to })
  }

  return (
    <>
      <FolderField
        {...bind(form, 'to', t('New folder'))}
        onPick={(folder) => pickTarget(folder).catch(reportError)}
      />
      <Section title={t('Format')}>
        <Segmented
          look="chips"
          label={t('Format')}
          value={format}
          choices={FORMAT_NAMES}
          onChange={(next) =>
            form.set({ format: next, with: '', excel: '', distinctPositions: '', sample: '' })
          }
        />
        <p className="hint">{t('{sentence}.', { sentence: translate(FORMATS[format]) })}</p>
        {format === 'npz' &&
          (Object.keys(EXTRAS) as Extra[]).map((extra) => (
            <CheckField
              key={extra}
              label={translate(EXTRA_NAMES[extra])}
              title={EXTRAS[extra]}
              value={String(extras.includes(extra))}
              onChange={(value) =>
                form.set({
                  with: (value === 'true'
                    ? [...extras, extra]
                    : extras.filter((each) => each !== extra)
                  ).join(),
                })
              }
            />
          ))}
        {format === 'csv' && <CheckField {...bind(form, 'excel', t('For Excel'))} />}
        {format === 'tgn' && (
          <SelectField
            {...bind(form, 'style', t('Style'))}
            choices={[
              ['compact', t('Compact, for training')],
              ['full', t('Full, with tags and notes')],
            ]}
          />
        )}
      </Section>
      <Section title={t('Splits')}>
        <TextField {...bind(form, 'split', t('Train / validation / test'))} placeholder={t('No splits')} />
        <Segmented
          look="chips"
          label={t('Common splits')}
          value={fields.split ?? ''}
          choices={SPLITS}
          onChange={(split) => form.set({ split })}
        />
      </Section>
      {format === 'npz' && (
        <Section title={t('Positions')}>
          <CheckField
            {...bind(form, 'distinctPositions', t('Distinct positions'))}
            title={t(
              'Deduplicate positions up to symmetry, and average their targets. No position is in two splits',
            )}
            onChange={(value) => form.set({ distinctPositions: value, augment: '' })}
          />
          <TextField {...bind(form, 'sample', t('Share of each game'))} placeholder={t('All, or as in 10%')} />
        </Section>
      )}
      <Section title={t('Invalid games')}>
        <CheckField {...bind(form, 'keepBeginnings', t('Keep moves before the error'))} />
      </Section>
      <Section title={t('Symmetry')}>
        <CheckField {...bind(form, 'dropSymmetric', t('Drop symmetric duplicates'))} />
        <CheckField
          {...bind(form, 'augment', t('Augment'))}
          onChange={(value) => form.set({ augment: value, distinctPositions: '' })}
        />
      </Section>
    </>
  )
}
