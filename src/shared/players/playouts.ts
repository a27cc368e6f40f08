import { type Kernel, kernelSource } from '../playout/kernel'
import type { Random } from '../random'
import { isEye } from '../rules/groups'
import { BLACK, type Colour, WHITE } from '../rules/moves'
import { pointsFor } from '../rules/result'
import { type Area, measureArea, scoreOf } from '../rules/territory'
import type { Turn } from './player'

const MIN_NEUTRAL_SHARE = 0.02

/** A flat search never yields before it ends, so all such searches on a thread can share these kernels. */
const kernelFor = kernelSource()

/**
 * Returns a kernel at the turn's position. It plays tidy games until two passes, or until a move limit that ends
 * cycles.
 */
export function playoutKernel({ board }: Turn, random: Random): Kernel {
  const kernel = kernelFor(board.shape)
  kernel.setRules({ until: 'passes', limit: 3 * board.stones.length + 30, passChance: 0, tidy: BLACK | WHITE })
  kernel.seed(random)
  kernel.setRoot(board)
  return kernel
}

export function rewardFor(colour: Colour, area: Area, komi: number): number {
  return pointsFor(colour, scoreOf(area), komi)
}

/** Returns true if the opponent has just passed, and passing too would win. */
export function winsByPassing({ board, komi }: Pick<Turn, 'board' | 'komi'>): boolean {
  return board.passes === 1 && rewardFor(board.player, measureArea(board), komi) === 1
}

/**
 * Returns true if a pass would let the opponent win by passing too, while a share of the board is neutral and some
 * move fills no eye. Such a pass is never the best move, but a search that expects to lose rates it as highly as any
 * other.
 */
export function isEarlyPass(
  { board, komi }: Pick<Turn, 'board' | 'komi'>,
  minNeutralShare = MIN_NEUTRAL_SHARE,
): boolean {
  const area = measureArea(board)
  return (
    rewardFor(board.player, area, komi) === 0 &&
    area.neutral >= minNeutralShare * board.stones.length &&
    board.legalPoints().some((point) => !isEye(board, point, board.player))
  )
}
