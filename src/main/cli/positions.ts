import { showCount, showShare } from '../../shared/format'
import type { PositionReport } from '../../shared/library/positions'
import { repeatShareOf, showPositions } from '../../shared/library/positions'
import { showBar, showFacts, showTable } from './output'

/** Each of the first moves, and then ever fewer. */
function isShown(move: number): boolean {
  return move <= 6 || move % (move < 30 ? 5 : move < 200 ? 20 : 200) === 0
}

export function showPositionReport(report: PositionReport): string {
  const hasSearches = report.byMove.some(({ entropy }) => entropy !== undefined)
  const rows = report.byMove
    .filter(({ move }) => isShown(move))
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
