// The analysis of one position. It is a player's evaluation, with the moves that are equal by symmetry listed once and
// those with too few visits flagged.

import { showDecimal } from '../format'
import { t } from '../messages'
import type { Board } from '../rules/board'
import { type Colour, type Move, showScore } from '../rules/moves'
import { pointCount, type Shape } from '../rules/shape'
import { equivalentPoints, mapMoves, type Symmetry, symmetriesOfPosition } from '../rules/symmetry'
import { signOfOwner } from '../rules/territory'
import { PLAYER_KINDS } from './kinds'
import { isModel, type PlayerSpec } from './names'
import { type Candidate, type Evaluation, expectedScoreOf, type Searcher, type Turn } from './player'

/** The number of candidates that the window, the command line and a play-out take from an analysis. */
export const CANDIDATES_SHOWN = 6

/**
 * The visits that a move needs before its figures are trusted. A simulation evaluates the network once, and so counts
 * for much more than a playout.
 */
const TRUSTED_VISITS = { playouts: 100, simulations: 4 }
/** A smaller search than this is never made smaller still, since it would say little and save no time. */
const MIN_VISITS = { playouts: 500, simulations: 32 }
/** The largest search, as visits times points. Both keep a tree under about 100 MB. */
const MAX_SEARCH_SIZE = { playouts: 16_000_000, simulations: 2_000_000 }

/** Returns what a player's visits count and how many it makes, or undefined if it does not search. */
function budgetOf(spec: PlayerSpec): { unit: 'playouts' | 'simulations'; visits: number } | undefined {
  if (isModel(spec) && spec.playouts) return { unit: 'playouts', visits: spec.playouts }
  if (!('level' in spec) || !spec.level || !PLAYER_KINDS[spec.kind].canEvaluate) return undefined
  return { unit: isModel(spec) ? 'simulations' : 'playouts', visits: spec.level }
}

/** Returns true for a player whose analysis improves with more search. */
export function canDeepen(spec: PlayerSpec): boolean {
  return budgetOf(spec) !== undefined
}

/** Returns the same player with `effort` times its search. It keeps its name. */
export function withEffort(spec: PlayerSpec, effort: number): PlayerSpec {
  const budget = budgetOf(spec)
  if (!budget) return spec
  const visits = Math.max(Math.min(budget.visits, MIN_VISITS[budget.unit]), Math.round(effort * budget.visits))
  return { ...spec, [isModel(spec) && spec.playouts ? 'playouts' : 'level']: visits }
}

/** Returns the effort at which a player's tree reaches the largest size that an analysis grows to by itself. */
export function maxEffortOf(spec: PlayerSpec, shape: Shape): number {
  const budget = budgetOf(spec)
  return budget ? Math.max(1, MAX_SEARCH_SIZE[budget.unit] / pointCount(shape) / budget.visits) : 1
}

export function isMoveOf({ move, equivalent }: Pick<Candidate, 'move' | 'equivalent'>, other: Move): boolean {
  return move === other || (equivalent?.includes(other) ?? false)
}

/** Lists a candidate once for each of its equivalent moves, with its line rotated or reflected to match. */
export function imagesOf(candidate: Candidate, board: Board): Candidate[] {
  const { move, line, equivalent } = candidate
  if (!equivalent) return [candidate]
  const symmetries = symmetriesOfPosition(board)
  return [move, ...equivalent].map((other) => {
    const symmetry = symmetries.find((map) => map[move] === other)
    return { ...candidate, move: other, line: symmetry ? mapMoves(symmetry, line) : [other] }
  })
}

/** Returns how many points a player loses if the score goes from one value to another, or 0 if it gains. */
export function pointsLostBetween(player: Colour, from?: number, to?: number): number | undefined {
  return from === undefined || to === undefined ? undefined : Math.max(0, signOfOwner(player) * (from - to))
}

/** Formats an expected score as a lead with komi, such as `B+1.2`. */
export function showExpectedLead(expectedScore: number, komi: number): string {
  const lead = expectedScore + komi
  if (Math.abs(lead) < 0.05) return showScore(0)
  const values = { lead: showDecimal(Math.abs(lead), 1) }
  return lead < 0 ? t('B+{lead}', values) : t('W+{lead}', values)
}

