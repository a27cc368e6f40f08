import { z } from 'zod'
import { arenaSocketUrl } from './live-client'

export const ratedPlayer = z.object({
  name: z.string(),
  elo: z.number(),
  wins: z.int(),
  draws: z.int(),
  losses: z.int(),
})
export type RatedPlayer = z.infer<typeof ratedPlayer>

export const FIRST_ELO = 1500
export const ELO_STEP = 24

/** From the address that an arena's host gives out. */
export async function fetchLeaderboard(address: string, signal: AbortSignal): Promise<RatedPlayer[]> {
  const url = new URL(arenaSocketUrl(address.trim()).replace(/^ws/, 'http'))
  url.pathname = url.pathname.replace(/live$/, 'leaderboard')
  const response = await fetch(url, { signal, redirect: 'error' })
  return z.object({ players: z.array(ratedPlayer) }).parse(await response.json()).players
}
