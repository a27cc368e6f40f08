import type { Input } from '../../shared/api/calls'

export type Order = Input<'export.preview'>

export function isSameOrder(a: Order, b: Order): boolean {
  const given = (fields: Order['fields']): unknown =>
    Object.entries(fields)
      .filter(([, text]) => text)
      .sort()
  const keyOf = ({ fields, source, view, games, selection }: Order): string =>
    JSON.stringify([given(fields), source.scan, given(view.filter), games?.skipped, games?.bits, selection])
  return keyOf(a) === keyOf(b)
}
