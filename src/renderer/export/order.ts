import type { Input } from '../../shared/api/calls'
import { showCounted } from '../../shared/format'
import { showFilter } from '../../shared/library/filter-words'
import { selectedCount } from '../library/selection'

export type Order = Input<'export.preview'>

/** Which games an order takes, in words. */
export function showChoice({ view, selection }: Order): string {
  if (selection) return `The ${showCounted(selectedCount(selection), 'selected game')}`
  const phrases = showFilter(view.filter)
  return phrases.length > 0 ? `Games: ${phrases.join(', ')}` : 'All games, with no filter'
}

export function isSameOrder(a: Order, b: Order): boolean {
  const given = (fields: Order['fields']): unknown =>
    Object.entries(fields)
      .filter(([, text]) => text)
      .sort()
  const keyOf = ({ fields, source, view, selection }: Order): string =>
    JSON.stringify([given(fields), source.scan, given(view.filter), selection])
  return keyOf(a) === keyOf(b)
}
