import type { Player, Search } from '../players/player'
import { type GameSearches, storedSearchOf } from '../players/stored-search'
import type { Random } from '../random'
import { type Move, PASS } from '../rules/moves'
import type { BatchOptions } from './options'

/**
 * Samples a move with probability proportional to visits^(1 / temperature), as in AlphaZero. A pass is sampled only if
 * it is the best move, because an accidental pass would lose at once.
 */
function drawMove({ tried }: Search, temperature: number, random: Random): Move {
  const weights = tried.map(({ move, visits }, rank) =>
    move === PASS && rank > 0 ? 0 : (visits / tried[0].visits) ** (1 / temperature),
  )
  let left = random.fraction() * weights.reduce((sum, weight) => sum + weight)
  for (const [index, weight] of weights.entries()) {
    left -= weight
    if (left < 0) return tried[index].move
  }
  return tried[0].move
}

/**
 * Wraps a player with a batch's options. It passes at random, samples its early moves at a temperature, and records its
 * searches by ply. Early moves are counted from `firstPly`.
 */
export function batchPlayer(
  player: Player,
  options: BatchOptions,
  random: Random,
  searches: GameSearches,
  firstPly = 0,
): Player {
  const { passChance, temperature, temperatureMoves, recordSearch } = options
  return {
    async chooseMove(turn) {
      if (random.fraction() < passChance) return PASS
      if (!player.search) return player.chooseMove(turn)
      const ply = turn.moves.length
      const isDrawn = temperature > 0 && ply - firstPly < (temperatureMoves ?? turn.board.stones.length / 4)
      const search = await player.search(turn, isDrawn)
      if (!search) return PASS
      if (recordSearch) searches[ply] = storedSearchOf(search, turn.board.player)
      return isDrawn ? drawMove(search, temperature, random) : search.tried[0].move
    },
  }
}
