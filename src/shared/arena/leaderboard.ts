import { z } from 'zod'
import { arenaRouteUrl } from './live-client'

export const ratedPlayer = z.object({
  name: z.string(),
  elo: z.number(),
  wins: z.int(),
  draws: z.int(),
  losses: z.int(),
})
export type RatedPlayer = z.infer<typeof ratedPlayer>

export const INITIAL_ELO = 1500
/** A game changes a rating by this factor times the difference between the actual and the expected score. */
export const ELO_K_FACTOR = 24

/** `address` is the one that the arena's host gives out, with its key. */
export async function fetchLeaderboard(address: string, signal: AbortSignal): Promise<RatedPlayer[]> {
  const response = await fetch(arenaRouteUrl(address, 'leaderboard'), { signal, redirect: 'error' })
  return z.object({ players: z.array(ratedPlayer) }).parse(await response.json()).players
}
