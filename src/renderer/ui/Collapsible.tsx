import { type ReactNode, useState } from 'react'
import { t } from '../../shared/messages'
import type { OptionTable } from '../../shared/options'
import type { Form } from './fields'

interface Props<Table extends OptionTable> {
  title: string
  form: Form<Table>
  /** The names of the options whose controls are inside the section. */
  names: readonly (keyof Table & string)[]
  children: ReactNode
}

/**
 * A collapsible section for a form's advanced options. Its heading counts the options that are set. It opens by itself
 * when one of them is invalid, and only the user closes it.
 */
export function Collapsible<Table extends OptionTable>({
  title,
  form,
  names,
  children,
}: Props<Table>): ReactNode {
  const { table, fields, errors } = form
  const [isOpen, setOpen] = useState(false)
  if (!isOpen && names.some((name) => errors[name])) setOpen(true)
  const count = names.filter((name) => fields[name]?.trim() && fields[name] !== table[name].fallback).length
  return (
    <details className="collapsible" open={isOpen}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: A summary is a button already. */}
      <summary
        className="eyebrow"
        onClick={(event) => {
          event.preventDefault()
          setOpen(!isOpen)
        }}
      >
        {title} {count > 0 && <span className="badge">{t('{count} set', { count })}</span>}
      </summary>
      <div className="stack">{children}</div>
    </details>
  )
}
