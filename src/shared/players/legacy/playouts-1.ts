// The frozen engines' own copy of `../playouts.ts`.

import { type Kernel, kernelSource } from '../../playout/kernel'
import type { TriedMove } from '../../playout/tree'
import type { Random } from '../../random'
import { BLACK, type Colour, WHITE } from '../../rules/moves'
import { pointsFor } from '../../rules/result'
import { type Area, measureArea, scoreOf } from '../../rules/territory'
import type { Turn } from '../player'

const kernelFor = kernelSource()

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

export function winsByPassing({ board, komi }: Turn): boolean {
  return board.passes === 1 && rewardFor(board.player, measureArea(board), komi) === 1
}

/** A position's win rate is the mean of its moves', weighted by their squared visits. */
export function winRateOf(tried: TriedMove[]): number {
  const weightedSum = (value: (each: TriedMove) => number): number =>
    tried.reduce((sum, each) => sum + each.visits ** 2 * value(each), 0)
  return weightedSum((each) => each.winRate) / weightedSum(() => 1)
}
