import { runExport } from '../../datasets/export'
import { planReading } from '../chosen-games'
import { exportOrderOf, exportTargetOf } from '../export-orders'
import type { Planner } from './planner'

export const planExport: Planner<'export'> = async (order, services, shelves) => {
  const source = await planReading(order, services, shelves)
  const folder = await exportTargetOf(services.host, order.fields)
  return (id) => ({
    folder,
    run: async (job) => runExport(await exportOrderOf(await source.read(id, job), order, folder, job), job),
  })
}
