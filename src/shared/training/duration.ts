// Estimates how long a training run will take, from times measured on this machine.
import { gameSeconds, playoutShareInGames, type UnitTimes } from '../generation/duration'
import { type PlayerSpec, parsePlayer } from '../players/names'
import { pointCount } from '../rules/shape'
import { MICRO_BATCH_SIZE, PARTNER_SAMPLE, type TrainOptions, VALUE_GAME_SEARCH } from './options'
import type { GameQuota } from './quotas'

/**
 * A round's time for starting Python and the threads, exporting and evaluating. It is given in gradient steps, so that
 * it scales with the machine's speed.
 */
const OVERHEAD_STEPS = 700
/** A restart begins in the middle of a game, so it takes this share of a whole game's time. */
const RESTART_LENGTH_SHARE = 0.5

/** Estimates the seconds that the rounds from `first` on will take. */
export function expectedRunSeconds(
  options: TrainOptions,
  first: number,
  times: UnitTimes & { step: number },
  cores: number,
): number {
  const { teacher, partner, board, match, ladderGames, simulations, playouts, workers = cores } = options
  const threads = Math.min(workers, cores)
  const policyOnly = parsePlayer('net')
  const searcher = parsePlayer(simulations ? `net:${simulations}` : `mcts:${playouts}+net`)
  const play = (quotas: GameQuota[], ...players: PlayerSpec[]): number =>
    quotas.reduce((sum, quota) => sum + quota.count * gameSeconds(players, pointCount(quota.board), times), 0) /
    threads
  const panel = options.panel.map(({ player, conditions = options }) =>
    play([{ board: conditions.board, count: options.panelGames }], policyOnly, player),
  )
  const microBatches = (options.batchSize ?? MICRO_BATCH_SIZE) / MICRO_BATCH_SIZE
  const round = (steps: number, rival: PlayerSpec): number =>
    (steps * Math.max(1, microBatches / threads) + OVERHEAD_STEPS) * times.step +
    play([{ board, count: match }], policyOnly, rival) +
    panel.reduce((sum, seconds) => sum + seconds, 0) +
    play([{ board, count: ladderGames }], policyOnly, parsePlayer('mcts:400'))
  const labelled = (quotas: GameQuota[], opponent: PlayerSpec, sample: number): number =>
    play(quotas, policyOnly, opponent) + (sample * play(quotas, searcher)) / playoutShareInGames(searcher)
  const firstRound =
    (options.dataset ? 0 : play(options.firstGames, teacher)) + round(options.firstSteps, teacher)
  const laterRound =
    play(options.games, searcher) +
    (partner ? labelled(options.partnerGames, partner, PARTNER_SAMPLE) : 0) +
    RESTART_LENGTH_SHARE * play(options.restarts, searcher) +
    labelled(options.valueGames, parsePlayer(`mcts:${VALUE_GAME_SEARCH}+net`), options.valueSample) +
    round(options.steps, policyOnly)
  return (first === 0 ? firstRound : 0) + laterRound * Math.max(0, options.rounds - Math.max(1, first))
}
