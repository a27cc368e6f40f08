import { join } from 'node:path'
import type { CallInput, CallResult } from '../../shared/api/calls'
import type { ProgressCount } from '../../shared/api/jobs'
import { Cancelled, UserError } from '../../shared/errors'
import { parseFilter } from '../../shared/library/filter'
import { remapRows } from '../../shared/library/game-ids'
import type { Library } from '../../shared/library/library'
import {
  continuationsOf,
  countFirstMoves,
  rowsFromEmptyBoard,
  rowsOfShape,
} from '../../shared/library/openings'
import { hasRow, rowSetOf, rowsIn } from '../../shared/library/row-set'
import { COLUMN } from '../../shared/library/rows'
import { summarise } from '../../shared/library/summary'
import { msg } from '../../shared/messages'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { listBatches } from '../batches/members'
import { previewExport } from '../datasets/preview'
import { mapInOrder, ranges } from '../jobs/flow'
import { type JobContext, Pool } from '../jobs/pool'
import { countPositions } from '../library/position-count'
import { isSearched, positionMatchesOf, searchPosition } from '../library/position-search'
import { saveSelection } from '../library/selections'
import { pointerTo } from '../library/stored-games'
import { exportRequestOf, exportTargetOf } from './export-request'
import type { FolderScan } from './folder-scan'
import type { HandlersOf } from './host'
import type { Services } from './services'
import { createTableView, type TableId, type TableView, type TableViews } from './table-views'

/** Returns the final ownership of each point, averaged over the given games. */
function meanOwnership(
  library: Library,
  rows: Int32Array,
  shape: Shape,
  job: JobContext<ProgressCount>,
): Promise<number[]> {
  const points = pointCount(shape)
  return Pool.use({}, job.signal, async (pool, signal) => {
    const means: number[] = Array(points).fill(0)
    const start = async ([from, to]: [number, number]): Promise<[number, Int32Array]> => {
      const pointers = Array.from(rows.subarray(from, to), (row) => pointerTo(library, row))
      return [to, await pool.run('sumOwnership', { pointers, points }, signal)]
    }
    for await (const [done, sums] of mapInOrder(ranges(0, rows.length, 2000), () => 2 * pool.size, start)) {
      for (let point = 0; point < points; point++) means[point] += sums[point] / rows.length
      job.report({ done, total: rows.length })
    }
    return means
  })
}

/** The calls of the Library and the export preview. A table's rows, charts and games all come from its last query. */
export function libraryHandlers(
  { host, filePool }: Services,
  tables: TableViews,
): HandlersOf<'library' | 'export'> {
  function viewAt(shelf: TableId): TableView {
    const view = tables.views.get(shelf)
    if (!view) throw new UserError(msg('library.noFolder', 'No folder is open.'))
    return view
  }

  function query(
    { shelf, ...asked }: CallInput<'library.query'>,
    folderScan?: FolderScan,
  ): CallResult<'library.query'> {
    tables.views.delete(shelf)
    if (!folderScan) return null
    tables.setEmptyView(shelf, folderScan)
    const view = createTableView(folderScan, asked)
    tables.views.set(shelf, view)
    const { library, filtered } = view
    const { position } = parseFilter(asked.filter)
    const next = position && positionMatchesOf(library, position).continuationsOf(filtered)
    return {
      ...summarise(library, filtered),
      libraryGames: library.count,
      leftOut: library.leftOut,
      ...(next && { next }),
    }
  }

  return {
    'library.query': (input, job) => {
      const { position } = parseFilter({ position: input.filter.position })
      const folderScan = input.scan ? tables.findScan(input.scan) : viewAt(input.shelf).folderScan
      // A query that needs no position search is answered synchronously, so that the calls for rows that follow it see
      // its result.
      if (!folderScan || !position || isSearched(folderScan.library, position)) return query(input, folderScan)
      return searchPosition(folderScan.library, position, job).then(() => {
        if (job.signal.aborted) throw new Cancelled()
        return query(input, folderScan)
      })
    },
    'library.rows': ({ shelf, from, count }) => {
      const view = tables.views.get(shelf)
      return view
        ? Array.from(view.sorted.subarray(from, from + count), (row) => view.library.describe(row))
        : []
    },
    'library.stretch': ({ shelf, first, last }) => rowSetOf(viewAt(shelf).sorted.subarray(first, last + 1)),
    'library.placeOf': ({ shelf, games }) => viewAt(shelf).sorted.findIndex((row) => hasRow(games, row)),
    'library.carry': ({ games, ...ids }) => {
      const from = tables.findScan(ids.from)?.library
      const to = tables.findScan(ids.to)?.library
      if (!from || !to) return null
      return rowSetOf(
        remapRows(
          from,
          rowsIn(games).filter((row) => row < from.count),
          to,
        ),
      )
    },
    'library.saveSelection': ({ scan, games }) => {
      const library = tables.findScan(scan)?.library
      if (!library)
        throw new UserError(
          msg('library.selectionExpired', 'The selection has expired. Select the games again.'),
        )
      return saveSelection(
        library,
        rowsIn(games).filter((row) => row < library.count),
      )
    },
    'library.hasChanged': ({ scan }, { signal }) =>
      tables.findScan(scan)?.hasChanged(filePool, signal) ?? false,
    'library.game': ({ shelf, position }, { signal }) => {
      const { library, sorted, folderScan } = viewAt(shelf)
      if (position >= sorted.length)
        throw new UserError(msg('library.gameGone', 'That game is no longer in the list.'))
      const row = sorted[position]
      const { root, name } = library.fileOf(row)
      const known = { span: library.span(row), before: folderScan.started }
      const order = {
        path: join(root, name),
        index: library.get(row, COLUMN.index),
        encoding: library.encoding,
        known,
      }
      return filePool.run('openDocument', order, signal)
    },
    'library.batches': () => listBatches(viewAt('library').library),
    'library.openings': ({ shape, moves }) => {
      const { library, filtered } = viewAt('library')
      return continuationsOf(
        library,
        rowsFromEmptyBoard(library, rowsOfShape(library, filtered, shape)),
        shape,
        moves,
      )
    },
    'library.positions': (_input, job) => {
      const { library, filtered } = viewAt('library')
      return countPositions(library, filtered, job)
    },
    'library.heat': ({ shape, of }, job) => {
      const { library, filtered } = viewAt('library')
      const rows = rowsOfShape(library, filtered, shape)
      if (of === 'ownership') return meanOwnership(library, rows, shape, job)
      const opened = rowsFromEmptyBoard(library, rows)
      return countFirstMoves(library, opened, shape).map((count) => count / Math.max(1, opened.length))
    },

    'export.preview': async (input, { signal }) => {
      const folderScan = tables.findScan(input.source.scan)
      if (!folderScan) throw new UserError(msg('library.needsScan', 'Scan the folder again, in the Library.'))
      const to = await exportTargetOf(host, input.fields)
      const job = { signal, report() {} }
      const games = {
        original: folderScan.library,
        library: await folderScan.currentLibrary(filePool, job, false),
      }
      return previewExport(await exportRequestOf(games, input, to, job), filePool, signal)
    },
  }
}
