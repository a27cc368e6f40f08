import { join, relative } from 'node:path'
import { showCount, showCounted, showShare } from '../../../shared/format'
import { parseFilter } from '../../../shared/library/filter'
import type { Continuation } from '../../../shared/library/openings'
import type { PositionReport } from '../../../shared/library/position-report'
import { repeatShareOf, showFindings, showPositions } from '../../../shared/library/position-report'
import { COLUMN, HEALTH, type Health, NO_MOVE } from '../../../shared/library/rows'
import { type Summary, summarise } from '../../../shared/library/summary'
import { inEnglish } from '../../../shared/messages'
import { makePlainMove } from '../../../shared/notation/coordinates'
import type { ReadErrorCode } from '../../../shared/notation/problem-codes'
import { ERRORS } from '../../../shared/notation/problem-codes'
import { OptionError, parseOptions, switchOption, WORKERS_OPTION } from '../../../shared/options'
import type { Move } from '../../../shared/rules/moves'
import { showResult } from '../../../shared/rules/result'
import { showShape } from '../../../shared/rules/shape'
import { countPositions } from '../../library/position-count'
import { positionMatchesOf } from '../../library/position-search'
import { defineSubcommand, JSON_OPTION } from '../command'
import { printLine, showBar, showCountAndShare, showFacts, showTable, showWins, withProgress } from '../output'
import { FILTER_NAMES, SELECTION_OPTIONS, selectGames } from '../selection'
import { makeJson, printResult } from '../terminal'

const OPTIONS = {
  list: switchOption('List the games that pass the filters, instead of printing statistics'),
  countPositions: switchOption('Also count the positions, and how many are distinct up to symmetry'),
}
const SHAPES_SHOWN = 12
const REASONS_SHOWN = 10
const REASONS_IN_JSON = 1000
const MOVES_SHOWN = 20
const OUTCOMES = ['Games', 'Black', 'White', 'Drawn']

type Outcomes = Omit<Continuation, 'move'>

function showOutcomes({ games, black, white, draw }: Outcomes): string[] {
  return [showCount(games), ...[black, white, draw].map((wins) => showShare(wins, games))]
}

function showNext(next: (Outcomes & { move: string })[]): string {
  const rows = next.slice(0, MOVES_SHOWN).map((each) => [each.move, ...showOutcomes(each)])
  const more = next.length > MOVES_SHOWN ? `\nand ${showCounted(next.length - MOVES_SHOWN, 'more move')}` : ''
  return showTable([['Next', ...OUTCOMES], ...rows]) + more
}

function showErrors({ errorsByCode, errorsPer1000Moves, firstErrorBins }: Summary): string {
  const codes = Object.entries(errorsByCode).map(([code, count]) => [
    ERRORS[code as ReadErrorCode].name,
    showCount(count),
    `--list --error ${code}`,
  ])
  const most = Math.max(...firstErrorBins.map(({ count }) => count))
  const places = firstErrorBins.map(({ from, to, count }) => [
    from === to ? `${from}` : `${from} to ${to}`,
    showCount(count),
    showBar(count, most),
  ])
  return [
    `${showTable([['First error', 'Games', ''], ...codes])}\n${errorsPer1000Moves.toFixed(2)} errors per 1,000 moves`,
    showTable([['Moves before it', 'Games', ''], ...places]),
  ].join('\n\n')
}

function showSummary(summary: Summary, unfiltered: number): string {
  const { read, games, invalid, shapes } = summary
  const endings = Object.entries(summary.endings).filter(([, count]) => count > 0)
  const facts = showFacts([
    ['Read', `${showCounted(read, 'game')} = ${showCount(games)} valid + ${showCount(invalid)} invalid`],
    ['Filtered out', showCount(unfiltered - read)],
    ['Length', `mean ${summary.meanMoves.toFixed(1)} moves`],
    ['Wins', showWins(summary.wins)],
    ...(summary.health['cut-short'] + summary.endings.unfinished > 0
      ? [['Of finished games', showWins(summary.finishedWins)] as [string, string]]
      : []),
    ['Wipe-outs', showCountAndShare(summary.wipeOuts, games)],
    ['Endings', endings.map(([ending, count]) => `${ending} ${showCount(count)}`).join(', ') || 'none'],
  ])
  const boards = shapes.slice(0, SHAPES_SHOWN).map((each) => [showShape(each.shape), ...showOutcomes(each)])
  const more =
    shapes.length > SHAPES_SHOWN ? `\nand ${showCounted(shapes.length - SHAPES_SHOWN, 'more board')}` : ''
  const health = (Object.keys(HEALTH) as Health[]).map((line) => [
    HEALTH[line],
    showCount(summary.health[line]),
    summary.health[line] > 0 ? `--list --health ${line}` : '',
  ])
  return [
    facts,
    showTable([['Board', ...OUTCOMES], ...boards]) + more,
    showTable([['Health', 'Games', ''], ...health]),
    ...(invalid > 0 ? [showErrors(summary)] : []),
  ].join('\n\n')
}

