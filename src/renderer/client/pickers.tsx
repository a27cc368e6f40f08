import { FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { t, translate } from '../../shared/messages'
import { ENCODINGS, showEncoding } from '../../shared/notation/encodings'
import { makeShape, NAMED_SHAPES, showShape } from '../../shared/rules/shape'
import { IconButton, Segmented } from '../ui/Button'
import { type FieldProps, SelectField, TextField } from '../ui/fields'
import { pickPath } from './pick-path'
import { reportError } from './store'

type Props = FieldProps & { placeholder?: string }

export function FolderField({ onPick, ...control }: Props & { onPick?(path: string): void }): ReactNode {
  const pick = async (): Promise<void> => {
    const path = await pickPath('folder')
    if (path) (onPick ?? control.onChange)(path)
  }
  return (
    <TextField {...control}>
      <IconButton icon={FolderOpen} label={t('Choose a folder')} onClick={() => pick().catch(reportError)} />
    </TextField>
  )
}

/** A text field with the named boards as presets. `extra` adds more of them. */
export function BoardField({ extra = [], ...control }: Props & { extra?: [string, string][] }): ReactNode {
  const presets = [...NAMED_SHAPES.map((shape) => [makeShape(shape), showShape(shape)] as const), ...extra]
  return (
    <div className="stack tight">
      <TextField {...control} />
      <Segmented
        look="chips"
        label={t('Presets')}
        value={control.value || control.placeholder || ''}
        choices={presets}
        onChange={control.onChange}
      />
    </div>
  )
}

/**
 * Lets the user override the encoding that files declare or that was detected. `found` is the encoding in use while
 * none is chosen.
 */
export function EncodingSelect({
  chosen,
  found,
  onChange,
}: {
  chosen: string | undefined
  found?: string
  onChange(encoding: string | undefined): void
}): ReactNode {
  const automatic =
    found && !chosen
      ? t('Automatic: {found}', { found: showEncoding(found).replace(/ \(.*/, '') })
      : t('Automatic encoding')
  return (
    <select
      className="encoding"
      aria-label={t('Encoding')}
      title={t('The encoding of names and comments')}
      value={chosen ?? ''}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      <option value="">{automatic}</option>
      {Object.entries(ENCODINGS).map(([name, label]) => (
        <option key={name} value={name}>
          {translate(label)}
        </option>
      ))}
    </select>
  )
}

export function RuntimeField(control: FieldProps): ReactNode {
  return (
    <SelectField
      {...control}
      choices={[
        ['wasm', t('Built in')],
        ['native', 'onnxruntime-node'],
      ]}
    />
  )
}
