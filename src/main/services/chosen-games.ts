// Finds the games that an export or a labelling job works on: the user's selection in the Library, or else all games
// that pass its filter.

import { type ChoiceOrder, hasSelection } from '../../shared/api/job-kinds/choice'
import type { ProgressCount } from '../../shared/api/job-kinds/kind'
import { UserError } from '../../shared/errors'
import { parseFilter } from '../../shared/library/filter'
import { remapRows } from '../../shared/library/game-ids'
import type { Library } from '../../shared/library/library'
import { rowSetOf, rowsIn } from '../../shared/library/row-set'
import { sortRows } from '../../shared/library/sort'
import { msg } from '../../shared/messages'
import { selectRows } from '../batches/members'
import type { JobContext } from '../jobs/pool'
import { searchPosition } from '../library/position-search'
import { rowsOfSelection } from '../library/selections'
import { FolderScan } from './folder-scan'
import type { Services } from './services'
import type { TableViews } from './table-views'

export type GameChoice = Omit<ChoiceOrder, 'source'>

/** The user chose among the games of `original`. `library` has the games that are in the folder now. */
export interface LibraryVersions {
  original: Library
  library: Library
}

async function filteredRows(
  library: Library,
  { view }: GameChoice,
  job: JobContext<ProgressCount>,
): Promise<Int32Array> {
  const filter = parseFilter(view.filter)
  await searchPosition(library, filter.position, job)
  return selectRows(library, filter)
}

async function selectedRows(
  library: Library,
  choice: GameChoice,
  job: JobContext<ProgressCount>,
): Promise<number[]> {
  const { games, selection = [], view } = choice
  if (games) return rowsIn(games).filter((row) => row < library.count)
  const sorted = sortRows(library, await filteredRows(library, choice, job), view.sort)
  const selected = selection.flatMap(([first, last]) => Array.from(sorted.subarray(first, last + 1)))
  return rowsIn(rowSetOf(selected))
}

/** Returns the chosen games as rows of the current library. A selection is remapped if the folder has changed. */
export async function chosenRows(
  { original, library }: LibraryVersions,
  choice: GameChoice,
  job: JobContext<ProgressCount>,
): Promise<Iterable<number>> {
  if (choice.saved) return rowsOfSelection(library, choice.saved)
  if (!hasSelection(choice)) return filteredRows(library, choice, job)
  const rows = await selectedRows(original, choice, job)
  return original === library ? rows : remapRows(original, rows, library)
}

/**
 * Validates an order's folder and filter. The job calls `read` with its id when it starts, which scans the folder again
 * unless an earlier scan is still current.
 */
export async function prepareSource(
  order: ChoiceOrder,
  { host, filePool }: Services,
  tables: TableViews,
): Promise<{ path: string; read(id: string, job: JobContext<ProgressCount>): Promise<LibraryVersions> }> {
  const { encoding, scan } = order.source
  const known = tables.findScan(scan)
  if (!known && hasSelection(order) && !order.saved)
    throw new UserError(msg('library.selectionExpired', 'The selection has expired. Select the games again.'))
  parseFilter(order.view.filter)
  const path = await host.access.check(order.source.path)
  return {
    path,
    async read(id, job) {
      const folderScan = known ?? new FolderScan(id, { path, encoding, boundary: host.boundary })
      return { original: folderScan.library, library: await folderScan.currentLibrary(filePool, job, true) }
    },
  }
}
