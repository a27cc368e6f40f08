import type { Input } from '../../shared/api/calls'
import { type FilterFields, parseFilter } from '../../shared/library/filter'
import type { Library } from '../../shared/library/library'
import type { Sort } from '../../shared/library/sort'
import { sortRows } from '../../shared/library/sort'
import { selectRows } from '../batches/members'
import type { ExportOrder } from '../datasets/export'

export type Shelf = Input<'library.query'>['shelf']

/** What a scan has read so far. */
export interface Scanned {
  /** Of its job. */
  id: string
  library: Library
  started: number
}

/** The rows that pass a filter: in the order of their files, and as the table shows them. */
export interface View extends Scanned {
  filter: FilterFields
  sort: Sort
  passed: Int32Array
  sorted: Int32Array
}

export function viewOf(
  scanned: Scanned,
  { filter, sort }: Pick<Input<'library.query'>, 'filter' | 'sort'>,
): View {
  const { id, library, started } = scanned
  const passed = selectRows(library, parseFilter(filter))
  return { id, library, started, filter, sort, passed, sorted: sortRows(library, passed, sort) }
}

/** One page's views, a shelf each. */
export class Shelves {
  readonly views = new Map<Shelf, View>()

  constructor(private readonly latest: ReadonlyMap<Shelf, Scanned>) {}

  /** With no rows yet, so that a filter that fails does not cost the page its library. */
  hold(shelf: Shelf, { id, library, started }: Scanned): void {
    const none = new Int32Array(0)
    this.views.set(shelf, {
      id,
      library,
      started,
      filter: {},
      sort: { key: 'file', isDescending: false },
      passed: none,
      sorted: none,
    })
  }

  find(id: string | undefined): Scanned | undefined {
    return [...this.views.values(), ...this.latest.values()].find((each) => each.id === id)
  }
}

export function exportOrderOf(
  scanned: Scanned,
  { fields, view, selection }: Omit<Input<'export.preview'>, 'source'>,
  to: string,
): ExportOrder {
  const { library, passed, sorted, filter } = viewOf(scanned, view)
  const selected = selection?.flatMap(([first, last]) => Array.from(sorted.subarray(first, last + 1)))
  const rows = selected ? Int32Array.from(new Set(selected)).sort() : passed
  return { library, rows, fields: { ...fields, to }, filter: selected ? 'selection' : filter }
}
