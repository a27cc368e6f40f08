import { join } from 'node:path'
import type { Count, Input } from '../../shared/api/calls'
import { parseExportOptions } from '../../shared/datasets/options'
import { UserError } from '../../shared/errors'
import { type FilterFields, parseFilter } from '../../shared/library/filter'
import { Library } from '../../shared/library/library'
import {
  continuationsOf,
  countFirstMoves,
  rowsFromEmptyBoard,
  rowsOfShape,
} from '../../shared/library/openings'
import { COLUMN } from '../../shared/library/rows'
import { sortRows } from '../../shared/library/sort'
import { summarise } from '../../shared/library/summary'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { selectRows } from '../batches/members'
import { checkTarget, type ExportOrder, estimateExport, runExport } from '../datasets/export'
import { inOrder, ranges } from '../jobs/flow'
import { type JobContext, Pool } from '../jobs/pool'
import { scanPaths } from '../library/scan'
import { pointerTo } from '../library/stored-games'
import type { HandlersOf, Host } from './host'

/** The rows that pass a filter: in the order of their files, and as the table shows them. */
interface View {
  filter: FilterFields
  passed: Int32Array
  sorted: Int32Array
}

const EMPTY_VIEW: View = { filter: {}, passed: new Int32Array(0), sorted: new Int32Array(0) }

function viewOf(library: Library, { filter, sort }: Input<'library.query'>): View {
  const passed = selectRows(library, parseFilter(filter))
  return { filter, passed, sorted: sortRows(library, passed, sort) }
}

function meanOwnership(
  library: Library,
  rows: Int32Array,
  shape: Shape,
  job: JobContext<Count>,
): Promise<number[]> {
  const points = pointCount(shape)
  return Pool.use(undefined, job.signal, async (pool, signal) => {
    const means: number[] = Array(points).fill(0)
    const start = async ([from, to]: [number, number]): Promise<[number, Int32Array]> => {
      const pointers = Array.from(rows.subarray(from, to), (row) => pointerTo(library, row))
      return [to, await pool.run('sumOwnership', { pointers, points }, signal)]
    }
    for await (const [done, sums] of inOrder(ranges(0, rows.length, 2000), () => 2 * pool.size, start)) {
      for (let point = 0; point < points; point++) means[point] += sums[point] / rows.length
      job.report({ done, total: rows.length })
    }
    return means
  })
}

/** A page has one library open, and one view of it, which the table, the charts and the export all follow. */
export function libraryHandlers({ access, boundary }: Host, pool: Pool): HandlersOf<'library' | 'export'> {
  let library = new Library()
  let view = EMPTY_VIEW
  let scanStarted = 0

  async function exportOrder({ fields, selection, view: asked }: Input<'export.run'>): Promise<ExportOrder> {
    // The games are settled before the user may be asked about the folder, while another library could open.
    const source = library
    const { passed, sorted, filter } = asked ? viewOf(source, asked) : view
    const selected = selection?.flatMap(([first, last]) => Array.from(sorted.subarray(first, last + 1)))
    const to = checkTarget(await access.check(parseExportOptions(fields).to))
    const rows = selected ? Int32Array.from(new Set(selected)).sort() : passed
    return { library: source, rows, fields: { ...fields, to }, filter: selected ? 'selection' : filter }
  }

  return {
    'library.open': async ({ path, encoding }, job) => {
      const opened = new Library(encoding)
      library = opened
      scanStarted = Date.now()
      view = EMPTY_VIEW
      await scanPaths(opened, [await access.check(path)], { boundary }, job)
    },
    'library.query': (input) => {
      view = viewOf(library, input)
      return { ...summarise(library, view.passed), libraryGames: library.count }
    },
    'library.rows': ({ from, count }) =>
      Array.from(view.sorted.subarray(from, from + count), (row) => library.describe(row)),
    'library.game': ({ position }, { signal }) => {
      if (position >= view.sorted.length) throw new UserError('That game is no longer in the list.')
      const row = view.sorted[position]
      const { root, name } = library.fileOf(row)
      const known = { span: library.span(row), before: scanStarted }
      return pool.run(
        'openDocument',
        { path: join(root, name), index: library.get(row, COLUMN.index), encoding: library.encoding, known },
        signal,
      )
    },
    'library.openings': ({ shape, moves }) =>
      continuationsOf(
        library,
        rowsFromEmptyBoard(library, rowsOfShape(library, view.passed, shape)),
        shape,
        moves,
      ),
    'library.heat': ({ shape, of }, job) => {
      const rows = rowsOfShape(library, view.passed, shape)
      if (of === 'ownership') return meanOwnership(library, rows, shape, job)
      const opened = rowsFromEmptyBoard(library, rows)
      return countFirstMoves(library, opened, shape).map((count) => count / Math.max(1, opened.length))
    },

    'export.estimate': async (input, { signal }) => estimateExport(await exportOrder(input), pool, signal),
    'export.run': async (input, job) => runExport(await exportOrder(input), job),
  }
}
