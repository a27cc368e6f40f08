// The earlier revisions of the built-in players. They are frozen: compat/ pins their games, and the linter keeps them
// from importing a current engine.
import type { Player, PlayerContext } from '../player'
import { firstMctsPlayer } from './mcts-1'
import { firstMinimaxPlayer } from './minimax-1'
import { firstMonteCarloPlayer } from './montecarlo-1'

/** By `kind@revision`. */
export const LEGACY_ENGINES: Partial<Record<string, (level: number, context: PlayerContext) => Player>> = {
  'mcts@1': firstMctsPlayer,
  'minimax@1': firstMinimaxPlayer,
  'montecarlo@1': firstMonteCarloPlayer,
}
