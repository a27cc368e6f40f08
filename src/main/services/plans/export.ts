import { runExport } from '../../datasets/export'
import { prepareSource } from '../chosen-games'
import { exportRequestOf, exportTargetOf } from '../export-request'
import type { Planner } from './planner'

export const planExport: Planner<'export'> = async (order, services, tables) => {
  const source = await prepareSource(order, services, tables)
  const folder = await exportTargetOf(services.host, order.fields)
  return (id) => ({
    folder,
    run: async (job) => runExport(await exportRequestOf(await source.read(id, job), order, folder, job), job),
  })
}
