import { useState } from 'react'
import type { CallInput } from '../../shared/api/calls'
import type { Job } from '../../shared/api/jobs'
import { clearChosenJob, isActive, useChosenJobId, useJobs, useShownJob } from '../client/jobs'

export type ExportOrder = CallInput<'export.preview'>

interface RelatedExport {
  /** The export that the user chose in Jobs, or else the latest, whatever its order. */
  last: Job<'export'> | undefined
  /** The same export, if it belongs beside the form. */
  related: Job<'export'> | undefined
  dismiss(): void
}

function isSameOrder(a: ExportOrder, b: ExportOrder): boolean {
  const given = (fields: ExportOrder['fields']): unknown =>
    Object.entries(fields)
      .filter(([, text]) => text)
      .sort()
  const keyOf = ({ fields, source, view, games, selection }: ExportOrder): string =>
    JSON.stringify([given(fields), source.scan, given(view.filter), games?.skipped, games?.bits, selection])
  return keyOf(a) === keyOf(b)
}

function endedJobIds(): string[] {
  return useJobs.getState().jobs.flatMap((job) => (isActive(job) ? [] : job.id))
}

/**
 * Returns the export to show beside a form that holds `order`, if there is one. An export that ends while the screen is
 * open stays until `dismiss` is called, because a scan in the background can change the order without the user's doing.
 */
export function useRelatedExport(order: ExportOrder): RelatedExport {
  const [seenIds, setSeenIds] = useState(endedJobIds)
  const last = useShownJob('export')
  const isChosen = useChosenJobId('export') === last?.id
  const isRelated = last && (isChosen || !seenIds.includes(last.id) || isSameOrder(last.order, order))
  function dismiss(): void {
    clearChosenJob('export')
    setSeenIds(endedJobIds())
  }
  return { last, related: isRelated ? last : undefined, dismiss }
}
