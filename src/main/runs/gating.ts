// Gating: the matches that decide whether a round's model replaces the best model so far, as in AlphaGo Zero.

import type { ProgressCount } from '../../shared/api/jobs'
import { makeShape } from '../../shared/rules/shape'
import type { TrainOptions } from '../../shared/training/options'
import { matchKeyOf, type PanelScore } from '../../shared/training/panel'
import type { JobContext } from '../jobs/pool'
import { runTournament } from '../tournaments/tournament'
import type { RoundFields } from './games'

type MatchFields = RoundFields & { board: string; output: string }

/** Plays a match, and returns the first player's score from 0 to 1. A draw counts as half a win. */
export async function playMatch(
  players: string[],
  games: number,
  sharedFields: MatchFields,
  job: JobContext<ProgressCount>,
): Promise<number> {
  const { pairings, done } = await runTournament(
    players,
    { ...sharedFields, games: String(games), opening: '2' },
    job,
  )
  return (pairings[0].wins[0] + pairings[0].draws / 2) / done
}

interface PanelRequest {
  model: string
  /** The best model so far, with the panel scores from its own round. Any match that it lacks is played now. */
  best?: { model: string; panel?: PanelScore[] }
  options: TrainOptions
  sharedFields: RoundFields & { output: string }
}

/**
 * Plays the model against each opponent of the panel. Every round uses the run's seed, so all models get the same
 * openings.
 */
export async function playPanel(
  { model, best, options, sharedFields }: PanelRequest,
  job: JobContext<ProgressCount>,
): Promise<PanelScore[]> {
  const { panel, panelGames: games, seed } = options
  const scores: PanelScore[] = []
  for (const { player, conditions: { board: shape, komi } = options } of panel) {
    const match = { opponent: player.name, board: makeShape(shape), komi, games }
    const report = ({ done }: ProgressCount): void =>
      job.report({ done: scores.length * games + done, total: panel.length * games })
    const fields = { ...sharedFields, board: match.board, komi: String(komi), seed: String(seed) }
    const scoreOf = (name: string): Promise<number> =>
      playMatch([name, player.name], games, fields, { ...job, report })
    const stored = best?.panel?.find((each) => matchKeyOf(each) === matchKeyOf(match))
    const bestScore = best && (stored?.score ?? (await scoreOf(best.model)))
    scores.push({ ...match, score: await scoreOf(model), bestScore })
  }
  return scores
}
