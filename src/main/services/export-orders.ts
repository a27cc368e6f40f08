import type { Input } from '../../shared/api/calls'
import { hasSelection } from '../../shared/api/job-kinds/export'
import type { Count } from '../../shared/api/job-kinds/kind'
import type { ExportFields } from '../../shared/datasets/options'
import { parseExportOptions } from '../../shared/datasets/options'
import { carryRows } from '../../shared/library/carry'
import { parseFilter } from '../../shared/library/filter'
import type { Library } from '../../shared/library/library'
import { rowSetOf, rowsIn } from '../../shared/library/row-set'
import { sortRows } from '../../shared/library/sort'
import { batchSourcesOf, selectRows } from '../batches/members'
import type { ExportOrder } from '../datasets/export'
import { checkTarget } from '../datasets/target'
import type { JobContext } from '../jobs/pool'
import { searchPosition } from '../library/position-search'
import type { Host } from './host'

type Choice = Omit<Input<'export.preview'>, 'source'>

/** The folder that an export would create, if the page may write there and it is free. */
export async function exportTargetOf({ access }: Host, fields: ExportFields): Promise<string> {
  return checkTarget(await access.check(parseExportOptions(fields).to))
}

async function rowsPassing(library: Library, { view }: Choice, job: JobContext<Count>): Promise<Int32Array> {
  const filter = parseFilter(view.filter)
  await searchPosition(library, filter.position, job)
  return selectRows(library, filter)
}

async function rowsSelected(library: Library, choice: Choice, job: JobContext<Count>): Promise<number[]> {
  const { games, selection = [], view } = choice
  if (games) return rowsIn(games).filter((row) => row < library.count)
  const sorted = sortRows(library, await rowsPassing(library, choice, job), view.sort)
  const selected = selection.flatMap(([first, last]) => Array.from(sorted.subarray(first, last + 1)))
  return rowsIn(rowSetOf(selected))
}

/** The choice was made among the games of `seen`, and `library` has those that are there now. */
export async function exportOrderOf(
  { seen, library }: { seen: Library; library: Library },
  choice: Choice,
  to: string,
  job: JobContext<Count>,
): Promise<ExportOrder> {
  const order = { library, fields: { ...choice.fields, to }, batches: batchSourcesOf(library) }
  if (!hasSelection(choice))
    return { ...order, rows: await rowsPassing(library, choice, job), filter: choice.view.filter }
  const rows = await rowsSelected(seen, choice, job)
  return { ...order, rows: seen === library ? rows : carryRows(seen, rows, library), filter: 'selection' }
}
