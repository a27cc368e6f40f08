// Players as the package's library has published them: `evaluate` never waits, and `evaluateLater` always does.

import type { Evaluation, Player, Turn } from '../../shared/players/player'

export interface PublishedPlayer extends Omit<Player, 'evaluate'> {
  /** Only players that weigh their moves have this. */
  evaluate?(turn: Turn): Evaluation
  /** In place of `evaluate`, for a player that waits for a model. A brief one may have only the best candidate. */
  evaluateLater?(turn: Turn, isBrief?: boolean): Promise<Evaluation>
}

/** A player with no model answers at once. */
export function toPublishedPlayer(player: Player, hasModel: boolean): PublishedPlayer {
  if (!hasModel) return player as PublishedPlayer
  const { evaluate, ...rest } = player
  return { ...rest, evaluateLater: evaluate && (async (turn, isBrief) => evaluate(turn, isBrief)) }
}
