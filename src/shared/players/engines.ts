// The engines that the factories in `kinds.ts` choose from. Only code that plays imports this file.

import type { Shape } from '../rules/shape'
import type { SolutionTable } from '../solver/table'
import { PLAYER_KINDS } from './kinds'
import { firstMctsPlayer } from './legacy/mcts-1'
import { firstMinimaxPlayer } from './legacy/minimax-1'
import { firstMonteCarloPlayer } from './legacy/montecarlo-1'
import { mctsPlayer } from './mcts'
import { minimaxPlayer } from './minimax'
import { monteCarloPlayer } from './montecarlo'
import type { ExternalSpec, ModelSpec, PlayerSpec } from './names'
import type { Player, PlayerContext } from './player'
import { perfectPlayer, randomPlayer } from './simple'

const ENGINES = {
  randomPlayer,
  monteCarloPlayer,
  mctsPlayer,
  minimaxPlayer,
  perfectPlayer,
  // The earlier revisions in legacy/ are frozen: compat/ pins their games, and the linter keeps them from importing a
  // current engine.
  firstMonteCarloPlayer,
  firstMctsPlayer,
  firstMinimaxPlayer,
}

/** The engines that need files or processes, which the caller supplies. */
export interface HostEngines {
  tableFor(shape: Shape): SolutionTable
  modelPlayer(spec: ModelSpec, context: PlayerContext): Player
  externalPlayer(spec: ExternalSpec, context: PlayerContext): Player
}

export type Engines = typeof ENGINES & HostEngines

export function createPlayerWith(host: HostEngines, spec: PlayerSpec, context: PlayerContext): Player {
  return PLAYER_KINDS[spec.kind].create(spec, context, { ...ENGINES, ...host })
}
