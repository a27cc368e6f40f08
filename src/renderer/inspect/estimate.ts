// The expected result of a game in progress, for the score card.

import { useMemo } from 'react'
import { usesSolver } from '../../shared/players/names'
import type { Timeline } from '../board/timeline'
import { useCall } from '../client/use-call'

/** The network alone answers within milliseconds, so it can follow every step through a game. */
const QUICK_ANALYST = 'net'
const DEBOUNCE_MS = 100

export interface Estimate {
  /** White's area minus Black's, without komi. It is missing until the first estimate has arrived. */
  expectedScore?: number
  /** The name of the player that made it. */
  analyst: string
  /** True while it is still that of the position that was shown before. */
  isStale?: boolean
}

/** Returns the first of the `known` estimates that has a score, and otherwise asks for a quick one. */
export function useEstimate(
  timeline: Timeline,
  ply: number,
  known: (Estimate | undefined)[],
  isWanted: boolean,
): Estimate {
  const best = known.find((each) => each?.expectedScore !== undefined)
  const analyst = usesSolver(timeline) ? 'perfect' : QUICK_ANALYST
  const isAsked = isWanted && !best
  const game = useMemo(() => (isAsked ? timeline.gameUpTo(ply) : null), [isAsked, timeline, ply])
  const { result, isLoading } = useCall(
    'analysis.position',
    game && { ...game, player: analyst, seed: 0 },
    0,
    DEBOUNCE_MS,
  )
  return best ?? { expectedScore: result?.expectedScore, analyst, isStale: isLoading }
}
