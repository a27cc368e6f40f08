import { UserError } from '../errors'
import { msg, t } from '../messages'
import type { Board } from '../rules/board'
import { signOfOwner } from '../rules/territory'
import type { Turn } from './player'

/** What a network, or anything else, makes of a position. */
export interface Estimate {
  /** Logits by point, with the pass last. Those of illegal moves are passed over. */
  policy: ArrayLike<number>
  /** From −1 if Black wins to 1 if White does. */
  value: number
  /** The value is that of the game with its komi. Otherwise a search works that out from the score, roughly. */
  countsKomi?: boolean
  /** White minus Black at the end, on the board. */
  score?: number
  /** The final owner of each point, from −1 for Black to 1 for White. */
  ownership?: ArrayLike<number>
  /** The probability that a text model gave to all that is no legal move. */
  illegal?: number
  /** The model gave probabilities, and `policy` has their logarithms. */
  wasSoftmax?: boolean
}

export function showSoftmaxNote(player: string): string {
  return t(
    '{player} gives probabilities where logits are due, so their logarithms are used. Leave the softmax out of its export.',
    { player },
  )
}

/** `game` led to the board. Both must be left as they are. */
export type Estimator = (board: Board, game: GameSoFar) => Promise<Estimate>

export type GameSoFar = Pick<Turn, 'moves' | 'setup'> & { komi?: number }

/** So that nothing but numbers gets into a tree. −∞ may stand for a move that is ruled out. */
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
 * For the player to move. A value cannot be shifted by komi, but a score can: its doubt is taken to grow with the
 * moves that are open.
 */
export function winRateIn(estimate: Estimate, { board, komi }: Turn, openMoves: () => number): number {
  const { value, score, countsKomi } = estimate
  const usesValue = countsKomi || komi === 0 || score === undefined
  const whiteValue = usesValue
    ? Math.max(-1, Math.min(1, value))
    : Math.tanh((score + komi) / Math.sqrt(openMoves()))
  return (1 + signOfOwner(board.player) * whiteValue) / 2
}

/** The part of the board that a score gives the player to move, with neutral points as halves. */
export function areaShareOf(score: number, board: Board): number {
  return (1 + (signOfOwner(board.player) * score) / board.stones.length) / 2
}
