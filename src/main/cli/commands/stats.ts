import { join, relative } from 'node:path'
import { showCount, showCounted, showShare } from '../../../shared/format'
import { FILTER_OPTIONS, parseFilter } from '../../../shared/library/filter'
import { Library } from '../../../shared/library/library'
import { COLUMN, HEALTH, type Health } from '../../../shared/library/rows'
import { type Summary, summarise } from '../../../shared/library/summary'
import { ENCODING_OPTION } from '../../../shared/notation/encodings'
import { parseOptions, switchOption, WORKERS_OPTION } from '../../../shared/options'
import { showShape } from '../../../shared/rules/shape'
import { selectRows } from '../../batches/members'
import { scanPaths } from '../../library/scan'
import { defineSubcommand, JSON_OPTION } from '../command'
import { printLine, showFacts, showPart, showTable, showWins, withProgress } from '../output'
import { makeJson, printResult } from '../terminal'

const OPTIONS = {
  list: switchOption('List the games that pass the filter, instead of summing them up'),
  workers: WORKERS_OPTION,
  encoding: ENCODING_OPTION,
}
const SHAPES_SHOWN = 12
const REASONS_SHOWN = 10
const REASONS_IN_JSON = 1000

function showSummary(summary: Summary, unfiltered: number): string {
  const { read, games, invalid, shapes } = summary
  const endings = Object.entries(summary.endings).filter(([, count]) => count > 0)
  const facts = showFacts([
    ['Read', `${showCounted(read, 'game')} = ${showCount(games)} valid + ${showCount(invalid)} invalid`],
    ['Filtered out', showCount(unfiltered - read)],
    ['Length', `mean ${summary.meanMoves.toFixed(1)} moves`],
    ['Wins', showWins(summary.wins)],
    ['Wipe-outs', showPart(summary.wipeOuts, games)],
    ['Endings', endings.map(([ending, count]) => `${ending} ${showCount(count)}`).join(', ') || 'none'],
  ])
  const boards = shapes
    .slice(0, SHAPES_SHOWN)
    .map((each) => [
      showShape(each.shape),
      showCount(each.games),
      ...[each.black, each.white, each.draw].map((wins) => showShare(wins, each.games)),
    ])
  const more =
    shapes.length > SHAPES_SHOWN ? `\nand ${showCounted(shapes.length - SHAPES_SHOWN, 'more board')}` : ''
  const health = (Object.keys(HEALTH) as Health[]).map((line) => [
    HEALTH[line],
    showCount(summary.health[line]),
    summary.health[line] > 0 ? `--list --health ${line}` : '',
  ])
  return [
    facts,
    showTable([['Board', 'Games', 'Black', 'White', 'Drawn'], ...boards]) + more,
    showTable([['Health', 'Games', ''], ...health]),
  ].join('\n\n')
}

export const command = defineSubcommand({
  words: { usage: 'PATH…', least: 1 },
  example: 'games --no-wipe-out --min-moves 20',
  options: { ...FILTER_OPTIONS, ...OPTIONS, ...JSON_OPTION },
  async run({ fields, words, json, signal }) {
    const filter = parseFilter(fields)
    const { list, workers, encoding } = parseOptions(OPTIONS, fields)
    const library = new Library(encoding)
    const filesRead = await withProgress('files', ({ update }) =>
      scanPaths(library, words, { workers }, { signal, report: update }),
    )
    const rows = selectRows(library, filter)
    const locate = (row: number): { file: string; game: number; reason: string } => {
      const { root, name } = library.fileOf(row)
      return {
        file: relative('.', join(root, name)),
        game: library.get(row, COLUMN.index) + 1,
        reason: library.word(row, COLUMN.reason),
      }
    }
    const showGame = ({ file, game, reason }: ReturnType<typeof locate>): string =>
      reason ? `${file}:${reason}` : `${file}${game > 1 ? `, game ${game}` : ''}`
    if (list) {
      for (const row of rows) await printLine((json ? makeJson : showGame)(locate(row)), signal)
      return
    }
    const summary = summarise(library, rows)
    const invalid = summary.invalid > 0 ? rows.filter((row) => !library.isValid(row)) : rows.subarray(0, 0)
    const errors = Array.from(invalid.subarray(0, json ? REASONS_IN_JSON : REASONS_SHOWN), locate)
    if (json)
      printResult(
        makeJson({
          ...summary,
          filteredOut: library.count - rows.length,
          files: library.fileCount,
          filesRead,
          errors,
        }),
      )
    else
      printResult([showSummary(summary, library.count), errors.map(showGame).join('\n')].join('\n\n').trimEnd())
  },
})
