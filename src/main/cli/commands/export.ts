import {
  EXPORT_OPTIONS,
  type ExportEstimate,
  parseExportOptions,
  showLostResults,
} from '../../../shared/datasets/options'
import { showBytes, showCount, showCounted } from '../../../shared/format'
import { FILTER_OPTIONS, type FilterFields, parseFilter } from '../../../shared/library/filter'
import { Library } from '../../../shared/library/library'
import { showTrigoRlWarning } from '../../../shared/library/trigorl'
import { ENCODING_OPTION } from '../../../shared/notation/encodings'
import { parseOptions, switchOption } from '../../../shared/options'
import { selectRows } from '../../batches/members'
import { checkTarget, estimateExport, runExport } from '../../datasets/export'
import { Pool } from '../../jobs/pool'
import { scanPaths } from '../../library/scan'
import { defineSubcommand, JSON_OPTION } from '../command'
import { showFacts, withProgress } from '../output'
import { makeJson, printResult, tell } from '../terminal'

function showCounts(counts: ExportEstimate, label: string, about: string): string {
  const list = (parts: object): string =>
    Object.entries(parts)
      .map(([name, count]) => `${name} ${showCount(count)}`)
      .join(', ')
  return showFacts([
    ['Read', showCounted(counts.read, 'game')],
    ['Skipped', list(counts.skippedBecause) || 'none'],
    ['Kept', list(counts.splits) || showCount(counts.kept)],
    [label, `${about}${showCounted(counts.written, 'game')}, ${showBytes(counts.bytes)}`],
  ])
}

export const command = defineSubcommand({
  words: { usage: 'PATH…', least: 1 },
  example: 'games --to dataset --format npz --split 80/10/10 --no-wipe-out',
  options: {
    ...EXPORT_OPTIONS,
    dryRun: switchOption('Show the counts and the size, and write nothing'),
    encoding: ENCODING_OPTION,
    ...FILTER_OPTIONS,
    ...JSON_OPTION,
  },
  async run({ fields, words, json, signal }) {
    const { to, workers } = parseExportOptions(fields)
    const filter = parseFilter(fields)
    checkTarget(to)
    const library = new Library(parseOptions({ encoding: ENCODING_OPTION }, fields).encoding)
    await withProgress('files', ({ update }) =>
      scanPaths(library, words, { workers }, { signal, report: update }),
    )
    const filterFields: FilterFields = Object.fromEntries(
      Object.entries(fields).filter(([name]) => name in FILTER_OPTIONS),
    )
    const order = { library, rows: selectRows(library, filter), fields, filter: filterFields }
    const estimate = await Pool.use(1, signal, (pool, stop) => estimateExport(order, pool, stop))
    if (fields.dryRun === 'true')
      return printResult(json ? makeJson(estimate) : showCounts(estimate, 'Would write', 'about '))
    if (estimate.kept > 0)
      tell(
        `Exporting ${showCount(estimate.kept)} of ${showCounted(estimate.read, 'game')}: about ${showBytes(estimate.bytes)}.`,
      )
    const result = await withProgress('games', ({ update }) => runExport(order, { signal, report: update }))
    printResult(json ? makeJson(result) : `${showCounts(result, 'Written', '')}, to ${result.to}`)
    for (const warning of [showTrigoRlWarning(result.trigoRl), showLostResults(result)])
      if (warning) tell(warning)
  },
})
