import type { CallInput } from '../../shared/api/calls'
import type { Job } from '../../shared/api/jobs'
import { isActive, useChosenJobId, useShownJob } from '../client/jobs'

export type ExportOrder = CallInput<'export.preview'>

function isSameOrder(a: ExportOrder, b: ExportOrder): boolean {
  const given = (fields: ExportOrder['fields']): unknown =>
    Object.entries(fields)
      .filter(([, text]) => text)
      .sort()
  const keyOf = ({ fields, source, view, games, selection }: ExportOrder): string =>
    JSON.stringify([given(fields), source.scan, given(view.filter), games?.skipped, games?.bits, selection])
  return keyOf(a) === keyOf(b)
}

/** Returns the export to show beside a form that holds `order`, if there is one. */
export function useRelatedExport(order: ExportOrder): Job<'export'> | undefined {
  const last = useShownJob('export')
  const isChosen = useChosenJobId('export') === last?.id
  return last && (isChosen || isActive(last) || isSameOrder(last.order, order)) ? last : undefined
}
