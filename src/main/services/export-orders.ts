import { hasSelection } from '../../shared/api/job-kinds/choice'
import type { Count } from '../../shared/api/job-kinds/kind'
import type { ExportFields } from '../../shared/datasets/options'
import { parseExportOptions } from '../../shared/datasets/options'
import { batchSourcesOf } from '../batches/members'
import type { ExportRequest } from '../datasets/export'
import { checkExportFolder } from '../datasets/export-folder'
import type { JobContext } from '../jobs/pool'
import { type Choice, type Readings, rowsChosen } from './chosen-games'
import type { Host } from './host'

/** The folder that an export would create, if the page may write there and it is free. */
export async function exportTargetOf({ access }: Host, fields: ExportFields): Promise<string> {
  return checkExportFolder(await access.check(parseExportOptions(fields).to))
}

export async function exportOrderOf(
  readings: Readings,
  choice: Choice,
  to: string,
  job: JobContext<Count>,
): Promise<ExportRequest> {
  const { library } = readings
  return {
    library,
    fields: { ...choice.fields, to },
    batches: batchSourcesOf(library),
    rows: await rowsChosen(readings, choice, job),
    filter: hasSelection(choice) ? 'selection' : choice.view.filter,
  }
}
