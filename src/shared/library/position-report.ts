// Reports how useful some games are as training data: duplicate positions, the balance of wins, and the entropy of
// recorded policies.
import { showCount, showRoughShare, showSentences } from '../format'
import { t } from '../messages'
import type { PositionCounts } from '../rules/position-keys'
import type { Winner } from '../rules/result'

/** The statistics of the positions after `move` moves. A position counts as distinct only where it is first met. */
export interface MoveStatistics extends PositionCounts {
  move: number
  /** The mean entropy of the recorded searches' policies, in nats, if there are any. */
  entropy?: number
  /** The entropy of a uniform policy over the legal moves, for comparison. */
  uniformEntropy?: number
}

export interface PositionReport extends PositionCounts {
  /** Whether `distinct` was estimated from a sample of the positions. */
  isEstimate: boolean
  byMove: MoveStatistics[]
}

/** Up to this many positions, the count is exact. 100,000 games of 5×5×5 have some 15 million. */
export const MAX_EXACT_POSITIONS = 20_000_000
/** Later moves are counted together with this move number in `byMove`. */
export const MAX_MOVE_BUCKETS = 2000
/** A larger share of duplicate positions gets a warning. Any set of games has some 2%, because openings repeat. */
export const MAX_NORMAL_REPEAT_SHARE = 0.05
const MAX_BALANCED_WIN_SHARE = 0.6
const MIN_GAMES_FOR_WIN_SHARE = 50
/** A policy counts as uniform if its entropy is above this share of the uniform policy's. */
const UNIFORM_POLICY_SHARE = 0.95

export function repeatShareOf({ total, distinct }: PositionCounts): number {
  return total === 0 ? 0 : 1 - distinct / total
}

export function showPositions(counts: PositionCounts & { isEstimate?: boolean }): string {
  return `${showCount(counts.total)}, of which ${counts.isEstimate ? 'about ' : ''}${showCount(counts.distinct)} are distinct up to symmetry`
}

export function showRepeatFinding(counts: PositionCounts): string | undefined {
  const share = repeatShareOf(counts)
  if (share <= MAX_NORMAL_REPEAT_SHARE) return undefined
  return t(
    '{share} of the positions are repeats, which a model will learn by heart and meet again in its test split. Vary the games with random opening moves or a temperature, or export their distinct positions.',
    { share: showRoughShare(share) },
  )
}

function showWinAdvice(exportHoldsKomi: boolean | undefined): string {
  if (exportHoldsKomi === undefined)
    return t(
      'Train its value on the score. For any export but compact TGN, which is the default, you can instead generate the games with the komi fair-mix.',
    )
  return exportHoldsKomi
    ? t('Generate them with the komi fair-mix, or train its value on the score.')
    : t('Train its value on the score, which compact TGN keeps.')
}

function showWinFinding(
  { black, white, draw }: Record<Winner, number>,
  exportHoldsKomi: boolean | undefined,
): string | undefined {
  const games = black + white + draw
  const share = Math.max(black, white) / games
  if (games < MIN_GAMES_FOR_WIN_SHARE || share <= MAX_BALANCED_WIN_SHARE) return undefined
  const values = { share: showRoughShare(share), games }
  return showSentences(
    black > white
      ? t(
          'Black wins {share} of {games, number} games, so a model can predict the winner without looking at the board.',
          values,
        )
      : t(
          'White wins {share} of {games, number} games, so a model can predict the winner without looking at the board.',
          values,
        ),
    showWinAdvice(exportHoldsKomi),
  )
}

function showPolicyFinding(byMove: MoveStatistics[]): string | undefined {
  // Move numbers that most games never reach are ignored, since few legal moves are left there and none matters.
  const usual = byMove.filter(({ total }) => 2 * total > byMove[0].total)
  const flat = usual.filter(
    ({ entropy = 0, uniformEntropy = 0 }) => entropy > UNIFORM_POLICY_SHARE * uniformEntropy,
  )
  if (flat.length < 3) return undefined
  return t(
    'At {moves, plural, one {# move} other {# moves}}, from move {move} on, the recorded search is almost uniform, so it is a poor policy target. Let the network guide it, as in mcts:500+net.',
    { moves: flat.length, move: flat[0].move + 1 },
  )
}

/**
 * Returns the warnings about the games as training data, each with advice. `exportHoldsKomi` is undefined where no export
 * has been chosen, as in `trigo stats`.
 */
export function showFindings(
  report: PositionReport,
  wins: Record<Winner, number>,
  exportHoldsKomi?: boolean,
): string[] {
  return [
    showRepeatFinding(report),
    showWinFinding(wins, exportHoldsKomi),
    showPolicyFinding(report.byMove),
  ].filter((finding) => finding !== undefined)
}
