// The searches that were recorded with a game, as far as the line being followed is the one that was played,
// with the same komi.

import { useMemo } from 'react'
import type { PositionReview } from '../../shared/players/analysis'
import type { Evaluation } from '../../shared/players/player'
import { type GameSearches, totalVisits } from '../../shared/players/stored-search'
import { flattenSetup, type Setup } from '../../shared/rules/setup'
import type { Timeline } from '../board/timeline'
import { useInspect } from './store'

function isSameStart(a: Setup | undefined, b: Setup | undefined): boolean {
  return String(a && flattenSetup(a)) === String(b && flattenSetup(b))
}

export function useRecordedSearches(timeline: Timeline): GameSearches | undefined {
  const searched = useInspect((state) => state.document?.searched)
  return useMemo(
    () =>
      searched &&
      isSameStart(searched.setup, timeline.setup) &&
      (searched.komi ?? timeline.komi) === timeline.komi
        ? timeline.commonPrefixOf(searched.searches, searched.moves)
        : undefined,
    [searched, timeline],
  )
}

export function recordedEvaluation(
  searches: GameSearches | undefined,
  ply: number,
): (Evaluation & { totalVisits: number }) | undefined {
  const search = searches?.[ply]
  if (!search) return undefined
  const { moves, visits, rates } = search
  return {
    totalVisits: totalVisits(search),
    candidates: rates.map((winRate, i) => ({ move: moves[i], visits: visits[i], winRate, line: [moves[i]] })),
  }
}

export function recordedVerdicts(searches: GameSearches, timeline: Timeline): PositionReview[] {
  return searches.map((search, ply) => ({
    ply,
    player: timeline.playerAt(ply),
    blackWinRate: search && (1 - search.value) / 2,
    best: search?.moves[0] ?? null,
  }))
}
