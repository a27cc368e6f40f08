import { UNUSED_IN_EXPORT } from '../../../shared/api/unused-options'
import { showLosses } from '../../../shared/datasets/losses'
import {
  EXPORT_OPTIONS,
  type ExportEstimate,
  parseExportOptions,
  showLevelGames,
  showOverlap,
  showTargetWarnings,
} from '../../../shared/datasets/options'
import { createExportPlan } from '../../../shared/datasets/plan'
import { showBytes, showCount, showCounted } from '../../../shared/format'
import { showTrigoRlWarning } from '../../../shared/library/trigorl'
import { switchOption } from '../../../shared/options'
import { batchSourcesOf } from '../../batches/members'
import { estimateExport, overlapOf, runExport } from '../../datasets/export'
import { checkExportFolder } from '../../datasets/export-folder'
import { Pool } from '../../jobs/pool'
import { defineSubcommand, JSON_OPTION } from '../command'
import { showFacts, withProgress } from '../output'
import { FILTER_NAMES, SELECTION_OPTIONS, selectGames } from '../selection'
import { makeJson, printNotice, printResult } from '../terminal'

function showCounts(counts: ExportEstimate, label: string, about: string): string {
  const list = (parts: object): string =>
    Object.entries(parts)
      .map(([name, count]) => `${name} ${showCount(count)}`)
      .join(', ')
  return showFacts([
    ['Read', showCounted(counts.read, 'game')],
    ['Skipped', list(counts.skippedBecause) || 'none'],
    ['Kept', list(counts.splits) || showCount(counts.kept)],
    ...(counts.positions === undefined
      ? []
      : [['Positions', about + showCount(counts.positions)] as [string, string]]),
    [label, `${about}${showCounted(counts.written, 'game')}, ${showBytes(counts.bytes)}`],
  ])
}

export const command = defineSubcommand({
  positionals: { usage: 'PATH…', min: 1 },
  example: 'games --to dataset --format npz --split 80/10/10 --no-wipe-out',
  options: {
    ...EXPORT_OPTIONS,
    dryRun: switchOption('Show the counts and the estimated size without writing anything'),
    ...SELECTION_OPTIONS,
    ...JSON_OPTION,
  },
  groups: {
    Output: ['to', 'format', 'style', 'excel', 'dryRun'],
    Games: ['split', 'augment', 'dropSymmetric', 'keepBeginnings'],
    'Positions (with --format npz)': ['with', 'distinctPositions', 'sample', 'seed'],
    Filters: FILTER_NAMES,
  },
  unused: UNUSED_IN_EXPORT,
  async run({ fields, positionals, json, signal }) {
    checkExportFolder(parseExportOptions(fields).to)
    const { library, rows, filter } = await selectGames(positionals, fields, signal)
    const order = { library, rows, fields, filter, batches: batchSourcesOf(library) }
    const estimate = await Pool.use({ threads: 1 }, signal, (pool, stop) => estimateExport(order, pool, stop))
    for (const sentence of showLosses(estimate)) printNotice(sentence)
    if (fields.dryRun === 'true') {
      const options = parseExportOptions(fields)
      estimate.overlap = await overlapOf(library, createExportPlan(library, rows, options), options, {
        signal,
        report() {},
      })
      const text = [showCounts(estimate, 'Would write', 'about '), showOverlap(estimate)]
        .filter(Boolean)
        .join('\n')
      return printResult(json ? makeJson(estimate) : text)
    }
    if (estimate.kept > 0)
      printNotice(
        `Exporting ${showCount(estimate.kept)} of ${showCounted(estimate.read, 'game')}: about ${showBytes(estimate.bytes)}.`,
      )
    const result = await withProgress('games', ({ update }) => runExport(order, { signal, report: update }))
    printResult(json ? makeJson(result) : `${showCounts(result, 'Written', '')}, to ${result.to}`)
    for (const warning of [
      showTrigoRlWarning(result.trigoRl),
      showLevelGames(result),
      showOverlap(result),
      ...showTargetWarnings(result),
    ])
      if (warning) printNotice(warning)
  },
})
