// The panel is a fixed set of benchmark opponents for gating. Strength in Trigo is not transitive: a model can beat its
// predecessors while it gets weaker against Monte Carlo tree search. So a new model becomes the best one only if it has
// not regressed against any opponent of the panel.

import { KOMI_OPTION } from '../arena/options'
import { type PlayerSpec, parsePlayer } from '../players/names'
import { makeShape, parseShape, type Shape } from '../rules/shape'

export interface PanelMember {
  player: PlayerSpec
  /** The board and komi of this opponent's match. They default to the run's. */
  conditions?: { board: Shape; komi: number }
}

/** The result of a model's match against one opponent of the panel. */
export interface PanelScore {
  opponent: string
  board: string
  komi: number
  score: number
  games: number
  /** The score of the previous best model, in the same number of games with the same openings. */
  bestScore?: number
}

/** The critical value of a one-sided test at 90%. A stricter test would miss most real regressions in so few games. */
const CRITICAL_Z = 1.28

/** Reads `none`, or a list such as `mcts:2000,9x9=7:gtp:gnugo --mode gtp`. */
export function parsePanel(text: string): PanelMember[] {
  if (text.trim().toLowerCase() === 'none') return []
  return text.split(/(?<!\d),|,(?!\d{3}(?![\dx*×]))/).map((entry) => {
    const [, board, komi, player] = /^\s*(\d[\d\sx*×]*)=([^:]*):(.*)$/is.exec(entry) ?? []
    if (player === undefined) return { player: parsePlayer(entry) }
    return {
      player: parsePlayer(player),
      conditions: { board: parseShape(board), komi: KOMI_OPTION.parse(komi.trim()) },
    }
  })
}

export function makePanel(members: PanelMember[]): string {
  const entries = members.map(
    ({ player, conditions }) =>
      (conditions ? `${makeShape(conditions.board)}=${conditions.komi}:` : '') + player.name,
  )
  return entries.join(',') || 'none'
}

/** Two scores can be compared only if their matches have the same key. */
export function matchKeyOf({ opponent, board, komi, games }: Omit<PanelScore, 'score'>): string {
  return JSON.stringify([opponent, board, komi, games])
}

/** Whether the score is significantly below the best model's, by a two-proportion z-test. */
export function hasRegressed({ score, bestScore, games }: PanelScore): boolean {
  if (bestScore === undefined) return false
  const pooled = (score + bestScore) / 2
  return bestScore - score > CRITICAL_Z * Math.sqrt((2 * pooled * (1 - pooled)) / games)
}
