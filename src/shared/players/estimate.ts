import { UserError } from '../errors'
import { type Message, msg } from '../messages'
import type { Board } from '../rules/board'
import { signOfOwner } from '../rules/territory'
import type { Turn } from './player'

/** The evaluation of one position by a network, or by any other evaluator. */
export interface Estimate {
  /** The policy logits, indexed by point, with the pass last. Those of illegal moves are ignored. */
  policy: ArrayLike<number>
  /** The expected result, from −1 if Black wins to 1 if White does. */
  value: number
  /** True if `value` already takes komi into account. Otherwise a search derives a rough win rate from the score. */
  countsKomi?: boolean
  /** The expected final score, as White's area minus Black's, without komi. */
  score?: number
  /** The final owner of each point, from −1 for Black to 1 for White. */
  ownership?: ArrayLike<number>
  /** The probability that a text model gave to anything but a legal move. */
  illegal?: number
  /** True if the model gave probabilities in place of logits. `policy` then has their logarithms. */
  wasSoftmax?: boolean
}

export function softmaxMsg(player: string): Message {
  return msg(
    'model.probabilitiesAsLogits',
    '{player} gives probabilities where logits are expected, so their logarithms are used. Leave the softmax out of its export.',
    { player },
  )
}

/** Evaluates a position. `game` is the game that led to the board. The function must change neither of them. */
export type Estimator = (board: Board, game: GameSoFar) => Promise<Estimate>

export type GameSoFar = Pick<Turn, 'moves' | 'setup'> & { komi?: number }

/** Keeps NaN out of a search tree. A logit of −∞ is allowed, and rules out its move. */
export function checkEstimate({ policy, value, score }: Estimate, points: number): void {
  let isValid = policy.length === points + 1 && Number.isFinite(value + (score ?? 0))
  for (let at = 0; at <= points && isValid; at++) isValid = !Number.isNaN(policy[at])
  if (!isValid)
    throw new UserError(
      msg('model.badEstimate', 'An estimate needs a value and {count} logits, all of them numbers.', {
        count: points + 1,
      }),
    )
}

/**
 * Returns the win rate of the player to move. A value that ignores komi cannot be corrected for it, so the score is
 * used instead, with an uncertainty that grows as the square root of the number of legal moves.
 */
export function winRateIn(estimate: Estimate, { board, komi }: Turn, openMoves: () => number): number {
  const { value, score, countsKomi } = estimate
  const usesValue = countsKomi || komi === 0 || score === undefined
  const whiteValue = usesValue
    ? Math.max(-1, Math.min(1, value))
    : Math.tanh((score + komi) / Math.sqrt(openMoves()))
  return (1 + signOfOwner(board.player) * whiteValue) / 2
}

/** Returns the share of the board that a score gives the player to move, counting neutral points as halves. */
export function areaShareOf(score: number, board: Board): number {
  return (1 + (signOfOwner(board.player) * score) / board.stones.length) / 2
}
