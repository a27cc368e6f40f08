import { gameSeconds, type Pace } from '../generation/pace'
import { type PlayerSpec, parsePlayer } from '../players/names'
import { pointCount } from '../rules/shape'
import type { Lot, TrainOptions } from './options'

/** Starting Python and the threads, exporting, and measuring, in a round. It is counted in steps, to keep to the pace. */
const OVERHEAD_STEPS = 700

/** Of the rounds from `first` on. */
export function expectedRunSeconds(
  options: TrainOptions,
  first: number,
  pace: Pace & { step: number },
  cores: number,
): number {
  const { teacher, partner, board, match, ladderGames, workers = cores } = options
  const [policyOnly, searcher, rung] = ['net', `net:${options.simulations}`, 'mcts:400'].map(parsePlayer)
  const play = (lots: Lot[], ...players: PlayerSpec[]): number =>
    lots.reduce((sum, lot) => sum + lot.count * gameSeconds(players, pointCount(lot.board), pace), 0) /
    Math.min(workers, cores)
  const round = (steps: number, rival: PlayerSpec): number =>
    (steps + OVERHEAD_STEPS) * pace.step +
    play([{ board, count: match }], policyOnly, rival) +
    play([{ board, count: ladderGames }], policyOnly, rung)
  const opening = (options.dataset ? 0 : play(options.firstGames, teacher)) + round(options.firstSteps, teacher)
  const later =
    play(options.games, searcher) +
    (partner ? play(options.games, policyOnly, partner) : 0) +
    round(options.steps, policyOnly)
  return (first === 0 ? opening : 0) + later * Math.max(0, options.rounds - Math.max(1, first))
}
