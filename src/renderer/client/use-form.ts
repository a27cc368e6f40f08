import { useMemo } from 'react'
import { type Fields, type OptionTable, validateFields } from '../../shared/options'
import type { Form } from '../ui/fields'
import type { Persisted } from './persisted'

const NO_FIELDS = {}

/** A form for a table of options. Its fields are validated as the user types, and are kept in `persisted`. */
export function useForm<Table extends OptionTable>(
  persisted: Persisted<Record<string, string>>,
  table: Table,
  initial: Fields<Table> = NO_FIELDS,
  parseAll?: (fields: Fields<Table>) => unknown,
): Form<Table> & { isValid: boolean } {
  const stored = persisted.use()
  const fields = useMemo(() => ({ ...initial, ...stored }), [initial, stored])
  const errors = validateFields(table, fields, parseAll)
  return {
    table,
    fields,
    errors,
    isValid: Object.keys(errors).length === 0,
    set: persisted.update,
  }
}
