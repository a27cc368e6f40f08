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
export const ELO_K_FACTOR = 24

/** From the address that an arena's host gives out. */
export async function fetchLeaderboard(address: string, signal: AbortSignal): Promise<RatedPlayer[]> {
  const response = await fetch(arenaRouteUrl(address, 'leaderboard'), { signal, redirect: 'error' })
  return z.object({ players: z.array(ratedPlayer) }).parse(await response.json()).players
}
