// The candidate moves of an analysis, as JSON and as a table.

import { showCount, showShare } from '../../shared/format'
import { makePlainMove } from '../../shared/notation/coordinates'
import { CANDIDATES_SHOWN, pointsLostBetween, showExpectedLead } from '../../shared/players/analysis'
import type { Evaluation } from '../../shared/players/player'
import { showPointsLost } from '../../shared/players/review'
import type { Colour, Move } from '../../shared/rules/moves'
import type { Shape } from '../../shared/rules/shape'
import { showTable } from './output'

export interface CandidateJson {
  move: string
  equivalent: string[]
  /** The win rate of the player to move. */
  winRate: number | null
  expectedScore: number | null
  /** The points that the move loses against the first candidate. */
  pointsLost: number | null
  visits: number
  /** True if the move has too few visits for its figures to be trusted. */
  isUncertain: boolean
  policy?: number
  line: string[]
}

const EQUIVALENTS_SHOWN = 5

export function rounded(value: number | null | undefined, digits = 4): number | null {
  return value === null || value === undefined ? null : Math.round(value * 10 ** digits) / 10 ** digits
}

export function makeCandidates(
  shape: Shape,
  mover: Colour,
  { candidates, isBlind }: Evaluation,
): CandidateJson[] {
  const named = (move: Move): string => makePlainMove(shape, move)
  return candidates.map(
    ({ move, equivalent = [], winRate, expectedScore, visits, isUncertain = false, policy, line }) => ({
      move: named(move),
      equivalent: equivalent.map(named),
      winRate: isBlind ? null : rounded(winRate),
      expectedScore: rounded(expectedScore, 2),
      pointsLost: rounded(pointsLostBetween(mover, candidates[0].expectedScore, expectedScore), 2),
      visits,
      isUncertain,
      policy: rounded(policy) ?? undefined,
      line: line.map(named),
    }),
  )
}

function showEquivalents(moves: string[]): string {
  const others = moves.length - EQUIVALENTS_SHOWN
  return moves.slice(0, EQUIVALENTS_SHOWN).join(' ') + (others > 0 ? ` and ${others} more` : '')
}

/** A column that no candidate has a value for is left out. */
export function showCandidates(all: CandidateJson[], komi: number): string {
  const candidates = all.slice(0, CANDIDATES_SHOWN)
  const ifKnown = (value: number | null | undefined, show: (value: number) => string): string =>
    value === null || value === undefined ? '' : show(value)
  const columns: [title: string, cell: (candidate: CandidateJson) => string][] = [
    ['Move', ({ move, isUncertain }) => (isUncertain ? `(${move})` : move)],
    ['Win rate', ({ winRate }) => ifKnown(winRate, showShare)],
    ['Lead', ({ expectedScore }) => ifKnown(expectedScore, (score) => showExpectedLead(score, komi))],
    ['Points lost', ({ pointsLost }) => ifKnown(pointsLost, showPointsLost)],
    ['Policy', ({ policy }) => ifKnown(policy, showShare)],
    ['Visits', ({ visits }) => (visits > 0 ? showCount(visits) : '')],
    ['Equivalent', ({ equivalent }) => showEquivalents(equivalent)],
  ]
  const shown = columns.filter(([, cell]) => candidates.some(cell))
  const table = showTable([
    shown.map(([title]) => title),
    ...candidates.map((candidate) => shown.map(([, cell]) => cell(candidate))),
  ])
  return candidates.some(({ isUncertain }) => isUncertain)
    ? `${table}\nA move in brackets has too few visits for its figures to be trusted.`
    : table
}
