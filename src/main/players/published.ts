// The form of a player that the package exports, in which `evaluate` is always synchronous and `evaluateLater` always
// returns a promise.

import type { Evaluation, Player, Turn } from '../../shared/players/player'

export interface PublishedPlayer extends Omit<Player, 'evaluate'> {
  /** Only players that give win rates to moves have this. */
  evaluate?(turn: Turn): Evaluation
  /**
   * A player that waits for a model has this in place of `evaluate`. A brief evaluation may have only the best
   * candidate.
   */
  evaluateLater?(turn: Turn, isBrief?: boolean): Promise<Evaluation>
}

/** A player without a model evaluates synchronously, so it needs no conversion. */
export function toPublishedPlayer(player: Player, hasModel: boolean): PublishedPlayer {
  if (!hasModel) return player as PublishedPlayer
  const { evaluate, ...rest } = player
  return { ...rest, evaluateLater: evaluate && (async (turn, isBrief) => evaluate(turn, isBrief)) }
}
