import type { Input } from '../../shared/api/calls'
import { type FilterFields, parseFilter } from '../../shared/library/filter'
import type { Library } from '../../shared/library/library'
import { type Sort, sortRows } from '../../shared/library/sort'
import { selectRows } from '../batches/members'
import type { Scanned } from './scanned'

export type Shelf = Input<'library.query'>['shelf']

/** The rows that pass a filter: in the order of their files, and as the table shows them. */
export interface View {
  scanned: Scanned
  library: Library
  filter: FilterFields
  sort: Sort
  passed: Int32Array
  sorted: Int32Array
}

export function viewOf(
  scanned: Scanned,
  { filter, sort }: Pick<Input<'library.query'>, 'filter' | 'sort'>,
): View {
  const { library } = scanned
  const passed = selectRows(library, parseFilter(filter))
  return { scanned, library, filter, sort, passed, sorted: sortRows(library, passed, sort) }
}

/** One page's views, a shelf each. */
export class Shelves {
  readonly views = new Map<Shelf, View>()
  /** The scan that this page started last. Another page may start a later one before this page has queried it. */
  readonly started = new Map<Shelf, Scanned>()

  constructor(private readonly latest: ReadonlyMap<Shelf, Scanned>) {}

  /** With no rows yet, so that a filter that fails does not cost the page its library. */
  hold(shelf: Shelf, scanned: Scanned): void {
    const none = new Int32Array(0)
    this.views.set(shelf, {
      scanned,
      library: scanned.library,
      filter: {},
      sort: { key: 'file', isDescending: false },
      passed: none,
      sorted: none,
    })
  }

  find(id: string | undefined): Scanned | undefined {
    const viewed = [...this.views.values()].map(({ scanned }) => scanned)
    return [...viewed, ...this.started.values(), ...this.latest.values()].find((each) => each.id === id)
  }
}