/** Pools independent estimates of one move, weighted by their visits. The first gives the move and its line. */
function pooledCandidate(estimates: Candidate[]): Candidate {
  const [first] = estimates
  const visits = estimates.reduce((sum, each) => sum + each.visits, 0)
  if (estimates.length === 1 || visits === 0) return first
  const mean = (value: (each: Candidate) => number): number =>
    estimates.reduce((sum, each) => sum + each.visits * value(each), 0) / visits
  return {
    ...first,
    visits,
    winRate: mean(({ winRate }) => winRate),
    ...(first.expectedScore !== undefined && { expectedScore: mean(({ expectedScore = 0 }) => expectedScore) }),
  }
}

/** Pools the candidates that are the same move or equivalent ones. They stay in the order of their first appearance. */
function pooledCandidates(candidates: Candidate[]): Candidate[] {
  const groups = new Map<Move, Candidate[]>()
  for (const candidate of candidates) {
    const key = Math.min(candidate.move, ...(candidate.equivalent ?? []))
    groups.set(key, [...(groups.get(key) ?? []), candidate])
  }
  return [...groups.values()].map(pooledCandidate)
}

function withUncertainty(candidates: Candidate[], spec: PlayerSpec): Candidate[] {
  const budget = budgetOf(spec)
  if (!budget) return candidates
  return candidates.map((each) => ({ ...each, isUncertain: each.visits < TRUSTED_VISITS[budget.unit] }))
}

/** A search that tried one move of each group has seen a lopsided future, which averaging over the symmetries mends. */
function symmetrised(ownership: number[], symmetries: Symmetry[]): number[] {
  return ownership.map(
    (_, point) => symmetries.reduce((sum, map) => sum + ownership[map[point]], 0) / symmetries.length,
  )
}

export interface AnalysisOptions {
  /** A brief analysis may have only the best candidate, which saves a model one evaluation for each of the others. */
  isBrief?: boolean
  /** Keeps equivalent moves apart, and keeps a model's noise, as releases up to 0.2.0 did. */
  isLegacy?: boolean
}

/** Analyses a position that is not over. `spec` describes the player whose `evaluate` is given. */
export async function analysePosition(
  spec: PlayerSpec,
  evaluate: Searcher['evaluate'],
  turn: Turn,
  { isBrief, isLegacy }: AnalysisOptions = {},
): Promise<Evaluation & { winRate: number }> {
  const groups = isLegacy ? undefined : equivalentPoints(turn.board)
  const { ownership, ...evaluation } = await evaluate(turn, isBrief, groups)
  const candidates = pooledCandidates(
    evaluation.candidates.map((candidate) => {
      const group = groups?.find((each) => each.includes(candidate.move))
      return group ? { ...candidate, equivalent: group.filter((move) => move !== candidate.move) } : candidate
    }),
  )
  // Flat Monte Carlo and the solver rank by win rate alone. Pooling can change that order, and the score breaks its ties.
  const leadOf = ({ expectedScore = 0 }: Candidate): number => signOfOwner(turn.board.player) * expectedScore
  if (evaluation.winRate === undefined)
    candidates.sort((a, b) => b.winRate - a.winRate || leadOf(b) - leadOf(a))
  return {
    ...evaluation,
    candidates: withUncertainty(candidates, spec),
    winRate: evaluation.winRate ?? candidates[0].winRate,
    expectedScore: expectedScoreOf({ ...evaluation, candidates, ownership }),
    ownership: ownership && symmetrised(ownership, symmetriesOfPosition(turn.board)),
  }
}

/** Combines two independent analyses of one position. `share` is the weight of the later one. */
export function pooledAnalysis(
  spec: PlayerSpec,
  earlier: Evaluation,
  later: Evaluation,
  share: number,
): Evaluation {
  const mix = (a: number, b: number): number => a + share * (b - a)
  const mixKnown = (a?: number, b?: number): number | undefined =>
    a === undefined || b === undefined ? undefined : mix(a, b)
  const candidates = pooledCandidates([...earlier.candidates, ...later.candidates]).sort(
    (a, b) => b.visits - a.visits || b.winRate - a.winRate,
  )
  return {
    ...earlier,
    candidates: withUncertainty(candidates, spec),
    winRate: mixKnown(earlier.winRate, later.winRate),
    expectedScore: mixKnown(earlier.expectedScore, later.expectedScore),
    ownership: earlier.ownership?.map((owner, point) => mix(owner, later.ownership?.[point] ?? owner)),
  }
}
