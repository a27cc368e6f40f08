import { UserError } from '../../../shared/errors'
import { parseFilter } from '../../../shared/library/filter'
import { Library } from '../../../shared/library/library'
import { runExport } from '../../datasets/export'
import { scanPaths } from '../../library/scan'
import { exportOrderOf, exportTargetOf } from '../shelves'
import type { Planner } from './planner'

export const planExport: Planner<'export'> = async (order, { host }, shelves) => {
  const { path, encoding, scan } = order.source
  const scanned = shelves.find(scan)
  if (!scanned && order.selection)
    throw new UserError('The selection is no longer at hand. Select the games again.')
  parseFilter(order.view.filter)
  const source = await host.access.check(path)
  const folder = await exportTargetOf(host, order.fields)
  return (id) => ({
    folder,
    async run(job) {
      const read = scanned ?? { id, library: new Library(encoding), started: Date.now() }
      if (!scanned) await scanPaths(read.library, [source], { boundary: host.boundary }, job)
      return runExport(await exportOrderOf(read, order, folder, job), job)
    },
  })
}
