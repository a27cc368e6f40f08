import { hasSelection } from '../../../shared/api/job-kinds/export'
import { UserError } from '../../../shared/errors'
import { parseFilter } from '../../../shared/library/filter'
import { runExport } from '../../datasets/export'
import { exportOrderOf, exportTargetOf } from '../export-orders'
import { Scanned } from '../scanned'
import type { Planner } from './planner'

export const planExport: Planner<'export'> = async (order, { host, filePool }, shelves) => {
  const { path, encoding, scan } = order.source
  const scanned = shelves.find(scan)
  if (!scanned && hasSelection(order))
    throw new UserError('The selection is no longer at hand. Select the games again.')
  parseFilter(order.view.filter)
  const source = await host.access.check(path)
  const folder = await exportTargetOf(host, order.fields)
  return (id) => ({
    folder,
    async run(job) {
      const read = scanned ?? new Scanned(id, { path: source, encoding, boundary: host.boundary })
      const library = await read.now(filePool, job, true)
      return runExport(await exportOrderOf({ seen: read.library, library }, order, folder, job), job)
    },
  })
}
