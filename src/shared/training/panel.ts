// Strength in Trigo is not transitive: a model can beat its own family and grow weaker against playouts. So a new model
// also plays a panel of opponents of other kinds, and may lose ground to none of them.

import { KOMI_OPTION } from '../arena/options'
import { type PlayerSpec, parsePlayer } from '../players/names'
import { makeShape, parseShape, type Shape } from '../rules/shape'

export interface PanelMember {
  player: PlayerSpec
  /** Without them, it plays on the run's board and with the run's komi. */
  conditions?: { board: Shape; komi: number }
}

/** A model's match against one member. */
export interface PanelScore {
  opponent: string
  board: string
  komi: number
  score: number
  games: number
  /** Of the best model before it, in as many games with the same openings. */
  bestScore?: number
}

/** A one-sided test at 90%. A stricter one would let most real losses through, in the few games that a round affords. */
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

/** Whether the score is below the best model's by more than chance explains, by a two-proportion z-test. */
export function hasRegressed({ score, bestScore, games }: PanelScore): boolean {
  if (bestScore === undefined) return false
  const pooled = (score + bestScore) / 2
  return bestScore - score > CRITICAL_Z * Math.sqrt((2 * pooled * (1 - pooled)) / games)
}
