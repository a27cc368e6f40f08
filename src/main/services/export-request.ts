import { hasSelection } from '../../shared/api/job-kinds/choice'
import type { ProgressCount } from '../../shared/api/job-kinds/kind'
import type { ExportFields } from '../../shared/datasets/options'
import { parseExportOptions } from '../../shared/datasets/options'
import { batchSourcesOf } from '../batches/members'
import type { ExportRequest } from '../datasets/export'
import { checkExportFolder } from '../datasets/export-folder'
import type { JobContext } from '../jobs/pool'
import { chosenRows, type GameChoice, type LibraryVersions } from './chosen-games'
import type { Host } from './host'

/** Returns the folder that an export would create. It throws if access is denied or the folder is in use. */
export async function exportTargetOf({ access }: Host, fields: ExportFields): Promise<string> {
  return checkExportFolder(await access.check(parseExportOptions(fields).to))
}

export async function exportRequestOf(
  versions: LibraryVersions,
  choice: GameChoice,
  to: string,
  job: JobContext<ProgressCount>,
): Promise<ExportRequest> {
  const { library } = versions
  return {
    library,
    fields: { ...choice.fields, to },
    batches: batchSourcesOf(library),
    rows: await chosenRows(versions, choice, job),
    filter: hasSelection(choice) ? 'selection' : choice.view.filter,
  }
}
