// What a player makes of a position, in one form for models and searches.

import { checkEstimate, type Estimate, winRateIn } from '../players/estimate'
import type { Candidate, Player, Turn } from '../players/player'
import { type Move, PASS } from '../rules/moves'
import { signOfOwner } from '../rules/territory'
import { moveAt, policyIndexOf } from './examples'

export interface Prediction {
  best: Move
  /** Logarithms of probabilities among the legal moves, by point and with the pass last. */
  policy?: Float64Array
  /** From −1 if Black wins to 1 if White does. */
  value?: number
  ownership?: ArrayLike<number>
}

/** A move that a model rules out costs this much, and not the whole mean. */
const MAX_LOSS_NATS = 100

function legalIndexes({ board }: Turn): number[] {
  return [...board.legalPoints(), board.stones.length]
}

function signedValue(winRate: number, { board }: Turn): number {
  return signOfOwner(board.player) * (2 * winRate - 1)
}

/** Of equal moves, the best is the first. */
export function predictionOfEstimate(estimate: Estimate, turn: Turn, hasValue: boolean): Prediction {
  const points = turn.board.stones.length
  checkEstimate(estimate, points)
  const legal = legalIndexes(turn)
  const logits = estimate.policy
  const best = legal.reduce((a, b) => (logits[b] > logits[a] ? b : a))
  const policy = new Float64Array(points + 1).fill(-MAX_LOSS_NATS)
  let sum = 0
  for (const index of legal) {
    policy[index] = logits[index] === logits[best] ? 0 : Math.max(-MAX_LOSS_NATS, logits[index] - logits[best])
    sum += Math.exp(policy[index])
  }
  const total = Math.log(sum)
  for (const index of legal) policy[index] -= total
  const value = hasValue
    ? signedValue(
        winRateIn(estimate, turn, () => legal.length),
        turn,
      )
    : undefined
  return { best: moveAt(best, points), policy, value, ownership: estimate.ownership }
}

/** A search never tries most moves. So one more visit is spread over all the legal ones, and none is ruled out. */
function policyOfVisits(tried: Pick<Candidate, 'move' | 'visits'>[], turn: Turn): Float64Array {
  const legal = legalIndexes(turn)
  const points = turn.board.stones.length
  const visits = new Float64Array(points + 1).fill(1 / legal.length)
  for (const each of tried) visits[policyIndexOf(each.move, points)] += each.visits
  const total = tried.reduce((sum, each) => sum + each.visits, 1)
  return visits.map((count) => Math.log(count / total))
}

/** For a player that weighs moves. One whose visits are no policy has a best move and a value alone. */
export async function predictionOfPlayer(
  player: Player,
  turn: Turn,
  visits: 'of its search' | 'of its candidates' | 'none',
): Promise<Prediction> {
  const search = visits === 'of its search' ? await player.search?.(turn, true) : undefined
  const evaluation = search ? undefined : await player.evaluate?.(turn)
  const tried = search?.tried ?? evaluation?.candidates ?? []
  const winRate = search?.winRate ?? evaluation?.winRate ?? tried[0]?.winRate
  return {
    best: tried[0]?.move ?? PASS,
    policy: visits === 'none' ? undefined : policyOfVisits(tried, turn),
    value: winRate === undefined ? undefined : signedValue(winRate, turn),
    // A search in play keeps none, and the few positions without one would give a false figure.
    ownership: visits === 'of its search' ? undefined : evaluation?.ownership,
  }
}
