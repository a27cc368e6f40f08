// The earlier revisions of the built-in players. They are frozen: compat/ pins their games.
import type { CircleWatch } from '../history'
import { minimaxPlayer } from '../minimax'
import { monteCarloPlayer } from '../montecarlo'
import type { Player, PlayerContext } from '../player'
import { firstMctsPlayer } from './mcts-1'

const blindToCircles: CircleWatch = () => () => false

/** By `kind@revision`. */
export const LEGACY_ENGINES: Partial<Record<string, (level: number, context: PlayerContext) => Player>> = {
  'mcts@1': firstMctsPlayer,
  'minimax@1': (level, context) => minimaxPlayer(level, context, blindToCircles),
  'montecarlo@1': (level, context) => monteCarloPlayer(level, context, blindToCircles),
}
