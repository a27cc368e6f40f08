import type { Input } from '../../shared/api/calls'

export type ExportOrder = Input<'export.preview'>

export function isSameOrder(a: ExportOrder, b: ExportOrder): boolean {
  const given = (fields: ExportOrder['fields']): unknown =>
    Object.entries(fields)
      .filter(([, text]) => text)
      .sort()
  const keyOf = ({ fields, source, view, games, selection }: ExportOrder): string =>
    JSON.stringify([given(fields), source.scan, given(view.filter), games?.skipped, games?.bits, selection])
  return keyOf(a) === keyOf(b)
}
