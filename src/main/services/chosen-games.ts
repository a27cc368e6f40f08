// The games that an order takes from the Library: its selection, or all that pass its filter.

import { type ChoiceOrder, hasSelection } from '../../shared/api/job-kinds/choice'
import type { Count } from '../../shared/api/job-kinds/kind'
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
import { Scanned } from './scanned'
import type { Services } from './services'
import type { Shelves } from './shelves'

export type Choice = Omit<ChoiceOrder, 'source'>

/** The choice was made among the games of `seen`, and `library` has those that are there now. */
export interface Readings {
  seen: Library
  library: Library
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

export async function rowsChosen(
  { seen, library }: Readings,
  choice: Choice,
  job: JobContext<Count>,
): Promise<Iterable<number>> {
  if (choice.saved) return rowsOfSelection(library, choice.saved)
  if (!hasSelection(choice)) return rowsPassing(library, choice, job)
  const rows = await rowsSelected(seen, choice, job)
  return seen === library ? rows : remapRows(seen, rows, library)
}

/** Checks an order's source and filter now. Its job, with the `id`, reads the folder as that is then. */
export async function planReading(
  order: ChoiceOrder,
  { host, filePool }: Services,
  shelves: Shelves,
): Promise<{ path: string; read(id: string, job: JobContext<Count>): Promise<Readings> }> {
  const { encoding, scan } = order.source
  const known = shelves.find(scan)
  if (!known && hasSelection(order) && !order.saved)
    throw new UserError(
      msg('library.selectionExpired', 'The selection is no longer at hand. Select the games again.'),
    )
  parseFilter(order.view.filter)
  const path = await host.access.check(order.source.path)
  return {
    path,
    async read(id, job) {
      const scanned = known ?? new Scanned(id, { path, encoding, boundary: host.boundary })
      return { seen: scanned.library, library: await scanned.now(filePool, job, true) }
    },
  }
}
