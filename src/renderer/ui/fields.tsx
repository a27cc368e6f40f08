import { type ComponentProps, type ReactNode, useId } from 'react'
import { translate } from '../../shared/messages'
import type { Fields, OptionTable } from '../../shared/options'

export interface Form<Table extends OptionTable> {
  table: Table
  fields: Fields<Table>
  errors: Fields<Table>
  set(change: Fields<Table>): void
}

export interface FieldProps {
  label: string
  value: string
  onChange(value: string): void
  error?: string
  /** The text of the control's tooltip. */
  title?: string
  /** The text under the control. A validation error replaces it. */
  hint?: string
}

interface InputProps {
  id: string
  'aria-invalid': boolean
  'aria-describedby': string | undefined
}

/** The props that tie a control to one option of a form. */
export function bind<Table extends OptionTable>(
  form: Form<Table>,
  name: keyof Table & string,
  label: string,
): FieldProps & { placeholder?: string } {
  const { describe, fallback } = form.table[name]
  const onChange = (value: string): void => form.set({ [name]: value } as Fields<Table>)
  return {
    label,
    title: translate(describe),
    value: form.fields[name] ?? '',
    placeholder: fallback,
    error: form.errors[name],
    onChange,
  }
}

export function Field({
  label,
  error,
  title,
  hint,
  children,
}: Pick<FieldProps, 'label' | 'error' | 'title' | 'hint'> & {
  children(inputProps: InputProps): ReactNode
}): ReactNode {
  const id = useId()
  return (
    <div className="field" title={hint ? undefined : translate(title)}>
      <label htmlFor={id}>{label}</label>
      <div className="field-control">
        {children({ id, 'aria-invalid': Boolean(error), 'aria-describedby': (error || hint) && `${id}-note` })}
      </div>
      {(error || hint) && (
        <p id={`${id}-note`} className={error ? 'field-error' : 'hint'}>
          {translate(error || hint)}
        </p>
      )}
    </div>
  )
}

/** A labelled text input. `children`, such as a button that opens a picker, come after the input. */
export function TextField({
  label,
  error,
  title,
  onChange,
  children,
  ...native
}: Omit<FieldProps, 'hint'> & Omit<ComponentProps<'input'>, 'onChange'>): ReactNode {
  return (
    <Field label={label} error={error} title={title}>
      {(inputProps) => (
        <>
          <input
            autoComplete="off"
            spellCheck={false}
            onChange={(event) => onChange(event.target.value)}
            {...inputProps}
            {...native}
          />
          {children}
        </>
      )}
    </Field>
  )
}

export function SelectField({
  label,
  error,
  title,
  hint,
  value,
  placeholder,
  choices,
  onChange,
}: FieldProps & { placeholder?: string; choices: [value: string, text: string][] }): ReactNode {
  return (
    <Field label={label} error={error} title={title} hint={hint}>
      {(inputProps) => (
        <select
          value={value || placeholder || ''}
          onChange={(event) => onChange(event.target.value)}
          {...inputProps}
        >
          {choices.map(([choice, text]) => (
            <option key={choice} value={choice}>
              {translate(text)}
            </option>
          ))}
        </select>
      )}
    </Field>
  )
}

/** A checkbox whose value is the text `true` or `false`, like that of a flag. */
export function CheckField({ label, title, value, onChange }: FieldProps): ReactNode {
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={value === 'true'}
        onChange={(event) => onChange(String(event.target.checked))}
      />
      <span>
        {label}
        {title && <small>{translate(title)}</small>}
      </span>
    </label>
  )
}
