import { type Kernel, kernelSource } from '../playout/kernel'
import type { Random } from '../random'
import { isEye } from '../rules/groups'
import { BLACK, type Colour, WHITE } from '../rules/moves'
import { pointsFor } from '../rules/result'
import { type Area, measureArea, scoreOf } from '../rules/territory'
import type { Turn } from './player'

const MIN_NEUTRAL_SHARE = 0.02

/** A search runs to its end without yielding, so all the searches of a thread can share these kernels. */
const kernelFor = kernelSource()

/** A kernel at the turn's position, set to play tidy games to two passes, or until play is plainly cycling. */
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

/** The opponent has passed, and passing too would win. */
export function winsByPassing({ board, komi }: Pick<Turn, 'board' | 'komi'>): boolean {
  return board.passes === 1 && rewardFor(board.player, measureArea(board), komi) === 1
}

/**
 * A pass would let the opponent win by passing too, while 2% of the board or more is neutral and there is a move that
 * fills no eye. That can never be the best move, but a search that has lost hope takes it for as good as any.
 */
export function isEarlyPass({ board, komi }: Pick<Turn, 'board' | 'komi'>): boolean {
  const area = measureArea(board)
  return (
    rewardFor(board.player, area, komi) === 0 &&
    area.neutral >= MIN_NEUTRAL_SHARE * board.stones.length &&
    board.legalPoints().some((point) => !isEye(board, point, board.player))
  )
}
