import type { Input } from '../../shared/api/calls'
import { type FilterFields, parseFilter } from '../../shared/library/filter'
import type { Library } from '../../shared/library/library'
import { type Sort, sortRows } from '../../shared/library/sort'
import { selectRows } from '../batches/members'
import type { FolderScan } from './folder-scan'

export type TableId = Input<'library.query'>['shelf']

/** The rows that pass a filter: in the order of their files, and as the table shows them. */
export interface TableView {
  folderScan: FolderScan
  library: Library
  filter: FilterFields
  sort: Sort
  filtered: Int32Array
  sorted: Int32Array
}

export function createTableView(
  folderScan: FolderScan,
  { filter, sort }: Pick<Input<'library.query'>, 'filter' | 'sort'>,
): TableView {
  const { library } = folderScan
  const filtered = selectRows(library, parseFilter(filter))
  return { folderScan, library, filter, sort, filtered, sorted: sortRows(library, filtered, sort) }
}

/** One page's views, a shelf each. */
export class TableViews {
  readonly views = new Map<TableId, TableView>()
  /** The scan that this page started last. Another page may start a later one before this page has queried it. */
  readonly startedScans = new Map<TableId, FolderScan>()

  constructor(private readonly latestScans: ReadonlyMap<TableId, FolderScan>) {}

  /** With no rows yet, so that a filter that fails does not cost the page its library. */
  setEmptyView(shelf: TableId, folderScan: FolderScan): void {
    const none = new Int32Array(0)
    this.views.set(shelf, {
      folderScan,
      library: folderScan.library,
      filter: {},
      sort: { key: 'file', isDescending: false },
      filtered: none,
      sorted: none,
    })
  }

  findScan(id: string | undefined): FolderScan | undefined {
    const viewed = [...this.views.values()].map(({ folderScan }) => folderScan)
    return [...viewed, ...this.startedScans.values(), ...this.latestScans.values()].find(
      (each) => each.id === id,
    )
  }
}
