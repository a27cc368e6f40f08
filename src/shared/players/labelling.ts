import type { Player, Search, Turn } from './player'
import { type StoredSearch, storedSearchOf } from './stored-search'

/** The solver has no visits. Each move that keeps the best result gets one, and so an equal share of the policy. */
async function exactSearch(solver: Player, turn: Turn): Promise<Search> {
  const candidates = (await solver.evaluate?.(turn))?.candidates ?? []
  const { winRate } = candidates[0]
  return { winRate, tried: candidates.map((each) => ({ ...each, visits: Number(each.winRate === winRate) })) }
}

/** A whole search of a position, by a player that has one or by the solver. Null where it would pass without one. */
export async function labelOf(player: Player, turn: Turn): Promise<StoredSearch | null> {
  const search = await (player.search ? player.search(turn, true) : exactSearch(player, turn))
  return search ? storedSearchOf(search, turn.board.player) : null
}
