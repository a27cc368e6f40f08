// Test positions for a model, and the test of whether its policy is a softmax rather than logits.

import type { Estimate } from '../../shared/players/estimate'
import { Random } from '../../shared/random'
import { Board } from '../../shared/rules/board'
import { PASS } from '../../shared/rules/moves'
import type { Shape } from '../../shared/rules/shape'

/** This tolerance on the sum of a softmax allows for the rounding of float16. */
const SOFTMAX_TOLERANCE = 0.005

/** Returns positions of one fixed random game, which are `stride` moves apart. */
export function probeBoards(shape: Shape, count: number, stride = 3): Board[] {
  const board = new Board(shape)
  const random = new Random(0)
  return Array.from({ length: count }, () => {
    for (let i = 0; i < stride; i++) board.play(random.pick(board.legalPoints()) ?? PASS)
    return board.clone()
  })
}

export function isDistribution({ policy }: Estimate): boolean {
  let sum = 0
  for (let i = 0; i < policy.length; i++) {
    if (policy[i] < 0) return false
    sum += policy[i]
  }
  return Math.abs(sum - 1) < SOFTMAX_TOLERANCE
}

export function withLogits(estimate: Estimate): Estimate {
  return { ...estimate, policy: Float64Array.from(estimate.policy, Math.log), wasSoftmax: true }
}
