import { useMemo } from 'react'
import { type Fields, findFaults, type OptionTable } from '../../shared/options'
import type { Form } from '../ui/fields'
import { prefer, useApp } from './store'

const NO_FIELDS = {}

/** A form over a table of options, checked as it is typed and remembered between launches. */
export function useForm<Table extends OptionTable>(
  name: 'generate' | 'export' | 'tournament' | 'live' | 'train' | 'compare',
  table: Table,
  initial: Fields<Table> = NO_FIELDS,
  parseAll?: (fields: Fields<Table>) => unknown,
): Form<Table> & { isValid: boolean } {
  const stored = useApp((state) => state.preferences[name])
  const fields = useMemo(() => ({ ...initial, ...stored }), [initial, stored])
  const faults = findFaults(table, fields, parseAll)
  return {
    table,
    fields,
    faults,
    isValid: Object.keys(faults).length === 0,
    set: (change) => prefer({ [name]: { ...useApp.getState().preferences[name], ...change } }),
  }
}
