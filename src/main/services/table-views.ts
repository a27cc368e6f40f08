// The state of a page's game tables. The calls name a table by the key `shelf`.

import type { CallInput } from '../../shared/api/calls'
import { type FilterFields, parseFilter } from '../../shared/library/filter'
import type { Library } from '../../shared/library/library'
import { type Sort, sortRows } from '../../shared/library/sort'
import { selectRows } from '../batches/members'
import type { FolderScan } from './folder-scan'

export type TableId = CallInput<'library.query'>['shelf']

/** The result of a table's query. `filtered` has the matching rows in file order, and `sorted` in display order. */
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
  { filter, sort }: Pick<CallInput<'library.query'>, 'filter' | 'sort'>,
): TableView {
  const { library } = folderScan
  const filtered = selectRows(library, parseFilter(filter))
  return { folderScan, library, filter, sort, filtered, sorted: sortRows(library, filtered, sort) }
}

/** The views of one page, with one for each table. */
export class TableViews {
  readonly views = new Map<TableId, TableView>()
  /** The scan that this page last started for each table. It stays available if another page starts a later one. */
  readonly startedScans = new Map<TableId, FolderScan>()

  constructor(private readonly latestScans: ReadonlyMap<TableId, FolderScan>) {}

  /** Attaches a scan to a table with no rows yet, so that the page keeps the scan even if its filter then fails. */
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

  /** Finds a scan by its job's id. Only the scans that this page uses and the latest of each table are retained. */
  findScan(id: string | undefined): FolderScan | undefined {
    const viewed = [...this.views.values()].map(({ folderScan }) => folderScan)
    return [...viewed, ...this.startedScans.values(), ...this.latestScans.values()].find(
      (each) => each.id === id,
    )
  }
}