/** The table lists each of the first six moves, and then moves at growing intervals. */
function isMoveListed(move: number): boolean {
  return move <= 6 || move % (move < 30 ? 5 : move < 200 ? 20 : 200) === 0
}

function showPositionReport(report: PositionReport): string {
  const hasSearches = report.byMove.some(({ entropy }) => entropy !== undefined)
  const rows = report.byMove
    .filter(({ move }) => isMoveListed(move))
    .map(({ move, total, distinct, entropy, uniformEntropy }) => [
      String(move),
      showCount(total),
      showCount(distinct),
      ...(hasSearches ? [entropy, uniformEntropy].map((nats) => nats?.toFixed(2) ?? '') : []),
      showBar(distinct, total),
    ])
  const header = ['Moves made', 'Positions', 'Distinct', ...(hasSearches ? ['Entropy', 'If uniform'] : []), '']
  const facts = showFacts([
    ['Positions', showPositions(report)],
    ['Repeats', showShare(repeatShareOf(report))],
  ])
  return rows.length > 0 ? `${facts}\n\n${showTable([header, ...rows])}` : facts
}

export const command = defineSubcommand({
  positionals: { usage: 'PATH…', min: 1 },
  example: 'games --no-wipe-out --min-moves 20',
  options: { ...SELECTION_OPTIONS, ...OPTIONS, ...JSON_OPTION },
  groups: {
    Output: ['list', 'countPositions', 'json'],
    Filters: FILTER_NAMES,
  },
  async run({ fields, positionals, json, signal }) {
    const { list, workers, ...options } = parseOptions({ ...OPTIONS, workers: WORKERS_OPTION }, fields)
    if (list && options.countPositions)
      throw new OptionError('countPositions', 'is a part of the summary, which --list leaves out.')
    const { library, rows, filter, filesRead } = await selectGames(positionals, fields, signal)
    const { position } = parseFilter(filter)
    const matches = position && positionMatchesOf(library, position)
    const nameOf = (move: Move): string | null =>
      position && move !== NO_MOVE ? makePlainMove(position.shape, move) : null
    const locate = (row: number): { file: string; game: number; reason: string } => {
      const { root, name } = library.fileOf(row)
      return {
        file: relative('.', join(root, name)),
        game: library.get(row, COLUMN.index) + 1,
        reason: inEnglish(library.reason(row)),
      }
    }
    const showGame = ({ file, game, reason }: ReturnType<typeof locate>): string =>
      reason ? `${file}:${reason}` : `${file}${game > 1 ? `, game ${game}` : ''}`
    if (list) {
      for (const row of rows) {
        const game = locate(row)
        const found = matches?.at(row)
        const continuation = found && {
          at: found.ply,
          next: nameOf(found.next),
          result: showResult(library.result(row)),
        }
        const note = continuation
          ? `: after ${showCounted(continuation.at, 'move')}, ${continuation.next ?? 'the end'}; ${continuation.result}`
          : ''
        await printLine(json ? makeJson({ ...game, ...continuation }) : showGame(game) + note, signal)
      }
      return
    }
    const summary = summarise(library, rows)
    const invalid = summary.invalid > 0 ? rows.filter((row) => !library.isValid(row)) : rows.subarray(0, 0)
    const errors = Array.from(invalid.subarray(0, json ? REASONS_IN_JSON : REASONS_SHOWN), locate)
    const next = matches?.continuationsOf(rows).map((each) => ({ ...each, move: String(nameOf(each.move)) }))
    const positions = options.countPositions
      ? await withProgress('games', ({ update }) =>
          countPositions(library, rows, { signal, report: update }, { workers }),
        )
      : undefined
    const findings = positions && showFindings(positions, summary.finishedWins)
    if (json)
      printResult(
        makeJson({
          ...summary,
          filteredOut: library.count - rows.length,
          files: library.fileCount,
          filesRead,
          leftOut: library.leftOut,
          errors,
          positions,
          findings,
          ...(next && { position: filter.position, next }),
        }),
      )
    else
      printResult(
        [
          showSummary(summary, library.count),
          positions && showPositionReport(positions),
          ...(findings ?? []),
          next?.length && showNext(next),
          errors.map(showGame).join('\n'),
        ]
          .filter(Boolean)
          .join('\n\n'),
      )
  },
})
