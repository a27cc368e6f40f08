// A player's prediction for a position, in one form for both networks and searches.

import { checkEstimate, type Estimate, winRateIn } from '../players/estimate'
import { type Candidate, expectedScoreOf, mostVisited, type Player, type Turn } from '../players/player'
import { type Move, PASS } from '../rules/moves'
import { signOfOwner } from '../rules/territory'
import { moveAt, policyIndexOf } from './examples'

export interface Prediction {
  best: Move
  /** The log probabilities, normalized over the legal moves. They are indexed by point, with the pass last. */
  policy?: Float64Array
  /** The expected result, from −1 if Black wins to 1 if White wins. */
  value?: number
  /** The expected final score, as White's area minus Black's. */
  score?: number
  ownership?: ArrayLike<number>
}

/**
 * Log probabilities are clipped to this many nats, so that one move with probability 0 cannot make the mean loss
 * infinite.
 */
const MAX_LOSS_NATS = 100

function legalIndexes({ board }: Turn): number[] {
  return [...board.legalPoints(), board.stones.length]
}

/** Turns the win rate of the player to move into a value from −1 for Black to 1 for White. */
export function signedValue(winRate: number, { board }: Turn): number {
  return signOfOwner(board.player) * (2 * winRate - 1)
}

/** Takes a log-softmax of a network's logits over the legal moves. A tie for the best move goes to the first. */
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
  return { best: moveAt(best, points), policy, value, score: estimate.score, ownership: estimate.ownership }
}

/**
 * Turns visit counts into log probabilities. Most moves get no visit, so one extra visit is spread over all legal moves
 * (additive smoothing).
 */
function policyOfVisits(tried: Pick<Candidate, 'move' | 'visits'>[], turn: Turn): Float64Array {
  const legal = legalIndexes(turn)
  const points = turn.board.stones.length
  const visits = new Float64Array(points + 1).fill(1 / legal.length)
  for (const each of tried) visits[policyIndexOf(each.move, points)] += each.visits
  const total = tried.reduce((sum, each) => sum + each.visits, 1)
  return visits.map((count) => Math.log(count / total))
}

/**
 * Asks a player that evaluates moves. If its visits are not a policy, the prediction has only a best move and a value.
 */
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
    // A model's search puts first the move that it would play, which its noise may have chosen.
    best: (search ? mostVisited(search.tried) : tried[0])?.move ?? PASS,
    policy: visits === 'none' ? undefined : policyOfVisits(tried, turn),
    value: winRate === undefined ? undefined : signedValue(winRate, turn),
    score: evaluation ? expectedScoreOf(evaluation) : search?.expectedScore,
    // `search` returns no ownership. Only the few positions without a search would have one, which would bias the
    // metric.
    ownership: visits === 'of its search' ? undefined : evaluation?.ownership,
  }
}
