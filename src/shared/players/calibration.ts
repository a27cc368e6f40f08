// Calibrates the win rates that a search reports, by temperature scaling (Guo and others, 2017):
//
//   calibrated = sigmoid(logit(win rate) / temperature)
//
// This keeps the order of the win rates, and changes no move.

import { bundledNetworkOf, type ModelSpec } from './names'
import type { Searcher } from './player'

/**
 * Returns the temperature for a player's win rates, if one has been fitted to its network and its search. It is below 1
 * because the network learns its value from cheap games, whose players throw a lead away more often than a search does.
 */
export function valueTemperatureOf(spec: ModelSpec): number | undefined {
  const network = bundledNetworkOf(spec)
  return network?.searchRevision === spec.searchRevision ? network?.valueTemperature : undefined
}

/** Divides the log-odds by the temperature. */
export function scaleWinRate(winRate: number, temperature: number): number {
  // A mean of 32-bit floats can be a little over 1.
  const win = Math.max(0, winRate) ** (1 / temperature)
  const loss = Math.max(0, 1 - winRate) ** (1 / temperature)
  return win / (win + loss)
}

export function withTemperatureScaling(searcher: Searcher, temperature: number): Searcher {
  function scaled<Rated extends { winRate?: number }>(rated: Rated): Rated {
    return rated.winRate === undefined ? rated : { ...rated, winRate: scaleWinRate(rated.winRate, temperature) }
  }
  return {
    ...searcher,
    async search(turn, isWhole) {
      const search = await searcher.search(turn, isWhole)
      return search && scaled({ ...search, tried: search.tried.map(scaled) })
    },
    async evaluate(...question) {
      const evaluation = await searcher.evaluate(...question)
      return scaled({ ...evaluation, candidates: evaluation.candidates.map(scaled) })
    },
  }
}
